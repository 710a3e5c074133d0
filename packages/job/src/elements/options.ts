import { type ArrayLayout, type FeedOptions, checkFeedOptions, latticeLayout } from "@nearfar/array"
import type { Warning } from "@nearfar/geometry"
import { readArrayLayout } from "@nearfar/io"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"
import { Refusal, naming, problemOf, wrongCall } from "../problems.ts"
import { ARRAY_SETTINGS } from "../settings/groups/array.ts"
import { type Given, type Values, decode, refuseAny, required } from "../settings/table.ts"

type Flags = Values<typeof ARRAY_SETTINGS>

/** What was commanded for one scan, and what is in doubt about its layout's file. */
export interface BeamState {
  readonly options: FeedOptions
  readonly warnings: ReadonlyArray<Warning>
}

const READING_FLAGS = ["length-unit", "decimal", "sheet", "encoding"]

/** The readers name the scan's flags, and a layout has its own. */
const reworded = (message: string): string => message.replace(/--(length-unit|decimal|sheet|encoding)\b/g, "--array-$1")

function withLayoutFlags(error: unknown): Refusal {
  const { message, setting, ...rest } = problemOf(error)
  return new Refusal({
    ...rest,
    message: reworded(message),
    setting: READING_FLAGS.includes(setting ?? "") ? `array-${setting}` : "array"
  })
}

function layoutsOf(
  flags: Flags,
  given: Given
): Work<ReadonlyArray<ArrayLayout & Partial<Pick<BeamState, "warnings">>>> {
  if (flags.array !== undefined) {
    refuseAny(given, ["lattice", "pitch", "triangular"], "is for a plain lattice, and does not go with --array")
    const options = {
      lengthUnit: flags["array-length-unit"],
      decimal: flags["array-decimal"],
      sheet: flags["array-sheet"],
      encoding: flags["array-encoding"]
    }
    return Effect.forEach(flags.array, (file) =>
      readArrayLayout(file, options).pipe(
        Effect.mapError(withLayoutFlags),
        Effect.tap((layout) => naming(file)(checkFeedOptions({ layout })))
      )
    )
  }
  if (flags.lattice === undefined)
    return Effect.fail(wrongCall("Give --array LAYOUT, or --lattice and --pitch.", "array"))
  refuseAny(
    given,
    READING_FLAGS.map((name) => `array-${name}`),
    "needs --array"
  )
  const [[columns, rows], [pitch, rowPitch]] = [flags.lattice, required(flags.pitch, "--pitch 15mm")]
  return Effect.sync(() => [latticeLayout({ columns, rows, pitch, rowPitch, triangular: flags.triangular })])
}

/** The state of each of `count` scans, but for the element's pattern. */
export const beamStatesOf = (given: Given, count: number): Work<BeamState[]> =>
  Effect.gen(function* () {
    const flags = decode(ARRAY_SETTINGS, given)
    for (const name of ["array", "steer"] as const) {
      const times = flags[name]?.length ?? 1
      if (times !== 1 && times !== count)
        yield* wrongCall(
          `--${name} is given ${times} times. Give it once, or once for each scan, of which there are ${count}.`,
          name
        )
    }
    const layouts = yield* layoutsOf(flags, given)
    const [x, y, z] = flags["array-offset"] ?? []
    return yield* Effect.forEach(Array(count).keys(), (index) => {
      const layout = layouts[index] ?? layouts[0]
      const options = {
        layout,
        steer: flags.steer?.[index] ?? flags.steer?.[0],
        mounting: { x, y, z, rotation: flags["array-rotation"] },
        fitMounting: flags["fit-mounting"],
        levelToleranceDb: flags["level-tolerance"],
        phaseTolerance: flags["phase-tolerance"],
        phaseBits: flags["phase-bits"],
        attenuatorStepDb: flags["attenuator-step"]
      }
      return Effect.as(checkFeedOptions(options), {
        options,
        warnings: (layout.warnings ?? []).map((warning) => ({ ...warning, message: reworded(warning.message) }))
      })
    })
  })
