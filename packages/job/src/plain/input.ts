import { InvalidScan, type Scan, makeScan } from "@nearfar/geometry"
import { fileSystem, memoryFileSystem, readSweep } from "@nearfar/io"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import { hasProperty, isObject } from "effect/Predicate"
import type { Work } from "../job.ts"
import { Refusal, problemOf, rewording } from "../problems.ts"
import { SCAN_GROUPS, readOptionsOf } from "../settings/groups/reading.ts"
import { type Given, refuseAny, tableOfGroups } from "../settings/table.ts"
import type { Scans } from "../transform/scans.ts"

/**
 * A scan as columns, with the names that a scan file gives them: `{ x_mm, y_mm, v1_re, v1_im }`. A complex column may
 * also be `v1: { re, im }`.
 */
export type ScanColumns = Readonly<
  Record<string, ArrayLike<number> | { readonly re: ArrayLike<number>; readonly im: ArrayLike<number> }>
>

/** A file's path, a file's bytes in any format that the command reads, columns of numbers, or a `Scan`. */
export type ScanSource = string | Uint8Array | ArrayBuffer | Blob | ScanColumns | Scan

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value)

function columnsIn(source: Readonly<Record<string, unknown>>): Array<readonly [string, ArrayLike<unknown>]> {
  return Object.entries(source).flatMap(([name, values]): Array<readonly [string, ArrayLike<unknown>]> => {
    if (values === undefined) return []
    if (!/^\w+$/.test(name)) throw badScan(`"${name}" is no name for a column. Use those of a scan file, such as x_mm.`)
    if (isList(values)) return [[name, values]]
    if (isObject(values) && isList(values.re) && isList(values.im))
      return [
        [`${name}_re`, values.re],
        [`${name}_im`, values.im]
      ]
    throw badScan(`The column ${name} must be an array of numbers, or { re, im }. Settings go in the second argument.`)
  })
}

const badScan = (message: string): InvalidScan => new InvalidScan({ message })

/** As a scan file, so that the columns get the same units, settings and checks as a file's. No digit is lost. */
function tableOf(source: Readonly<Record<string, unknown>>): string {
  const columns = columnsIn(source)
  const count = columns[0]?.[1].length ?? 0
  if (count === 0) throw badScan("The scan holds no samples. Give columns such as { x_mm, y_mm, v1_re, v1_im }.")
  for (const [name, values] of columns) {
    if (values.length !== count)
      throw badScan(`The column ${name} has ${values.length} values, and ${columns[0][0]} has ${count}.`)
    const at = Array.prototype.findIndex.call(values, (value) => typeof value !== "number")
    if (at >= 0) throw badScan(`The column ${name} holds something other than a number at sample ${at + 1}.`)
  }
  const rows = Array.from({ length: count }, (_, i) => columns.map(([, values]) => values[i]).join(","))
  return `${[columns.map(([name]) => name).join(","), ...rows].join("\n")}\n`
}

/** The program's files, and one more that is in memory. */
const withFile = (name: string, content: string | Uint8Array): Effect.Effect<FileSystem> =>
  Effect.map(fileSystem, (others) => {
    const memory = memoryFileSystem({ [name]: content })
    const holder = (path: string): FileSystem => (path === name ? memory : others)
    return { ...others, stat: (path) => holder(path).stat(path), readFile: (path) => holder(path).readFile(path) }
  })

export interface OpenedSource {
  /** What messages and outputs call it. */
  readonly name: string
  readonly files: FileSystem
  readonly sweep?: Scans
}

const COLUMNS_NAME = "(arrays)"

/** Columns have samples, where their table has a heading and lines. */
const bySample = rewording((error) => {
  const { message, ...rest } = problemOf(error)
  return new Refusal({
    ...rest,
    message: message.replace(/\bline (\d+)/g, (_, line) => (line > 1 ? `sample ${line - 1}` : "names"))
  })
})

export const openSource = (source: unknown, given: Given): Work<OpenedSource> =>
  Effect.gen(function* () {
    if (typeof source === "string") return { name: source, files: yield* fileSystem }
    const bytes = source instanceof Blob ? yield* Effect.promise(() => source.arrayBuffer()) : source
    if (bytes instanceof Uint8Array || bytes instanceof ArrayBuffer) {
      const name = hasProperty(source, "name") && typeof source.name === "string" ? source.name : "(bytes)"
      return { name, files: yield* withFile(name, new Uint8Array(bytes)) }
    }
    if (!isObject(source) || isList(source) || Effect.isEffect(source) || source instanceof Promise) {
      return yield* badScan("The scan must be a path, bytes, a Scan, or columns such as { x_mm, y_mm, v1_re, v1_im }.")
    }
    if (source._tag === "Scan") {
      refuseAny(
        given,
        Object.keys(tableOfGroups(SCAN_GROUPS)),
        "is for a file or columns. A Scan states its own, by makeScan"
      )
      const scan = yield* makeScan(source as unknown as Scan)
      const sweep: Scans = { frequencies: [scan.frequency], scanAt: () => Effect.succeed(scan) }
      return { name: scan.source ?? "(scan)", files: yield* fileSystem, sweep }
    }
    const files = yield* withFile(COLUMNS_NAME, tableOf(source))
    const reading = readSweep(COLUMNS_NAME, yield* readOptionsOf(given))
    const table = yield* bySample(Effect.provideService(reading, FileSystem, files))
    const scanAt = (index: number): Work<Scan> =>
      bySample(Effect.map(table.scanAt(index), (scan) => ({ ...scan, lines: undefined })))
    return { name: COLUMNS_NAME, files, sweep: { ...table, scanAt } }
  })
