export { checkOptions as checkFeedOptions } from "./arguments.ts"
export { elementFeeds } from "./element-feeds.ts"
export { ELEMENT_MODELS, type ElementModel } from "./element/models.ts"
export {
  type ArrayLayout,
  type Lattice,
  MOST_ELEMENTS,
  type Mounting,
  latticeLayout,
  mount,
  radiusOf
} from "./layout.ts"
export * from "./types.ts"
