import { InvalidSetting, within } from "@nearfar/geometry"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { type Window, chebyshevWindow, knabWindow } from "./windows.ts"

/** How densely the field is sampled, and how closely it is interpolated. */
export interface InterpolatorOptions {
  /**
   * The interpolation error allowed for the worst signal, a tone at the very edge of the band. It sets both
   * half-widths. An antenna's field has little there, and comes out far better. Default 0.01.
   */
  readonly tolerance?: number | undefined
  /** χ′: how far past the body's bandwidth the signal is taken to reach. Default 1.2. */
  readonly excessBandwidth?: number | undefined
  /** χ: how much denser than that bandwidth the nodes are. Default 1.2. */
  readonly oversampling?: number | undefined
  /** p: the nodes used on each side along a radial line. */
  readonly radialHalfWidth?: number | undefined
  /** q: the nodes used on each side along a ring. */
  readonly azimuthalHalfWidth?: number | undefined
}

/** The interpolator's options, with every default filled in. */
export interface SamplingSettings {
  readonly excessBandwidth: number
  readonly oversampling: number
  readonly radialHalfWidth: number
  readonly azimuthalHalfWidth: number
}

/** Optimal sampling interpolation: how dense the nodes are, and the window that keeps the series short. */
export class Interpolator extends Context.Service<
  Interpolator,
  {
    readonly name: string
    readonly settings: SamplingSettings
    readonly window: Window
  }
>()("nearfar/Interpolator") {
  /** The paper's window. */
  static chebyshev(options?: InterpolatorOptions): Layer.Layer<Interpolator, InvalidSetting> {
    return Interpolator.fromWindow("chebyshev", chebyshevWindow, options)
  }

  static knab(options?: InterpolatorOptions): Layer.Layer<Interpolator, InvalidSetting> {
    return Interpolator.fromWindow("knab", knabWindow, options)
  }

  static fromWindow(
    name: string,
    window: Window,
    options: InterpolatorOptions = {}
  ): Layer.Layer<Interpolator, InvalidSetting> {
    return Layer.effect(
      Interpolator,
      Effect.map(settingsOf(options), (settings) => ({ name, settings, window }))
    )
  }
}

const WIDEST_HALF_WIDTH = 64

const settingsOf = Effect.fnUntraced(function* (
  options: InterpolatorOptions
): Effect.fn.Return<SamplingSettings, InvalidSetting> {
  const tolerance = yield* within("tolerance", options.tolerance ?? 1e-2, 1e-12, 0.3)
  const excessBandwidth = yield* within("excess-bandwidth", options.excessBandwidth ?? 1.2, 1, 4)
  const oversampling = yield* within("oversampling", options.oversampling ?? 1.2, 1.05, 4)
  // The error falls as exp(−πp(1 − 1/χ)).
  const needed = Math.max(2, Math.ceil(Math.log(2 / tolerance) / (Math.PI * (1 - 1 / oversampling))))
  const halfWidth = (setting: string, given: number | undefined): Effect.Effect<number, InvalidSetting> => {
    const value = given ?? needed
    if (Number.isInteger(value) && value >= 1 && value <= WIDEST_HALF_WIDTH) return Effect.succeed(value)
    const message =
      given === undefined
        ? `A tolerance of ${tolerance} needs ${needed} nodes a side, past the limit of ${WIDEST_HALF_WIDTH}. Raise --tolerance or --oversampling.`
        : `--${setting} must be a whole number from 1 to ${WIDEST_HALF_WIDTH}, not ${given}.`
    return Effect.fail(new InvalidSetting({ setting: given === undefined ? "tolerance" : setting, message }))
  }
  return {
    excessBandwidth,
    oversampling,
    radialHalfWidth: yield* halfWidth("radial-half-width", options.radialHalfWidth),
    azimuthalHalfWidth: yield* halfWidth("azimuthal-half-width", options.azimuthalHalfWidth)
  }
})

/** The paper's own settings, for code that needs its bandwidths whichever layer is in use. */
export const PAPER_INTERPOLATOR: Interpolator["Service"] = {
  name: "chebyshev",
  settings: { excessBandwidth: 1.2, oversampling: 1.2, radialHalfWidth: 9, azimuthalHalfWidth: 9 },
  window: chebyshevWindow
}

/** The same with χ′ = 1: the body's own bandwidth, below which no scan holds the field. */
export const withoutMargin = (interpolator: Interpolator["Service"]): Interpolator["Service"] => ({
  ...interpolator,
  settings: { ...interpolator.settings, excessBandwidth: 1 }
})
