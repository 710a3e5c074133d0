export {
  type ArrayFeeds,
  type ArrayLayout,
  type ElementFeed,
  type ElementModel,
  type ElementSource,
  type ElementStatus,
  type FeedOptions,
  type Lattice,
  type Mounting,
  elementFeeds,
  latticeLayout
} from "../packages/array/src/index.ts"
