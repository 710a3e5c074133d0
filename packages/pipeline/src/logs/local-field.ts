import { type Scan, radiiOf, wavenumberOf } from "@nearfar/geometry"
import { type Quads, besselSequence, dot, largest, quadPower, scaleQuad, tabulate } from "@nearfar/numerics"
import { krige } from "./kriging.ts"
import { type Neighbours, neighboursAmong } from "./neighbours.ts"
import { type Point, type Positions, pointOf, readingsAt } from "./readings.ts"

/** What the neighbours of a point say that a probe there would read. */
export interface Prediction {
  /** Vx and Vy, or their part along the axis that was asked for. */
  readonly value: Quads
  /** The expected power of the prediction's error, the reading's own noise included. */
  readonly variance: number
  /** The powers of the nearest few readings. */
  readonly nearbyPowers: ReadonlyArray<number>
}

/** Predicts the voltage at a point, along `axis` for a scan of separate passes. */
export type LocalField = (point: Point, axis?: number) => Prediction

/** Four cells in each direction: enough to predict to −20 dB on a scan at its least sampling rate, and quick. */
const NEIGHBOURS = 48
const NEAREST = 6
/**
 * A round aperture's rim focuses on the axis. Within half a cell of it, the whole field may lie in the one harmonic
 * that reaches there, and the neighbours then count as 3 rings, not as 48 samples.
 */
const AXIS_VARIANCE = NEIGHBOURS / 3

type Reduced = Readonly<Record<"u" | "v" | "path", number>>

/**
 * Bucci's coordinates for a disc of sources. Times exp(+jγ) and the distance, any field from that disc holds only
 * waves of at most 1 radian for each unit of u and v, near or far.
 */
export function reduced({ x, y, z }: Point, radius: number, wavenumber: number): Reduced {
  const square = x * x + y * y
  const mean = square + z * z + radius * radius
  const spread = 2 * radius * Math.sqrt(square)
  const path = (Math.sqrt(mean + spread) + Math.sqrt(mean - spread)) / 2
  return { u: (wavenumber * radius * x) / path, v: (wavenumber * radius * y) / path, path }
}

const bessel = new Float64Array(2)

/** The correlation of such a field with itself at a distance. */
export function correlation(distance: number): number {
  besselSequence(distance, bessel)
  return distance < 1e-6 ? 1 : (2 * bessel[1]) / distance
}

/** A disc of sources, and the rows that predict its field best at each place. */
interface Disc {
  readonly radius: number
  readonly neighbours: Neighbours
}

/** The lower triangle of such a field's correlations between places. Readings along two axes are alike by the cosine between them. */
function correlationsOf(places: ReadonlyArray<Reduced>, axes: ReadonlyArray<number> | undefined): Float64Array {
  const lower = new Float64Array((places.length * (places.length + 1)) / 2)
  for (let i = 0, at = 0; i < places.length; i++) {
    for (let j = 0; j <= i; j++) {
      const distance = Math.sqrt((places[i].u - places[j].u) ** 2 + (places[i].v - places[j].v) ** 2)
      lower[at++] = correlation(distance) * (axes ? Math.cos(axes[i] - axes[j]) : 1)
    }
  }
  return lower
}

function predict(scan: Scan, { radius, neighbours }: Disc, point: Point, axis = 0): Prediction {
  const wavenumber = wavenumberOf(scan.frequency)
  const target = reduced(point, radius, wavenumber)
  const near = readingsAt(scan, neighbours(target))
  const { axes } = near
  const places = Array.from(near.x, (_, i) => reduced(pointOf(near, i), radius, wavenumber))
  // Each neighbour is referred to the target's distance and phase.
  const referred = places.map(({ path }, i) => {
    const quad = turned(near.values, i, -(axes?.[i] ?? 0))
    const [gain, phase] = [path / target.path, wavenumber * (path - target.path)]
    scaleQuad(quad, 0, gain * Math.cos(phase), gain * Math.sin(phase))
    return quad
  })
  const correlations = correlationsOf([...places, target], axes && [...axes, axis])
  // The model is flat. A step in height turns waves from different parts of the disc by different phases, which it
  // must take as noise, or it would magnify them.
  const turnPerHeight = wavenumber * (1 - point.z / Math.hypot(point.z, radius))
  const phaseErrors = near.z.map((height) => turnPerHeight * (height - point.z))
  const count = places.length
  const { value, variance } = krige(
    correlations,
    correlations.subarray(-1 - count, -1),
    tabulate(4 * count, (at) => referred[at % count][Math.floor(at / count)]),
    dot(phaseErrors, phaseErrors) / count
  )
  const nearbyPowers = referred.slice(0, axes ? 2 * NEAREST : NEAREST).map((quad) => quadPower(quad, 0))
  const isOnAxis = Math.hypot(target.u, target.v) < Math.PI / 2
  return { value: turned(value, 0, axis), variance: isOnAxis ? AXIS_VARIANCE * variance : variance, nearbyPowers }
}

/** One sample's two voltages, as a vector turned by an angle about z. */
export function turned(values: Quads, row: number, angle: number): Quads {
  const [xRe, xIm, yRe, yIm] = values.subarray(4 * row, 4 * row + 4)
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return Float64Array.of(xRe * cos - yRe * sin, xIm * cos - yIm * sin, xRe * sin + yRe * cos, xIm * sin + yIm * cos)
}

/**
 * The field near any point, from the rows round it that are not `skipped`. It needs no transform, so it serves every method, and
 * judges its own accuracy from the data. The stated radius may be wrong or absent, so several are tried.
 */
export function localField(scan: Scan, positions: Positions, skipped: ReadonlySet<number>): LocalField {
  const sharesOfReach = (): number[] => {
    const reach = largest(radiiOf(positions).filter((_, row) => !skipped.has(row)))
    return [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16].map((share) => share * reach)
  }
  const radii = scan.antenna === undefined ? sharesOfReach() : [scan.antenna.radius, 2 * scan.antenna.radius]
  const [wavenumber, wanted] = [wavenumberOf(scan.frequency), scan.channel ? 2 * NEIGHBOURS : NEIGHBOURS]
  const discs = radii.map((bare): Disc => {
    // The margin stands for the antenna's height and the probe's aperture, which a flat disc leaves out.
    const radius = 1.1 * bare + positions.wavelength / 2
    const placeOf = (row: number): Reduced => reduced(pointOf(positions, row), radius, wavenumber)
    return { radius, neighbours: neighboursAmong(positions.x.length, placeOf, skipped, wanted) }
  })
  const known = new Map<string, Prediction>()
  return (point, axis) => {
    const key = [point.x, point.y, point.z, axis].join()
    const prediction =
      known.get(key) ??
      discs
        .map((disc) => predict(scan, disc, point, axis))
        .reduce((best, each) => (each.variance < best.variance ? each : best))
    known.set(key, prediction)
    return prediction
  }
}
