import { type Coordinates, coordinateArrays, deg, toDegrees } from "@nearfar/geometry"
import { TWO_PI, largest, median, smallest } from "@nearfar/numerics"

/** A scanner turns through half a circle at the least, less a step, and one circle at the most, with some overrun. */
const LEAST_TURN = 0.9 * Math.PI
const MOST_TURN = 1.05 * TWO_PI
/** The outer samples of a scan see nearly every azimuth. A count that runs on from ring to ring gives them far less. */
const OUTER_SHARE = 0.9

const spanOf = (values: Float64Array): number => largest(values) - smallest(values)
const isOneTurn = (span: number): boolean => span > LEAST_TURN && span < MOST_TURN

/** Says so if a scanner's azimuths make one turn only in the other unit of angle. */
export function angleUnitFault(coordinates: Coordinates): string | undefined {
  if (coordinates.kind === "cartesian") return undefined
  const [first, second] = coordinateArrays(coordinates)
  const [name, azimuths, across] = coordinates.kind === "polar" ? ["phi", second, first] : ["alpha", first, second]
  const span = spanOf(azimuths)
  const advice = (unit: string): string =>
    `Give --angle-unit ${unit}, or rename the columns with --columns if they state a unit.`
  if (isOneTurn(span / deg(1))) {
    return `The angle ${name} spans only ${toDegrees(span).toFixed(2)}°: the angles are radians that were read as degrees. ${advice("rad")}`
  }
  if (!isOneTurn(span * deg(1))) return undefined
  const outward = across.map(Math.abs)
  const middle = median(outward)
  if (spanOf(azimuths.filter((_, i) => outward[i] >= middle)) < OUTER_SHARE * span) return undefined
  return `The angle ${name} spans ${span.toFixed(0)} radians: the angles are degrees that were read as radians. ${advice("deg")}`
}
