import type { Coordinates, Warning } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import type { FileFacts, Recognisable } from "../format.ts"
import type { InputFile } from "../input/input-file.ts"
import type { Source } from "../input/source.ts"
import type { FrequencyFacts } from "../settings/frequencies.ts"
import type { ReadOptions, StatedOptions } from "../settings/options.ts"

/** One frequency as the file has it, in metres and radians, before any option is applied. */
export interface Samples {
  readonly kind: Coordinates["kind"]
  /** x, ρ or α. */
  readonly first: Float64Array
  /** y, φ or δ. */
  readonly second: Float64Array
  readonly z?: Float64Array | undefined
  readonly v1?: ComplexArray | undefined
  readonly v2?: ComplexArray | undefined
  /** For channels read in separate passes: the one that each sample holds, 1 or 2, or 0 for both. */
  readonly channel?: Uint8Array | undefined
  /** Each channel's phases in radians, before they were wrapped into one turn, if the file gave phases. */
  readonly phases?: { readonly v1?: Float64Array | undefined; readonly v2?: Float64Array | undefined } | undefined
  /** The field's component along z, if a solver gave it. It only checks the other two. */
  readonly ez?: ComplexArray | undefined
  /** When each sample was read, in seconds from any start. */
  readonly time?: Float64Array | undefined
  /** Other numbers that were logged with each sample, by their names. */
  readonly columns?: Readonly<Record<string, Float64Array>> | undefined
  /** Each sample's line in the file. */
  readonly lines?: Uint32Array | undefined
  /** Doubts about this frequency alone. */
  readonly warnings?: ReadonlyArray<Warning> | undefined
}

/** What a format makes of a scan file. */
export interface Recording extends FileFacts {
  /** The frequency of each set of samples, in hertz, if the file names them. */
  readonly frequencies?: ReadonlyArray<number> | undefined
  /** How many sets there are when the file does not name them; 1 by default. */
  readonly sets?: number | undefined
  /** Settings that the file states. Options win over them. */
  readonly settings?: StatedOptions | undefined
  /** The file asks for the antenna's size to be found from the voltages. */
  readonly sizeFromData?: boolean | undefined
  /** The file's own remarks, a line each, without the settings. */
  readonly remarks?: ReadonlyArray<string> | undefined
  /** A fault that it throws for one set leaves the others to be read. */
  samplesAt(index: number): Samples
}

/** Other files, for a format whose scan lies in several. */
export interface NearbyFiles {
  readonly open: (path: string) => Promise<Source>
  /** The names in a folder. */
  readonly list: (folder: string) => Promise<Array<string>>
}

/** A scan format. `read` and `samplesAt` throw typed errors, such as that of `invalidFile`. */
export interface ScanFormat extends Recognisable {
  read(file: InputFile, options: StatedOptions, nearby?: NearbyFiles): Recording | Promise<Recording>
}

/** The two columns that give a position, in each kind of coordinates. */
export const POSITION_ROLES = {
  bipolar: ["alpha", "delta"],
  polar: ["rho", "phi"],
  cartesian: ["x", "y"]
} as const

/** What a recording says of its frequencies. */
export const frequencyFacts = ({ frequencies: own = [], sets = 1, settings }: Recording): FrequencyFacts => ({
  sets: own.length || sets,
  own,
  header: settings?.frequency
})

/** A header's settings as a recording holds them, where a radius is always a length. */
export function statedInHeader(header: ReadOptions = {}): Pick<Recording, "settings" | "sizeFromData"> {
  const { autRadius, ...settings } = header
  return autRadius === "auto" ? { settings, sizeFromData: true } : { settings: { ...settings, autRadius } }
}
