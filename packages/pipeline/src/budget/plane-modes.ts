import { layoutOf, radiansOf, wavenumberOf } from "@nearfar/geometry"
import { type Quads, difference, scaleQuad } from "@nearfar/numerics"
import { type Directions, directionList, unitVector } from "@nearfar/pattern"
import { extentOf } from "@nearfar/sampling"
import { remembering, timesJ } from "../range/readings.ts"
import { type Mode, type Subject, compensated, known, throughProbe, valuesOf } from "./modes.ts"
import type { Axis } from "./turns.ts"

// A smooth error over the plane looks like another antenna, so every method passes it on. It is worked out on the
// plane-wave spectrum of the voltages, where moving the probe is a factor and a ripple is a shift.

/** The spectrum is the far field over cos θ, and no scan tells it this near the horizon. */
const LEAST_COSINE = 0.05
/** A stretch that moves the narrowest lobe by a small part of its width. */
const NUDGE = 1e-4

/** Multiplies by (cos θ · exp(jkd cos θ))^power, which takes the spectrum on the scan plane to the scalar far field. */
function propagated({ scan }: Subject, values: Quads, { theta }: Directions, power: 1 | -1): Quads {
  const kd = wavenumberOf(scan.frequency) * scan.distance
  theta.forEach((angle, i) => {
    const [size, phase] = [Math.max(LEAST_COSINE, Math.cos(angle)) ** power, power * kd * Math.cos(angle)]
    scaleQuad(values, i, size * Math.cos(phase), size * Math.sin(phase))
  })
  return values
}

const planeWaves = (subject: Subject, directions: Directions): Quads =>
  propagated(subject, throughProbe(subject, valuesOf(subject.pattern.at(directions)), directions), directions, -1)

const farFieldOf = (subject: Subject, waves: Quads, directions: Directions): Quads =>
  compensated(subject, propagated(subject, waves, directions, 1), directions)

/** The whole plane is farther off by this much. */
export const distanceMode = ({ scan, field }: Subject, length: number): Mode =>
  known(wavenumberOf(scan.frequency) * length, (directions) =>
    timesJ(field(directions)).map((value, at) => -Math.cos(directions.theta[at >> 2]) * value)
  )

/** Every position is farther from the axis by this share, as when an arm is longer than stated. */
export const stretchMode = (subject: Subject, share: number): Mode =>
  known(share / NUDGE, (directions) => {
    const theta = directions.theta.map((angle) => Math.asin(Math.sin(angle) / (1 + NUDGE)))
    const stretched = planeWaves(subject, directionList(radiansOf(theta), directions.phi))
    const waves = stretched.map((value) => value / (1 + NUDGE) ** 2)
    return farFieldOf(subject, difference(waves, planeWaves(subject, directions)), directions)
  })

function shifted({ theta, phi }: Directions, axis: Axis, shift: number): Directions {
  const [cones, azimuths] = [theta.slice(), phi.slice()]
  for (let i = 0; i < theta.length; i++) {
    const [u, v] = unitVector(theta[i], phi[i]).map((part, own) => (own === axis ? part + shift : part))
    cones[i] = Math.asin(Math.min(1, Math.hypot(u, v)))
    azimuths[i] = Math.atan2(v, u)
  }
  return directionList(radiansOf(cones), radiansOf(azimuths))
}

/** The modes of an error that ripples over the plane: a move of the probe along an axis, or a change of phase. */
export type Ripples = (of: Axis | "phase", size: number) => Mode[]

/**
 * A smooth error is taken as one cycle across the scan, along x and along y, in any position. Its four modes, the sine and
 * cosine each way, add up to its stated size at every point.
 */
export function ripplesOver(subject: Subject): Ripples {
  const wavenumber = wavenumberOf(subject.scan.frequency)
  const sidebands = ([0, 1] as const).map((axis) =>
    remembering((directions) => {
      const shift = Math.PI / (wavenumber * extentOf(layoutOf(subject.scan)).coveredRadius)
      return [shift, -shift].map((own) => {
        const from = shifted(directions, axis, own)
        return { from, waves: planeWaves(subject, from) }
      })
    })
  )
  return (of, size) =>
    sidebands.flatMap((sidebandsAt) =>
      [1, -1].map((sign) =>
        known(size * Math.SQRT1_2, (directions) => {
          const [upper, lower] = sidebandsAt(directions).map(({ from, waves }) =>
            waves.map((value, at) =>
              of === "phase" ? value : -wavenumber * unitVector(from.theta[at >> 2], from.phi[at >> 2])[of] * value
            )
          )
          // j·cos(qx) is j(upper + lower)/2, and j·sin(qx) is (upper − lower)/2.
          const sum = upper.map((value, at) => (value + sign * lower[at]) / 2)
          return farFieldOf(subject, sign > 0 ? timesJ(sum) : sum, directions)
        })
      )
    )
}
