import type { Warning } from "@nearfar/geometry"
import type { FarField } from "@nearfar/pattern"
import type { FileFacts, Recognisable } from "../format.ts"
import type { InputFile } from "../input/input-file.ts"
import type { OutputOptions } from "../files/output-file.ts"
import type { PatternOptions } from "../settings/options.ts"

/** One frequency of a pattern file, as Eθ and Eφ in volts. */
export type PatternSet = Omit<FarField, "_tag" | "frequency">

export interface PatternRecording extends FileFacts {
  readonly sets: ReadonlyArray<PatternSet>
  /** The frequency of each set, in hertz, if the file names them. */
  readonly frequencies?: ReadonlyArray<number> | undefined
  /** Settings that the file states. Options win over them. */
  readonly settings?: PatternOptions | undefined
}

/** A pattern format that can be read. `read` throws typed errors, such as that of `invalidFile`. */
export interface PatternInputFormat extends Recognisable {
  read(file: InputFile, options: PatternOptions): PatternRecording | Promise<PatternRecording>
}

/** How a pattern is written. */
export interface WriteOptions extends OutputOptions {
  /** A format's name. By default the path's extension tells. */
  readonly format?: string | undefined
  /** What made the pattern, recorded where the format has room for remarks. */
  readonly settings?: Readonly<Record<string, string>> | undefined
  /** How many frequencies will be written. A file past the limit of rows is then refused at the first. */
  readonly frequencies?: number | undefined
  /** More columns for a CSV, by name, with a value for each direction. */
  readonly columns?: ((field: FarField) => Readonly<Record<string, ArrayLike<number>>>) | undefined
  /** In watts, for formats that hold directivity. By default it is summed over the directions written. */
  readonly radiatedPower?: ((field: FarField) => number | undefined) | undefined
}

export type Warn = (warning: Warning) => void

/** Prints the frequencies of one file in turn. */
export interface PatternPrinter {
  print(field: FarField): Iterable<string | Uint8Array>
  /** How many rows a frequency takes, if that is not one for each direction. */
  rowsOf?(field: FarField): number
  /** Text for the top of the file that is known only at the end, such as the number of frequencies. */
  head?(): string
  /** What follows the last frequency. */
  tail?(): Iterable<string | Uint8Array>
}

/** A pattern format that can be written. Printers throw InvalidSetting for a pattern that it cannot hold. */
export interface PatternOutputFormat {
  readonly name: string
  /** In lower case, with the dot. */
  readonly extensions: ReadonlyArray<string>
  start(options: WriteOptions, warn: Warn): PatternPrinter | Promise<PatternPrinter>
}
