import { type OutputOptions, PatternWriter, checkOutputPath, writeFileAtomically } from "@nearfar/io"
import { toDigits } from "@nearfar/numerics"
import type { Figure } from "@nearfar/report"
import * as Effect from "effect/Effect"
import { extname, resolve } from "pathe"
import { Host } from "./host.ts"
import type { Call, Work } from "./job.ts"
import { wrongCall } from "./problems.ts"
import { filesNamedBy } from "./settings/groups/index.ts"
import { STANDARD_OUTPUT } from "./settings/table.ts"

/** The files that a call reads. */
export const inputsOf = ({ inputs, given }: Call): string[] => [...inputs, ...filesNamedBy(given)]

/** How to write to a file, or to standard output if it is named "-". `inputs` are never overwritten. */
export const outputTo = (file: string, inputs: ReadonlyArray<string>): Work<OutputOptions> =>
  Effect.flatMap(Host, ({ standardOutput: sink }) => {
    if (file !== STANDARD_OUTPUT) return Effect.succeed<OutputOptions>({ inputs })
    return sink ? Effect.succeed({ sink }) : Effect.fail(wrongCall("There is no standard output here. Name a file."))
  })

/** The format in which a pattern is written, where its file's name cannot tell. */
export const formatFor = (file: string, named: string | undefined): string | undefined =>
  named ?? (file === STANDARD_OUTPUT ? "csv" : undefined)

/** Fails as writing would, before the long work. */
export const checkOutputs = (outputs: ReadonlyArray<string | undefined>, inputs: ReadonlyArray<string>): Work<void> =>
  Effect.gen(function* () {
    const files = outputs.filter((file) => file !== undefined)
    const twice = files.find((file, i) => files.findIndex((other) => resolve(other) === resolve(file)) < i)
    if (twice !== undefined) yield* wrongCall(`${twice} is named for two outputs. Give each a file of its own.`)
    for (const file of files) yield* checkOutputPath(file, yield* outputTo(file, inputs))
  })

/** The usual extension of a pattern format, which is named or else told by a file's name. */
export const patternExtension = (file: string, named: string | undefined): Work<string> =>
  Effect.flatMap(PatternWriter, ({ formats }) => {
    const format = formatFor(file, named)
    const wanted = (format === undefined ? extname(file) : `.${format}`).toLowerCase()
    const found = formats.find(({ name, extensions }) => `.${name}` === wanted || extensions.includes(wanted))
    if (found !== undefined) return Effect.succeed(found.extensions[0])
    const known = formats.map(({ extensions }) => extensions[0].slice(format === undefined ? 0 : 1)).join(", ")
    const place = format === undefined ? `${file}: "${wanted}"` : `--out-format "${format}"`
    return Effect.fail(wrongCall(`${place} is not a format that patterns are written in. Use one of ${known}.`))
  })

export const loadReport: Effect.Effect<typeof import("@nearfar/report")> = Effect.promise(
  () => import("@nearfar/report")
)

/** As SVG or PNG, by the file's extension. */
export const writePlot = (file: string, figure: Figure, inputs: ReadonlyArray<string>): Work<void> =>
  Effect.gen(function* () {
    const { toPng, toSvg } = yield* loadReport
    const content = extname(file).toLowerCase() === ".png" ? yield* toPng(figure) : toSvg(figure)
    yield* writeFileAtomically(file, content, { inputs })
  })

/** A sweep draws a file for each frequency: cuts.svg becomes cuts-9.5GHz.svg. */
export const plotFileAt = (file: string, frequency: number, count: number): string =>
  count === 1 ? file : `${file.slice(0, -4)}-${toDigits(frequency / 1e9, 12)}GHz${file.slice(-4)}`
