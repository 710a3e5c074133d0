import { SourceModel } from "@nearfar/geometry"
import type { PatternOutputFormat, ScanFormat } from "@nearfar/io"
import { Pipeline, type Step } from "@nearfar/pipeline"
import { Recovery } from "@nearfar/recovery"
import { Interpolator, type InterpolatorOptions } from "@nearfar/sampling"
import { type SourcesOptions, Transform } from "@nearfar/transform"
import type * as Layer from "effect/Layer"
import { LAYER_SETTINGS, type LayerFlag } from "../settings/groups/method.ts"
import type { SettingTable, Values } from "../settings/table.ts"

/** What is chosen by name, each with its flag: the layers of five services, and steps. */
export const STAGE_FLAGS = {
  transform: "method",
  recovery: "recovery",
  sourceModel: "source-model",
  interpolator: "interpolator",
  probe: "probe",
  step: "step"
} as const

export type Stage = keyof typeof STAGE_FLAGS

/** A layer whose service is known only by the stage that it is listed under. */
export type AnyLayer = Layer.Layer<never, unknown, unknown>

export type LayerStage = Exclude<Stage, "step">

/** A layer or a step that a setting can name. */
export interface Named<Made = AnyLayer> {
  readonly description: string
  /** The plugin that added it, as the user named it. */
  readonly plugin?: string
  /** A built-in one's options are flags too. */
  readonly options: SettingTable
  /** The built-in layer of the same service that a plugin's layer is given, and whose flags it therefore takes. */
  readonly wraps?: string | undefined
  make(values: Readonly<Record<string, unknown>>): Made
}

type Added<Format> = ReadonlyArray<Format & { readonly description: string; readonly plugin: string }>

export type Catalogue = Readonly<Record<LayerStage, ReadonlyMap<string, Named>>> & {
  readonly step: ReadonlyMap<string, Named<Step>>
  /** Those of plugins; the built-in formats and probes are the library's own. */
  readonly scanReader: Added<ScanFormat>
  readonly patternWriter: Added<PatternOutputFormat>
  /** Each plugin's module. */
  readonly files: ReadonlyArray<string>
}

type Settings = Values<typeof LAYER_SETTINGS>

const builtIn = (
  name: string,
  description: string,
  flags: ReadonlyArray<LayerFlag>,
  make: (settings: Settings) => AnyLayer
): [string, Named] => [
  name,
  { description, options: Object.fromEntries(flags.map((flag) => [flag, LAYER_SETTINGS[flag]])), make }
]

export const FIT_OPTIONS = ["damping", "drop-outliers", "max-iterations"] as const

const fitOptions = (settings: Settings): SourcesOptions => ({
  dampingDb: settings.damping,
  dropOutliers: settings["drop-outliers"],
  maxIterations: settings["max-iterations"]
})

export const WINDOW_OPTIONS = [
  "tolerance",
  "excess-bandwidth",
  "oversampling",
  "radial-half-width",
  "azimuthal-half-width"
] as const

const windowOptions = (settings: Settings): InterpolatorOptions => ({
  tolerance: settings.tolerance,
  excessBandwidth: settings["excess-bandwidth"],
  oversampling: settings.oversampling,
  radialHalfWidth: settings["radial-half-width"],
  azimuthalHalfWidth: settings["azimuthal-half-width"]
})

export const BUILT_IN: Catalogue = {
  transform: new Map([
    builtIn("auto", "sources or fft, whichever suits the scan", FIT_OPTIONS, (settings) =>
      Pipeline.automatic(fitOptions(settings))
    ),
    builtIn("sources", "a fit of equivalent sources: any positions, no truncation error", FIT_OPTIONS, (settings) =>
      Transform.sources(fitOptions(settings))
    ),
    builtIn("fft", "the paper's method: recovery, interpolation and an FFT", ["taper", "taper-width"], (settings) =>
      Transform.fft({ taper: settings.taper && { shape: settings.taper, width: settings["taper-width"] } })
    )
  ]),
  recovery: new Map([
    builtIn("auto", "banded on rings, and otherwise iterative", [], () => Recovery.auto()),
    builtIn("svd", "the paper's two steps, for samples on rings", ["recovery-damping"], (settings) =>
      Recovery.svd({ damping: settings["recovery-damping"] })
    ),
    builtIn("banded", "the same problem as svd, at a cost linear in the samples", ["recovery-damping"], (settings) =>
      Recovery.banded({ damping: settings["recovery-damping"] })
    ),
    builtIn("iterative", "for samples each near a node of its own", ["recovery-tolerance", "max-iterations"], (set) =>
      Recovery.iterative({ tolerance: set["recovery-tolerance"], maxIterations: set["max-iterations"] })
    )
  ]),
  sourceModel: new Map([
    builtIn("spheroid", "the paper's oblate spheroid", [], () => SourceModel.spheroid()),
    builtIn("sphere", "for an antenna as deep as it is wide", [], () => SourceModel.sphere()),
    builtIn("disc", "for a flat aperture at z = 0", [], () => SourceModel.disc()),
    builtIn("double-bowl", "for an antenna that keeps its thickness out to its rim", [], () => SourceModel.doubleBowl())
  ]),
  interpolator: new Map([
    builtIn("chebyshev", "the paper's window", WINDOW_OPTIONS, (set) => Interpolator.chebyshev(windowOptions(set))),
    builtIn("knab", "Knab's window", WINDOW_OPTIONS, (settings) => Interpolator.knab(windowOptions(settings)))
  ]),
  probe: new Map(),
  step: new Map(),
  scanReader: [],
  patternWriter: [],
  files: []
}

/** The library reads the text of these itself. */
export const BUILT_IN_PROBES: ReadonlyArray<readonly [name: string, description: string, options: string]> = [
  ["ideal", "reads E at a point", ""],
  ["circular-waveguide", "an open-ended guide in its TE11 mode", "radius=LENGTH"],
  [
    "rectangular-waveguide",
    "an open-ended guide in its TE10 mode; or a name, as in WR90",
    "width=LENGTH height=LENGTH"
  ],
  ["tabulated", "a far field in any pattern format", "file=FILE [axis=x|y|DEGREES] [radius=LENGTH]"]
]
