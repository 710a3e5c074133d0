import type { SourceModel } from "@nearfar/geometry"
import type { PatternOutputFormat, ScanFormat } from "@nearfar/io"
import type { Step } from "@nearfar/pipeline"
import type { Probe } from "@nearfar/probe"
import type { Recovery } from "@nearfar/recovery"
import type { Interpolator } from "@nearfar/sampling"
import type { Transform } from "@nearfar/transform"
import type * as Layer from "effect/Layer"

/** The options of a plugin's layer or step, by name. */
export type PluginOptions = Readonly<Record<string, number | string | boolean>>

/** What a layer or a step of a plugin can say of itself. */
export interface Described<Options = PluginOptions> {
  /** For `nearfar plugins`. */
  readonly description?: string
  /** Each option's default, which also sets its type. */
  readonly options?: Options
}

/** A layer with a description, and perhaps options, as in `--recovery "mine gain=2"`. */
export interface DescribedLayer<Service, Needs = never, Options = PluginOptions> extends Described<Options> {
  /** Only a `WrappingLayer` has this. */
  readonly wraps?: undefined
  /** Is given every option, with the user's values over the defaults. */
  layer(options: Options): Layer.Layer<Service, unknown, Needs>
}

/**
 * A layer that builds on a built-in one of the same service. It is given that layer, made with that layer's flags.
 * In TypeScript it needs `definePlugin`.
 */
export interface WrappingLayer<Service, Needs = never, Options = PluginOptions> extends Described<Options> {
  /** The built-in layer's name, such as "sources" or "banded". */
  readonly wraps: string
  /** Is given every option, with the user's values over the defaults. */
  layer(options: Options): Layer.Layer<Service, unknown, Needs | Service>
}

/** A step with a description, and perhaps options, as in `--step "gate level=-60"`. */
export interface DescribedStep<Options = PluginOptions> extends Described<Options> {
  /** Is given every option, with the user's values over the defaults. */
  step(options: Options): Pick<Step, "before" | "after">
}

/** Layers by the name that a flag gives: lower-case letters, digits and hyphens. */
export type NamedLayers<Service, Needs = never> = Readonly<
  Record<string, Layer.Layer<Service, unknown, Needs> | DescribedLayer<Service, Needs>>
>

/** The layers that `definePlugin` takes, which may also wrap built-in ones. `Options` holds the options of each. */
type TypedLayers<Service, Needs, Options> = {
  readonly [Name in keyof Options]:
    | Layer.Layer<Service, unknown, Needs>
    | DescribedLayer<Service, Needs, Options[Name]>
    | WrappingLayer<Service, Needs, Options[Name]>
}

/** Steps by the name that `--step` gives. `Options` holds those of each. */
export type NamedSteps<Options = Readonly<Record<string, PluginOptions>>> = {
  readonly [Name in keyof Options]: (Partial<Step> & Pick<Described, "description">) | DescribedStep<Options[Name]>
}

/** File formats by their names. */
export type NamedFormats<Format> = Readonly<Record<string, Omit<Format, "name"> & { readonly description?: string }>>

/** The default export of a module for `--plugin`. */
export interface Plugin {
  /** For `--method`. */
  readonly transform?: NamedLayers<Transform, Recovery | Interpolator | SourceModel>
  /** For `--recovery`. */
  readonly recovery?: NamedLayers<Recovery, Interpolator | SourceModel>
  /** For `--source-model`. */
  readonly sourceModel?: NamedLayers<SourceModel>
  /** For `--interpolator`. */
  readonly interpolator?: NamedLayers<Interpolator>
  /** For `--probe`, and a scan's `probe` line. */
  readonly probe?: NamedLayers<Probe>
  /** For `--step`. */
  readonly step?: NamedSteps
  /** Tried before the built-in formats, or named by `--format`. */
  readonly scanReader?: NamedFormats<ScanFormat>
  /** Chosen by the extension in `--out`, or named by `--out-format`. */
  readonly patternWriter?: NamedFormats<PatternOutputFormat>
}

/** Gives back a plugin as it is. In TypeScript, each layer's and step's options then have the types of their defaults. */
export function definePlugin<Transforms, Recoveries, Models, Interpolators, Probes, Steps>(
  plugin: Pick<Plugin, "scanReader" | "patternWriter"> & {
    readonly transform?: TypedLayers<Transform, Recovery | Interpolator | SourceModel, Transforms>
    readonly recovery?: TypedLayers<Recovery, Interpolator | SourceModel, Recoveries>
    readonly sourceModel?: TypedLayers<SourceModel, never, Models>
    readonly interpolator?: TypedLayers<Interpolator, never, Interpolators>
    readonly probe?: TypedLayers<Probe, never, Probes>
    readonly step?: NamedSteps<Steps>
  }
): Plugin {
  return plugin as Plugin
}
