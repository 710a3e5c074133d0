import { InvalidSetting, type Warning, formatFrequency } from "@nearfar/geometry"
import type { FarField } from "@nearfar/pattern"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import { LIMITS } from "../limits.ts"
import { openOutput } from "../files/output-file.ts"
import { type WriteError, checkSize, invalidSetting, quote, writing } from "../problems.ts"
import type { PatternOutputFormat, WriteOptions } from "./format.ts"
import { PATTERN_OUTPUT_FORMATS } from "./formats/index.ts"
import { withPhaseReferenceColumns } from "./phase-reference.ts"

/** The formats that patterns are written in. The first that fits a name or an extension is used. */
export interface PatternWriter {
  readonly formats: ReadonlyArray<PatternOutputFormat>
}

/** The formats in which patterns can be written: by default, the built-in ones. */
export const PatternWriter: Context.Reference<PatternWriter> = Context.Reference<PatternWriter>(
  "nearfar/PatternWriter",
  {
    defaultValue: () => ({ formats: PATTERN_OUTPUT_FORMATS })
  }
)

/** Adds formats, which win over those that are there. */
export const patternFormatLayer = (...formats: ReadonlyArray<PatternOutputFormat>): Layer.Layer<never> =>
  Layer.effect(
    PatternWriter,
    Effect.map(PatternWriter, (writer) => ({ formats: [...formats, ...writer.formats] }))
  )

/** A pattern file that takes one frequency at a time. Unless `finish` runs, closing its scope leaves no file. */
export interface FarFieldWriter {
  readonly format: string
  readonly write: (field: FarField) => Effect.Effect<void, WriteError>
  readonly finish: Effect.Effect<ReadonlyArray<Warning>, WriteError>
}

function formatFor({ formats }: PatternWriter, path: string, name: string | undefined): PatternOutputFormat {
  const extension = /\.[^./\\]*$/.exec(path)?.[0].toLowerCase() ?? ""
  const wanted = name === undefined ? extension : `.${name.toLowerCase()}`
  const format = formats.find((each) => `.${each.name}` === wanted || each.extensions.includes(wanted))
  if (format !== undefined) return format
  const known = formats.map((each) => `${each.extensions[0]} (${each.name})`).join(", ")
  throw invalidSetting(
    { path },
    "out",
    `${quote(name ?? extension)} is not a format that patterns are written in. Use ${known}.`
  )
}

function checkField(path: string, { frequency, directions, eTheta, ePhi }: FarField): void {
  const count = directions.theta.length
  checkSize({ path }, count, LIMITS.directions, "directions")
  const arrays = [directions.theta, directions.phi, eTheta.re, eTheta.im, ePhi.re, ePhi.im]
  if (count > 0 && arrays.every((values) => values.length === count && values.every(Number.isFinite))) return
  throw invalidSetting(
    { path },
    "out",
    `The pattern at ${formatFrequency(frequency)} lacks a finite value for each direction.`
  )
}

/** Opens a pattern file to be written one frequency at a time, so that a sweep need not be held whole. */
export const openFarFieldWriter = (
  path: string,
  options: WriteOptions = {}
): Effect.Effect<FarFieldWriter, WriteError, Scope.Scope> =>
  Effect.gen(function* () {
    const writer = yield* PatternWriter
    const format = yield* writing(() => formatFor(writer, path, options.format))
    // A sweep would give each warning once a frequency.
    const warnings = new Map<string, Warning>()
    const warn = (warning: Warning): void => void warnings.set(warning.code, warnings.get(warning.code) ?? warning)
    const printer = yield* Effect.promise(async () => format.start(withPhaseReferenceColumns(options), warn))
    const file = yield* openOutput(path, options, printer.head !== undefined)
    let written = 0
    return {
      format: format.name,
      write: Effect.fnUntraced(function* (field) {
        yield* writing(() => checkField(path, field))
        if (written === 0 && options.frequencies !== undefined) {
          const rows =
            options.frequencies * (yield* writing(() => printer.rowsOf?.(field) ?? field.directions.theta.length))
          yield* writing(() => checkSize({ path }, rows, LIMITS.patternRows, "rows"))
        }
        yield* file.append(yield* writing(() => printer.print(field)))
        written++
      }),
      finish: Effect.gen(function* () {
        if (written === 0)
          return yield* new InvalidSetting({ setting: "out", message: `There is no pattern to write to ${path}.` })
        yield* file.append(yield* writing(() => printer.tail?.() ?? []))
        yield* file.commit(yield* writing(() => printer.head?.()))
        return [...warnings.values()]
      })
    }
  })

/** Writes one frequency or many, and tells what the format made it change, such as filling the sphere with zeros. */
export const writeFarField = (
  path: string,
  fields: FarField | Iterable<FarField>,
  options: WriteOptions = {}
): Effect.Effect<ReadonlyArray<Warning>, WriteError> =>
  Effect.scoped(
    Effect.gen(function* () {
      const writer = yield* openFarFieldWriter(path, options)
      for (const field of Symbol.iterator in fields ? fields : [fields]) yield* writer.write(field)
      return yield* writer.finish
    })
  )
