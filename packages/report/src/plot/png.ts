import { UNAVAILABLE, loadRenderer } from "#png"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type { Figure } from "./figure.ts"
import { text } from "./markup.ts"
import { svgElement, toSvg } from "./svg.ts"

/** A PNG cannot be made on this system. */
export class PlotFailed extends Data.TaggedError("PlotFailed")<{ readonly message: string }> {}

export interface PngOptions {
  /** Folders of font files, used in place of the system's. */
  readonly fontFolders?: ReadonlyArray<string> | undefined
}

/** Pixels of the PNG to one of the figure: about 300 an inch at the width of a journal's page. */
const ZOOM = 2

/** A figure as the bytes of a PNG file. It needs Node, and a font on the system. */
export function toPng(figure: Figure, { fontFolders }: PngOptions = {}): Effect.Effect<Uint8Array, PlotFailed> {
  const failure = (cause: string): PlotFailed => new PlotFailed({ message: `${cause} Or ask for an .svg plot.` })
  const font = { loadSystemFonts: fontFolders === undefined, fontDirs: [...(fontFolders ?? [])] }
  return Effect.gen(function* () {
    const { Resvg } = yield* Effect.tryPromise({
      try: loadRenderer,
      catch: () => failure(UNAVAILABLE)
    })
    const render = (svg: string) =>
      Effect.try({
        try: () => new Resvg(svg, { font, fitTo: { mode: "zoom", value: ZOOM } }).render(),
        catch: (error) => failure(`The plot could not be drawn as a PNG (${String(error)}).`)
      })
    // Without a font, the renderer leaves all text out and says nothing.
    const trial = yield* render(svgElement({ width: 20, height: 20 }, undefined, text("0", 10, 10)))
    if (trial.pixels.every((value) => value === 0)) {
      return yield* failure(
        "No font was found for the plot's text. Install one, such as Liberation Sans or DejaVu Sans."
      )
    }
    return new Uint8Array((yield* render(toSvg(figure))).asPng())
  })
}
