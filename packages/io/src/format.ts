import type { Warning } from "@nearfar/geometry"
import { type InputFile, startsWithBytes } from "./input/input-file.ts"
import { invalidFile, invalidSetting, quote } from "./problems.ts"
import type { NearbyFiles } from "./scan/recording.ts"
import type { PatternOptions } from "./settings/options.ts"
import type { Separator } from "./table/cells.ts"
import type { Column } from "./table/column-names.ts"

/** What a format tells of any file that it has read, for `describeFile`. */
export interface FileFacts {
  /** At all frequencies together. */
  readonly rows?: number | undefined
  readonly separator?: Separator | undefined
  readonly decimal?: "point" | "comma" | undefined
  readonly columns?: ReadonlyArray<Column> | undefined
  /** The file's `# key: value` lines. */
  readonly header?: Readonly<Record<string, string>> | undefined
  readonly warnings?: ReadonlyArray<Warning> | undefined
}

/** A format that can be told by a file's content. */
export interface Recognisable {
  /** For `--format`. */
  readonly name: string
  /** Tells by content, most often by a look at `file.head`. */
  recognises(file: InputFile): boolean
}

const REFUSED: ReadonlyArray<readonly [signature: string, cause: string]> = [
  ["\x89HDF", "Only scans are read from HDF5 files. Save the arrays as .npz, or in MATLAB with save(..., '-v7')."],
  ["\xd0\xcf\x11\xe0", "This is an old .xls workbook, or one with a password. Save it as plain .xlsx or as CSV."],
  ["\x1f\x8b", "The file is compressed with gzip. Unpack it first."],
  ["PK\x03\x04", "This zip archive is not a format that can be read here. Unpack it first."]
]

/** The format that is named, or else the first that recognises the file. */
export function chooseFormat<Format extends Recognisable>(
  formats: ReadonlyArray<Format>,
  file: InputFile,
  name: string | undefined
): Format {
  const format = formats.find((each) => (name === undefined ? each.recognises(file) : each.name === name.toLowerCase()))
  if (format !== undefined) return format
  if (name !== undefined) {
    const names = formats.map((each) => each.name).join(", ")
    throw invalidSetting(file, "format", `--format ${quote(name)} is not one of ${names}.`)
  }
  const refusal = REFUSED.find(([signature]) => startsWithBytes(file, signature))
  throw invalidFile(file, refusal?.[1] ?? "The file is binary, and in no known format. If it is text, give --encoding.")
}

type Read<Options, Result> = (file: InputFile, options: Options, nearby?: NearbyFiles) => Result | Promise<Result>

/** A format whose reader is loaded only for a file of its kind. */
export const lazyFormat = <Options, Result>(
  name: string,
  recognises: Recognisable["recognises"],
  load: () => Promise<Read<Options, Result>>
): Recognisable & { readonly read: Read<Options, Result> } => ({
  name,
  recognises,
  read: async (file, options, nearby) => (await load())(file, options, nearby)
})

/** Makes a reader of tables read a worksheet. */
export async function ofSheet<Options extends PatternOptions, Result extends FileFacts>(
  readTable: Read<Options, Result>
): Promise<Read<Options, Result>> {
  const { openSheet } = await import("./binary/workbook.ts")
  return async (file, options, nearby) => ({
    ...(await readTable(await openSheet(file, options.sheet), { ...options, separator: "tab" }, nearby)),
    separator: undefined
  })
}
