import { type Frequency, type Warning, formatFrequency, isGrave } from "@nearfar/geometry"
import { readSweep } from "@nearfar/io"
import { type FiguresOfMerit, figuresOfMerit, gainByComparison } from "@nearfar/pattern"
import { type Services, nearToFar } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { onAxis } from "../directions.ts"
import type { Work } from "../job.ts"
import { withProbeFound } from "../layers/probe.ts"
import { badData, naming, wrongCall } from "../problems.ts"
import { GAIN_SETTINGS, type StandardGain } from "../settings/groups/gain.ts"
import { readOptionsOf } from "../settings/groups/reading.ts"
import { type Given, decode, required } from "../settings/table.ts"

export interface Gain {
  readonly gainDbi: number
  readonly probe: string | undefined
  readonly warnings: ReadonlyArray<Warning>
}

export type GainFinder = (figures: FiguresOfMerit, isSweep: boolean) => Work<Gain, Services>

const isSame = (first: number, second: number): boolean => Math.abs(first / second - 1) <= 1e-6

function gainAt(gains: StandardGain, frequency: Frequency): number {
  if (typeof gains === "number") return gains
  const exact = gains.find(([each]) => isSame(each, frequency))
  if (exact !== undefined) return exact[1]
  const above = gains.findIndex(([each]) => each > frequency)
  if (above < 1)
    throw wrongCall(`--standard-gain does not reach ${formatFrequency(frequency)}, and is not extrapolated.`)
  const [[low, lowGain], [high, highGain]] = [gains[above - 1], gains[above]]
  return lowGain + ((highGain - lowGain) * (frequency - low)) / (high - low)
}

const ONE_GAIN: Warning = {
  code: "one-standard-gain",
  message: "One --standard-gain is used at every frequency. Give a list, as in 8GHz=15.1,12GHz=17.6."
}

/** The standard is read with the antenna's flags, but for its size, and is transformed once at each frequency. */
export const gainFinder = (file: string, given: Given): Work<GainFinder> =>
  Effect.gen(function* () {
    const flags = decode(GAIN_SETTINGS, given)
    const gains = required(flags["standard-gain"], "--standard-gain 16.5")
    const options = yield* readOptionsOf(given)
    const sweep = yield* readSweep(file, {
      ...options,
      autRadius: flags["standard-radius"],
      autHalfHeight: undefined,
      distance: flags["standard-distance"] ?? options.distance,
      secondChannel: flags["standard-second-channel"]
    })
    const known = new Map<number, FiguresOfMerit & Pick<Gain, "probe">>()
    const figuresAt = Effect.fnUntraced(function* (index: number) {
      const scan = withProbeFound(yield* sweep.scanAt(index), given)
      const { pattern, warnings } = yield* nearToFar(scan, onAxis())
      const figures = figuresOfMerit(pattern)
      return { ...figures, probe: scan.probe, warnings: [...warnings, ...figures.warnings] }
    })
    return Effect.fnUntraced(function* (figures: FiguresOfMerit, isSweep: boolean) {
      const gain = gainAt(gains, figures.frequency)
      const index = sweep.frequencies.findIndex((each) => isSame(each, figures.frequency))
      if (index < 0)
        return yield* badData(`The standard, ${file}, has no scan at ${formatFrequency(figures.frequency)}.`)
      const standard = known.get(index) ?? (yield* naming(file, `The standard, ${file}`)(figuresAt(index)))
      known.set(index, standard)
      const doubts = standard.warnings.map(({ code, message, grave }) => ({
        code: `standard-${code}`,
        grave: isGrave({ code, grave }),
        message: `Of the standard: ${message.replaceAll("--aut-radius", "--standard-radius")}`
      }))
      return {
        gainDbi: yield* gainByComparison(figures, standard, gain),
        probe: standard.probe,
        warnings: isSweep && typeof gains === "number" ? [ONE_GAIN, ...doubts] : doubts
      }
    })
  })
