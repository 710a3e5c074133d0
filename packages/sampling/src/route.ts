import { type Coordinates, coordinateArrays, metresOf, radiansOf } from "@nearfar/geometry"
import { TWO_PI } from "@nearfar/numerics"

/** The order in which a scanner takes its readings. By default every row or ring runs the same way. */
export interface RouteOrder {
  /** Every other row or ring runs backwards. */
  readonly alternate?: boolean | undefined
  /** Reads the centre first, after every so many readings, and last. */
  readonly returnEvery?: number | undefined
  /** Ends by reading one sample of every row or ring again, across them all, at rest. */
  readonly tie?: boolean | undefined
}

/** Positions in the order of their rows or rings, with the index at which each of these starts. */
export interface Rows {
  readonly coordinates: Coordinates
  readonly starts: ReadonlyArray<number>
}

/** Positions in time order, with the scanner's motion at each: +1, −1, or 0 at rest. */
export interface Route {
  readonly kind: "route"
  readonly coordinates: Coordinates
  /** Along x, or round the ring. */
  readonly along: ReadonlyArray<number>
}

interface Stop {
  /** An index into the planned positions, or `CENTRE`. */
  readonly place: number
  readonly along: number
}

const CENTRE = -1
const AT_CENTRE: Stop = { place: CENTRE, along: 0 }

export function routeThrough({ coordinates, starts }: Rows, order: RouteOrder = {}): Route {
  const [first, second] = coordinateArrays(coordinates)
  const rows = starts.map((start, row) => ({ start, count: (starts[row + 1] ?? first.length) - start }))
  const swept = rows.flatMap(({ start, count }, row) => {
    const backwards = order.alternate === true && row % 2 === 1
    const along = count === 1 ? 0 : backwards ? -1 : 1
    return Array.from({ length: count }, (_, i) => ({
      place: start + (backwards ? count - 1 - i : i),
      along
    }))
  })
  // A grid's tie is its middle column, and that of rings is the radial line on which they start.
  const tie = rows.map(({ start, count }) => ({
    place: start + (coordinates.kind === "cartesian" ? count >> 1 : 0),
    along: 0
  }))
  const stops = withReturns(order.tie ? [...swept, ...tie.toReversed()] : swept, order.returnEvery)
  const [one, other] = [first, second].map((values) => stops.map(({ place }) => (place === CENTRE ? 0 : values[place])))
  return {
    kind: "route",
    coordinates:
      coordinates.kind === "cartesian"
        ? { ...coordinates, x: metresOf(one), y: metresOf(other) }
        : coordinates.kind === "polar"
          ? { ...coordinates, rho: metresOf(one), phi: radiansOf(other) }
          : { ...coordinates, alpha: radiansOf(one), delta: radiansOf(other) },
    along: stops.map(({ along }) => along)
  }
}

const withReturns = (stops: ReadonlyArray<Stop>, every: number | undefined): ReadonlyArray<Stop> =>
  every === undefined
    ? stops
    : [...stops.flatMap((stop, i) => (i % every === 0 ? [AT_CENTRE, stop] : [stop])), AT_CENTRE]

/**
 * The same positions, with whole turns added so that the turntable takes the short way to each. A visit to the centre
 * keeps the first one's pose, and the ring goes on from where it was left.
 */
export function withShortTurns(coordinates: Coordinates): Coordinates {
  if (coordinates.kind === "cartesian") return coordinates
  const [turns, outward] =
    coordinates.kind === "polar" ? [coordinates.phi, coordinates.rho] : [coordinates.alpha, coordinates.delta]
  let last = 0
  const driven = radiansOf(
    turns.map((angle, i) => {
      const nearest = angle + TWO_PI * Math.round((last - angle) / TWO_PI)
      if (outward[i] !== 0) last = nearest
      return nearest
    })
  )
  return coordinates.kind === "polar" ? { ...coordinates, phi: driven } : { ...coordinates, alpha: driven }
}
