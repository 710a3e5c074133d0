import * as inner from "../packages/array/src/index.ts"
import { aResult, holding } from "./doors/checks.ts"
import { door, plainDoor } from "./doors/door.ts"

export type { ArrayFeeds, ArrayLayout, ElementFeed, ElementSource, FeedOptions } from "../packages/array/src/index.ts"

/**
 * Each element's complex feed, its faults and its correction, from a result of `nearToFar`. It needs the pipeline's
 * `Probe`.
 */
export const elementFeeds: typeof inner.elementFeeds = door(
  "elementFeeds",
  inner.elementFeeds,
  aResult,
  holding("options with a layout", "layout")
)

/** A rectangular or triangular lattice, centred on the origin. Throws for a size that makes no array. */
export const latticeLayout: typeof inner.latticeLayout = plainDoor(
  "latticeLayout",
  inner.latticeLayout,
  holding("a lattice's columns, rows and pitch", "columns", "rows", "pitch")
)
