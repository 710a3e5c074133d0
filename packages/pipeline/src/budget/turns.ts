import { radiansOf } from "@nearfar/geometry"
import { type Quads, difference } from "@nearfar/numerics"
import { type Directions, type Vector, directionList, unitVector } from "@nearfar/pattern"
import { type Mode, type Subject, compensated, known, throughProbe, valuesOf } from "./modes.ts"

/** x, y or z. */
export type Axis = 0 | 1 | 2

/** In radians: small beside the narrowest lobe, and large beside the rounding of an interpolated pattern. */
const NUDGE = 1e-4

function turned(vector: Vector, axis: Axis, angle: number): Vector {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3]
  const result: [number, number, number] = [...vector]
  result[first] = vector[first] * Math.cos(angle) - vector[second] * Math.sin(angle)
  result[second] = vector[first] * Math.sin(angle) + vector[second] * Math.cos(angle)
  return result
}

function turnedDirections({ theta, phi }: Directions, axis: Axis, angle: number): Directions {
  // Equal θ stay equal, which patterns evaluate fastest.
  if (axis === 2) return directionList(theta, radiansOf(phi.map((azimuth) => azimuth + angle)))
  const [cones, azimuths] = [theta.slice(), phi.slice()]
  for (let i = 0; i < theta.length; i++) {
    const [x, y, z] = turned(unitVector(theta[i], phi[i]), axis, angle)
    cones[i] = Math.atan2(Math.hypot(x, y), Math.max(0, z))
    azimuths[i] = Math.atan2(y, x)
  }
  return directionList(radiansOf(cones), radiansOf(azimuths))
}

/** Turns the field vectors in the directions `from`, and gives their θ and φ parts in the directions `to`. */
function turnedVectors(values: Quads, from: Directions, to: Directions, axis: Axis, angle: number): Quads {
  const result = new Float64Array(values.length)
  for (let i = 0; i < from.theta.length; i++) {
    const [x, y, z] = turned(unitVector(from.theta[i] + Math.PI / 2, from.phi[i]), axis, angle)
    const along = unitVector(to.theta[i] + Math.PI / 2, to.phi[i])
    const cos = x * along[0] + y * along[1] + z * along[2]
    const sin = y * Math.cos(to.phi[i]) - x * Math.sin(to.phi[i])
    for (let at = 4 * i; at < 4 * i + 2; at++) {
      result[at] = cos * values[at] - sin * values[at + 2]
      result[at + 2] = sin * values[at] + cos * values[at + 2]
    }
  }
  return result
}

/** The antenna is mounted turned by this angle, so its whole pattern is. */
export const antennaTurn = ({ pattern, field }: Subject, axis: Axis, angle: number): Mode =>
  known(angle / NUDGE, (directions) => {
    const own = turnedDirections(directions, axis, -NUDGE)
    return difference(turnedVectors(valuesOf(pattern.at(own)), own, directions, axis, NUDGE), field(directions))
  })

/** The probe is turned by this angle, so each wave reaches it from another direction and with another polarisation. */
export const probeTurn = (subject: Subject, axis: Axis, angle: number): Mode =>
  known(angle / NUDGE, (directions) => {
    const [field, own] = [subject.field(directions), turnedDirections(directions, axis, -NUDGE)]
    const seen = throughProbe(subject, turnedVectors(field, directions, own, axis, -NUDGE), own)
    return compensated(subject, difference(seen, throughProbe(subject, field, directions)), directions)
  })
