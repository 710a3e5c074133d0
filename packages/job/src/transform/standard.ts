import { type Frequency, type Warning, formatFrequency, isGrave } from "@nearfar/geometry"
import { readSweep } from "@nearfar/io"
import { type FiguresOfMerit, figuresOfMerit } from "@nearfar/pattern"
import { type Services, nearToFar } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { onAxis } from "../directions.ts"
import type { Work } from "../job.ts"
import { withProbeFound } from "../layers/probe.ts"
import { badData, naming } from "../problems.ts"
import { STANDARD_READING } from "../settings/groups/gain.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { type Given, decode } from "../settings/table.ts"

/** A gain standard at one frequency. */
export interface Standard {
  readonly figures: FiguresOfMerit
  /** The probe that its scan names. */
  readonly probe: string | undefined
  readonly warnings: ReadonlyArray<Warning>
}

const ofStandard = ({ code, message, grave }: Warning): Warning => ({
  code: `standard-${code}`,
  grave: isGrave({ code, grave }),
  message: `Of the standard: ${message.replaceAll("--aut-radius", "--standard-radius")}`
})

/** The standard is read with the antenna's flags, but for its size, and is transformed once at each frequency. */
export const openStandard = (file: string, given: Given): Work<(frequency: Frequency) => Work<Standard, Services>> =>
  Effect.gen(function* () {
    const flags = decode(STANDARD_READING, given)
    const options = yield* readOptionsOf(given)
    const sweep = yield* readSweep(file, {
      ...options,
      autRadius: flags["standard-radius"],
      autHalfHeight: undefined,
      distance: flags["standard-distance"] ?? options.distance,
      secondChannel: flags["standard-second-channel"]
    })
    const known = new Map<number, Standard>()
    const transformed = Effect.fnUntraced(function* (index: number) {
      const scan = withProbeFound(yield* sweep.scanAt(index), given)
      const { pattern, warnings } = yield* nearToFar(scan, onAxis())
      const figures = figuresOfMerit(pattern)
      return { figures, probe: scan.probe, warnings: [...warnings, ...figures.warnings].map(ofStandard) }
    })
    return Effect.fnUntraced(function* (frequency: Frequency) {
      const index = sweep.frequencies.findIndex((each) => Math.abs(each / frequency - 1) <= 1e-6)
      if (index < 0) return yield* badData(`The standard, ${file}, has no scan at ${formatFrequency(frequency)}.`)
      const standard = known.get(index) ?? (yield* naming(file, `The standard, ${file}`)(transformed(index)))
      known.set(index, standard)
      return standard
    })
  })
