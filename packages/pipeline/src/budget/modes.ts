import { type Scan, sampleCount, wavenumberOf } from "@nearfar/geometry"
import { type Quads, fromQuads, once, scale, tabulate, toQuads } from "@nearfar/numerics"
import { type Directions, type FarField, type Pattern, type Spectrum } from "@nearfar/pattern"
import { type ProbeResponse, compensate, observe } from "@nearfar/probe"
import { remembering, valuesOf } from "../range/readings.ts"
import type { Sensitivity } from "./sensitivity.ts"

/** Eθ and Eφ in any directions. */
export type Field = (directions: Directions) => Quads

/** One way in which the pattern can be wrong. The error is `size` times the field at the 95% limit, and modes are independent. */
export interface Mode {
  readonly at: Field
  readonly size: number
  /** "known": only its sign is open. "unknown": any phase, so the worst is taken. "random": an instance of noise. */
  readonly phase: "known" | "unknown" | "random"
}

/** The result whose budget is drawn up. */
export interface Subject extends Sensitivity {
  readonly scan: Scan
  readonly pattern: Pattern
  /** The same pattern. It remembers its last values, because most modes are made from them. */
  readonly field: Field
  readonly peak: number
  readonly response: ProbeResponse
}

/** A mode throws this if the method refuses a scan with its error in it. */
export class TrialFailed extends Error {}

/** The 95% limit of a normal error, in standard deviations. */
export const NORMAL_95 = 1.96
/** The 95% radius of a circular complex error, over its rms. */
export const CIRCULAR_95 = Math.sqrt(-Math.log(0.05))

export { valuesOf }
export const amplitudeOf = (levelDb: number): number => 10 ** (levelDb / 20)
export const known = (size: number, at: Field): Mode => ({ at, size, phase: "known" })

export function scaled(values: Quads, size: number): Quads {
  const copy = values.slice()
  scale(copy, size)
  return copy
}

/** Up to this many samples, a pattern is small enough to keep. Past it each is made again whenever it is needed. */
const SMALL_SCAN = 30_000

export function fieldOf(scan: Scan, make: () => Pattern): Field {
  const pattern = sampleCount(scan) <= SMALL_SCAN ? once(make) : make
  return (directions) => valuesOf(pattern().at(directions))
}

/** What the probe gives for a field in these directions. */
export function throughProbe({ pattern, response }: Subject, values: Quads, directions: Directions): Quads {
  const [eTheta, ePhi] = fromQuads(values)
  const farField: FarField = { _tag: "FarField", frequency: pattern.frequency, directions, eTheta, ePhi }
  const { sx, sy } = observe({ ...pattern, at: () => farField }, response).at(directions)
  return toQuads(sx, sy)
}

/** The inverse of `throughProbe`. */
export function compensated({ pattern, response }: Subject, values: Quads, directions: Directions): Quads {
  const [sx, sy] = fromQuads(values)
  const spectrum: Spectrum = { ...pattern, _tag: "Spectrum", at: () => ({ sx, sy }) }
  return valuesOf(compensate(spectrum, response).at(directions))
}

/**
 * A stray signal of which only the level is known. It has either polarisation, and comes from the antenna's rim, so
 * that it pulls the beam as hard as a signal of that level can.
 */
export function strayModes(
  { frequency, sourceRadius }: Pattern,
  levelAt: (directions: Directions) => Float64Array
): Mode[] {
  const levels = remembering(levelAt)
  return [0, Math.PI / 2].map((tilt) => ({
    size: 1,
    phase: "unknown",
    at(directions) {
      const { theta, phi } = directions
      const level = levels(directions)
      return tabulate(4 * theta.length, (at) => {
        const i = at >> 2
        const phase = wavenumberOf(frequency) * sourceRadius * Math.sin(theta[i]) * Math.cos(phi[i] - tilt)
        const share = at & 2 ? -Math.sin(phi[i] - tilt) : Math.cos(phi[i] - tilt)
        return level[i] * share * (at & 1 ? Math.sin(phase) : Math.cos(phase))
      })
    }
  }))
}
