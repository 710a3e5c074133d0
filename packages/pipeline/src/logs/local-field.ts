import { radiiOf } from "@nearfar/geometry"
import { type Quads, TWO_PI, besselJ, dot, largest, pick, quadPower, scaleQuad, sum, tabulate } from "@nearfar/numerics"
import { type Point, type Readings, nearestRows, pointOf } from "./readings.ts"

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
/** Noise over signal, in power: clean, ordinary, weak, and all noise. The likeliest is taken at each point. */
const NOISE_SHARES = [1e-5, 1e-3, 3e-2, 1]
/**
 * A round aperture's rim focuses on the axis. Within half a cell of it, the whole field may lie in the one harmonic
 * that reaches there, and the neighbours then count as 3 rings, not as 48 samples.
 */
const AXIS_VARIANCE = NEIGHBOURS / 3

/**
 * Bucci's coordinates for a disc of sources. Times exp(+jγ) and the distance, any field from that disc holds only
 * waves of at most 1 radian for each unit of u and v, near or far.
 */
export function reduced(
  { x, y, z }: Point,
  radius: number,
  wavenumber: number
): { u: number; v: number; path: number } {
  const rho = Math.sqrt(x * x + y * y)
  const path = (Math.sqrt((rho + radius) ** 2 + z * z) + Math.sqrt((rho - radius) ** 2 + z * z)) / 2
  return { u: (wavenumber * radius * x) / path, v: (wavenumber * radius * y) / path, path }
}

/** The correlation of such a field with itself at a distance. */
export const correlation = (distance: number): number => (distance < 1e-6 ? 1 : (2 * besselJ(1, distance)) / distance)

/** The rows of the Cholesky factor of a correlation matrix with `noise` added to its diagonal. */
function cholesky(lower: ReadonlyArray<Float64Array>, noise: number): Float64Array[] {
  const factor: Float64Array[] = []
  for (const [i, row] of lower.entries()) {
    const own = new Float64Array(i + 1)
    own.set(whiten(factor, row))
    own[i] = Math.sqrt(row[i] + noise - dot(own, own))
    factor.push(own)
  }
  return factor
}

/** Forward substitution. */
function whiten(factor: ReadonlyArray<Float64Array>, values: Float64Array): Float64Array {
  const white = new Float64Array(factor.length)
  for (let i = 0; i < white.length; i++) white[i] = (values[i] - dot(factor[i], white)) / factor[i][i]
  return white
}

/** Kriging: the best linear estimate, with the field's power and its noise taken as the likeliest for these values. */
function krige(
  correlations: ReadonlyArray<Float64Array>,
  toTarget: Float64Array,
  parts: ReadonlyArray<Float64Array>,
  unmodelled: number
): { readonly value: Float64Array; readonly variance: number } {
  const trials = NOISE_SHARES.map((share) => {
    const noise = share + unmodelled
    const factor = cholesky(correlations, noise)
    const whiteParts = parts.map((part) => whiten(factor, part))
    const power = sum(whiteParts.map((part) => dot(part, part))) / factor.length
    const cost = factor.length * Math.log(power) + 2 * sum(factor.map((row, i) => Math.log(row[i])))
    return { noise, factor, whiteParts, power, cost }
  })
  const { noise, factor, whiteParts, power } = trials.reduce((best, each) => (each.cost < best.cost ? each : best))
  const weights = whiten(factor, toTarget)
  return {
    value: Float64Array.from(whiteParts, (part) => dot(part, weights)),
    variance: power * (1 + noise - dot(weights, weights))
  }
}

function fieldOfDisc(readings: Readings, trusted: ReadonlyArray<number>, radius: number): LocalField {
  const { values, axes } = readings
  const wavenumber = TWO_PI / readings.wavelength
  const places = Array.from(readings.x, (_, row) => reduced(pointOf(readings, row), radius, wavenumber))
  return (point, axis = 0) => {
    const target = reduced(point, radius, wavenumber)
    const apart = (row: number, { u, v }: typeof target): number =>
      Math.sqrt((places[row].u - u) ** 2 + (places[row].v - v) ** 2)
    const rows = nearestRows(trusted, axes ? 2 * NEIGHBOURS : NEIGHBOURS, (row) => apart(row, target))
    // Each neighbour is referred to the target's distance and phase.
    const referred = rows.map((row) => {
      const quad = axes ? turned(values, row, -axes[row]) : values.slice(4 * row, 4 * row + 4)
      const [gain, phase] = [places[row].path / target.path, wavenumber * (places[row].path - target.path)]
      scaleQuad(quad, 0, gain * Math.cos(phase), gain * Math.sin(phase))
      return quad
    })
    // Readings along two axes are alike by the cosine of the angle between them.
    const alike = (row: number, place: typeof target, along: number): number =>
      correlation(apart(row, place)) * (axes ? Math.cos(axes[row] - along) : 1)
    // The model is flat. A step in height turns waves from different parts of the disc by different phases, which it
    // must take as noise, or it would magnify them.
    const turnPerHeight = wavenumber * (1 - point.z / Math.hypot(point.z, radius))
    const phaseErrors = tabulate(rows.length, (j) => turnPerHeight * (pointOf(readings, rows[j]).z - point.z))
    const { value, variance } = krige(
      rows.map((row, i) => tabulate(i + 1, (j) => alike(rows[j], places[row], axes?.[row] ?? 0))),
      tabulate(rows.length, (j) => alike(rows[j], target, axis)),
      [0, 1, 2, 3].map((part) => tabulate(rows.length, (j) => referred[j][part])),
      dot(phaseErrors, phaseErrors) / rows.length
    )
    const nearbyPowers = referred.slice(0, axes ? 2 * NEAREST : NEAREST).map((quad) => quadPower(quad, 0))
    const isOnAxis = Math.hypot(target.u, target.v) < Math.PI / 2
    return { value: turned(value, 0, axis), variance: isOnAxis ? AXIS_VARIANCE * variance : variance, nearbyPowers }
  }
}

/** One sample's two voltages, as a vector turned by an angle about z. */
export function turned(values: Quads, row: number, angle: number): Quads {
  const [xRe, xIm, yRe, yIm] = values.subarray(4 * row, 4 * row + 4)
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)]
  return Float64Array.of(xRe * cos - yRe * sin, xIm * cos - yIm * sin, xRe * sin + yRe * cos, xIm * sin + yIm * cos)
}

/**
 * The field near any point, from the `trusted` rows round it. It needs no transform, so it serves every method, and
 * judges its own accuracy from the data. The stated radius may be wrong or absent, so several are tried.
 */
export function localField(
  readings: Readings,
  trusted: ReadonlyArray<number>,
  statedRadius: number | undefined
): LocalField {
  const reach = largest(pick(radiiOf(readings), trusted))
  // The margin stands for the antenna's height and the probe's aperture, which a flat disc leaves out.
  const withMargin = (radius: number): number => 1.1 * radius + readings.wavelength / 2
  const radii =
    statedRadius === undefined
      ? [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16].map((share) => share * reach)
      : [statedRadius, 2 * statedRadius]
  const fields = radii.map((radius) => fieldOfDisc(readings, trusted, withMargin(radius)))
  const known = new Map<string, Prediction>()
  return (point, axis) => {
    const key = [point.x, point.y, point.z, axis].join()
    const prediction =
      known.get(key) ??
      fields.map((field) => field(point, axis)).reduce((best, each) => (each.variance < best.variance ? each : best))
    known.set(key, prediction)
    return prediction
  }
}
