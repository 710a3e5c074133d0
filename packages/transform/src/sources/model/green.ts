import { type MeridianPoint, type ProgressListener, TooLarge, reachOfRing } from "@nearfar/geometry"
import {
  type ComplexMatrix,
  TWO_PI,
  complexMatrix,
  fftQuads,
  largest,
  nextPowerOfTwo,
  sum,
  tabulate
} from "@nearfar/numerics"
import { MONOPOLE_SHARE, type SourceRings, highestHarmonic } from "./source-rings.ts"

/** A ring on which the field is wanted, times exp(j·phase). */
export interface Target extends MeridianPoint {
  readonly phase: number
}

/** One harmonic of the Green's function, conjugated, from the outermost sources to the targets from `firstTarget` on. */
export interface GreenBlock {
  readonly firstTarget: number
  readonly matrix: ComplexMatrix
}

/** With the solver's own tables beside it, a larger one would not fit on a computer with 8 GB. */
const MOST_BYTES = 3e9

/** Evanescent waves that fall by less than `nepers` across a gap act as a larger wavenumber. */
export const effectiveWavenumber = (wavenumber: number, gap: number, nepers: number): number =>
  Math.hypot(wavenumber, nepers / gap)

/** The Green's function by harmonic, for targets in rising order of radius. */
export function greenTable(
  sources: SourceRings,
  targets: ReadonlyArray<Target>,
  nepers: number,
  progress: ProgressListener
): GreenBlock[] | TooLarge {
  const { rings, wavenumber } = sources
  const pairOrders = targets.map((target) => ordersAt(target, sources, nepers))
  const orders = tabulate(targets.length, (t) => largest(pairOrders[t]))
  const ringOrders = tabulate(rings.length, (n) => pairOrders.reduce((top, row) => Math.max(top, row[n]), 0))
  const shapes = Array.from({ length: largest(orders) + 1 }, (_, m) => {
    const firstTarget = orders.findIndex((order) => order >= m)
    return {
      firstTarget,
      rows: targets.length - firstTarget,
      columns: 2 * (rings.length - ringOrders.findIndex((order) => order >= m))
    }
  })
  const size = 16 * sum(shapes.map(({ rows, columns }) => rows * columns))
  if (size > MOST_BYTES) {
    const message = `The source fit needs ${(size / 1e9).toFixed(1)} GB for an antenna of this size, past its limit of ${MOST_BYTES / 1e9} GB. Check the units of --frequency and --aut-radius.`
    return new TooLarge({ size, limit: MOST_BYTES, message })
  }
  const blocks = shapes.map(({ firstTarget, rows, columns }) => ({
    firstTarget,
    matrix: complexMatrix(rows, columns)
  }))
  const stride = 4 * blocks.length
  const strip = new Float64Array(stride * rings.length)
  for (let t = 0; t < targets.length; t++) {
    progress("Tabulating sources", t + 1, targets.length)
    strip.fill(0)
    for (let n = 0; n < rings.length; n++)
      ringHarmonics(targets[t], rings[n], wavenumber, pairOrders[t][n], strip, n * stride)
    for (let m = 0; m <= orders[t]; m++) copyRow(strip, stride, m, blocks[m], t)
  }
  return blocks
}

/** The highest harmonic that each source ring sends to a target. */
function ordersAt({ rho, z }: Target, { rings, wavenumber }: SourceRings, nepers: number): Float64Array {
  const orders = new Float64Array(rings.length)
  for (let n = 0; n < rings.length; n++) {
    const gap = Math.sqrt((rho - rings[n].rho) ** 2 + (z - rings[n].z) ** 2)
    orders[n] = highestHarmonic(effectiveWavenumber(wavenumber, gap, nepers) * reachOfRing(rings[n], rho, z), nepers)
  }
  return orders
}

function copyRow(
  strip: Float64Array,
  stride: number,
  harmonic: number,
  { firstTarget, matrix }: GreenBlock,
  target: number
): void {
  const { data, columns } = matrix
  let to = 2 * (target - firstTarget) * columns
  for (let from = strip.length - (columns / 2) * stride + 4 * harmonic; from < strip.length; from += stride) {
    for (let part = 0; part < 4; part++) data[to++] = strip[from + part]
  }
}

interface Circle {
  readonly cosines: Float64Array
  readonly values: Float64Array
}

const circles = new Map<number, Circle>()

function circleOf(size: number): Circle {
  const circle = circles.get(size) ?? {
    cosines: tabulate(size / 2 + 1, (i) => Math.cos((TWO_PI * i) / size)),
    values: new Float64Array(4 * size)
  }
  circles.set(size, circle)
  return circle
}

/** Harmonics 0 to `order` of a ring's field on a target, for its upper and lower source, as quads from `at` on. */
function ringHarmonics(
  target: Target,
  ring: MeridianPoint,
  wavenumber: number,
  order: number,
  out: Float64Array,
  at: number
): void {
  const size = nextPowerOfTwo(2 * order + 2)
  const { cosines, values } = circleOf(size)
  const weight = Math.sqrt(ring.rho) / size
  const product = 2 * target.rho * ring.rho
  for (let face = 0; face < 4; face += 2) {
    const height = target.z + (face - 1) * ring.z
    const squares = target.rho ** 2 + ring.rho ** 2 + height ** 2
    for (let i = 0; 2 * i <= size; i++) {
      const range = Math.sqrt(squares - product * cosines[i])
      const inverse = 1 / range
      const phase = wavenumber * range - target.phase
      const cos = weight * inverse * Math.cos(phase)
      const sin = weight * inverse * Math.sin(phase)
      const re = MONOPOLE_SHARE + (1 - MONOPOLE_SHARE) * height * inverse
      const im = ((1 - MONOPOLE_SHARE) * height * inverse * inverse) / wavenumber
      const mirror = 4 * ((size - i) & (size - 1)) + face
      values[4 * i + face] = values[mirror] = re * cos - im * sin
      values[4 * i + face + 1] = values[mirror + 1] = re * sin + im * cos
    }
  }
  fftQuads(values, size, -1)
  out.set(values.subarray(0, 4 * order + 4), at)
}
