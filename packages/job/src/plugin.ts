import type { SourceModel } from "@nearfar/geometry"
import type { PatternOutputFormat, ScanFormat } from "@nearfar/io"
import type { Probe } from "@nearfar/probe"
import type { Recovery } from "@nearfar/recovery"
import type { Interpolator } from "@nearfar/sampling"
import type { Transform } from "@nearfar/transform"
import type * as Layer from "effect/Layer"

export type PluginOptions = Readonly<Record<string, number | string | boolean>>

/** A layer with a description, and perhaps options, as in `--recovery "mine gain=2"`. */
export interface DescribedLayer<Service, Needs = never> {
  /** For `nearfar plugins`. */
  readonly description?: string
  /** Each option's default, which also sets its type. */
  readonly options?: PluginOptions
  /** Is given every option, with the user's values over the defaults. */
  layer(options: PluginOptions): Layer.Layer<Service, unknown, Needs>
}

/** Layers by the name that a flag gives: lower-case letters, digits and hyphens. */
export type NamedLayers<Service, Needs = never> = Readonly<
  Record<string, Layer.Layer<Service, unknown, Needs> | DescribedLayer<Service, Needs>>
>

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
  /** Tried before the built-in formats, or named by `--format`. */
  readonly scanReader?: NamedFormats<ScanFormat>
  /** Chosen by the extension in `--out`, or named by `--out-format`. */
  readonly patternWriter?: NamedFormats<PatternOutputFormat>
}
