import { type GainAndPhase, radiiOf, toCartesian } from "@nearfar/geometry"
import { type Quads, difference, fromQuads } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { type Readings, readingsOf, remembering, timesJ } from "../range/readings.ts"
import { NEPERS_PER_DB } from "../range/values.ts"
import { type Mode, type Subject, TrialFailed, amplitudeOf, fieldOf, valuesOf } from "./modes.ts"

// These errors are added to the readings, which are then transformed again. The method meets them as it would the real fault.

/** The modes of some changes to `v1` and `v2`. */
function modesOf(subject: Subject, phase: Mode["phase"], changesOf: (readings: Readings) => Quads[]): Mode[] {
  const { scan, pattern } = subject.transformed
  const readings = readingsOf(scan)
  const unchanged = remembering((directions) => valuesOf(pattern.at(directions)))
  return changesOf(readings)
    .filter((change) => change.some((value) => value !== 0))
    .map((change) => {
      const changed = fieldOf(scan, () => {
        const [v1, v2] = fromQuads(readings.raw().map((value, at) => value + change[at]))
        const trial = Effect.runSyncExit(subject.transform({ ...scan, v1: scan.v1 && v1, v2: scan.v2 && v2 }))
        if (Exit.isFailure(trial)) throw new TrialFailed()
        return trial.value.pattern
      })
      return { size: 1, phase, at: (directions) => difference(changed(directions), unchanged(directions)) }
    })
}

const gainAndPhase = (values: Quads, { gainDb, phase }: GainAndPhase): Quads[] => [
  values.map((value) => gainDb * NEPERS_PER_DB * value),
  timesJ(values).map((value) => phase * value)
]

export const channelModes = (subject: Subject, tolerance: GainAndPhase): Mode[] =>
  modesOf(subject, "known", ({ raw }) =>
    gainAndPhase(
      raw().map((value, at) => (at & 2 ? value : 0)),
      tolerance
    )
  )

/** A steady drift, from the first reading on. */
export const driftModes = (subject: Subject, tolerance: GainAndPhase): Mode[] =>
  modesOf(subject, "known", ({ raw, elapsed }) =>
    gainAndPhase(
      raw().map((value, at) => elapsed()[at >> 2] * value),
      tolerance
    )
  )

export const compressionModes = (subject: Subject, lossDb: number): Mode[] =>
  modesOf(subject, "known", ({ raw, peakPower }) => [
    raw().map((value, at) => (-lossDb * NEPERS_PER_DB * value * (value ** 2 + raw()[at ^ 1] ** 2)) / peakPower())
  ])

export const leakageModes = (subject: Subject, levelDb: number): Mode[] =>
  modesOf(subject, "unknown", ({ scan, raw, peakPower }) =>
    [scan.v1, scan.v2].map((values, channel) => {
      const level = values === undefined ? 0 : amplitudeOf(levelDb) * Math.sqrt(peakPower())
      return raw().map((_, at) => ((at & 3) === 2 * channel ? level : 0))
    })
  )

/** The echo comes back while the probe faces the antenna, and fades over the outer third of its radius and as far beyond. */
export const echoModes = (subject: Subject, levelDb: number): Mode[] =>
  modesOf(subject, "unknown", ({ scan, raw }) => {
    const facing = radiiOf(toCartesian(scan.coordinates)).map(
      (radius) => 1 / (1 + (radius / subject.pattern.sourceRadius) ** 6)
    )
    return [raw().map((value, at) => amplitudeOf(levelDb) * facing[at >> 2] * value)]
  })
