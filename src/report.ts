import * as inner from "../packages/report/src/index.ts"
import { aFigure, aPattern, aResult, holding, listOf, someOptions } from "./doors/checks.ts"
import { door, plainDoor } from "./doors/door.ts"

export { type Figure, PlotFailed } from "../packages/report/src/index.ts"

/** The two patterns' total levels laid over each other, with their difference. */
export const comparisonFigure: typeof inner.comparisonFigure = plainDoor(
  "comparisonFigure",
  inner.comparisonFigure,
  holding("the result of comparePatterns", "a", "errorLevelDb")
)

/** Co- and cross-polar cuts, with the error band when the pattern has one. */
export const cutsFigure: typeof inner.cutsFigure = plainDoor("cutsFigure", inner.cutsFigure, aPattern, someOptions)

const someFeeds = holding("the result of elementFeeds", "elements", "patterns")

/** Each element's level and phase on the layout, and the pattern predicted after correction. */
export const feedsFigure: typeof inner.feedsFigure = plainDoor("feedsFigure", inner.feedsFigure, someFeeds, someOptions)

/** One result of `elementFeeds`, as plain data for `renderFeedsReport`. */
export const feedsSection: typeof inner.feedsSection = plainDoor(
  "feedsSection",
  inner.feedsSection,
  someFeeds,
  someOptions
)

/** An offline HTML page of an array's feeds, for one scan or many. Throws a RangeError when given no section. */
export const renderFeedsReport: typeof inner.renderFeedsReport = plainDoor(
  "renderFeedsReport",
  inner.renderFeedsReport,
  listOf(holding("a list of the results of feedsSection", "overview"))
)

/** Maps of an aperture field, for `toSvg` or `toPng`. */
export const hologramFigure: typeof inner.hologramFigure = plainDoor(
  "hologramFigure",
  inner.hologramFigure,
  holding("the result of hologramOf", "x", "co")
)

/** One HTML page that needs no network, for one frequency or a sweep. Throws a RangeError when given no section. */
export const renderReport: typeof inner.renderReport = plainDoor(
  "renderReport",
  inner.renderReport,
  listOf(holding("a list of the results of reportSection", "view"))
)

/** One result's part of a report, as plain data for `renderReport`. */
export const reportSection: typeof inner.reportSection = plainDoor(
  "reportSection",
  inner.reportSection,
  aResult,
  someOptions
)

/** A figure as the bytes of a PNG file. It needs Node, and a font on the system. */
export const toPng: typeof inner.toPng = door("toPng", inner.toPng, aFigure)

/** A figure as the text of an SVG file. */
export const toSvg: typeof inner.toSvg = plainDoor("toSvg", inner.toSvg, aFigure)

/** Maps of a pattern over u and v, for `toSvg` or `toPng`. */
export const uvFigure: typeof inner.uvFigure = plainDoor("uvFigure", inner.uvFigure, aPattern, someOptions)
