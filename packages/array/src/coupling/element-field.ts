import { radiansOf, wavenumberOf } from "@nearfar/geometry"
import {
  type Quads,
  TWO_PI,
  complexMatrix,
  dampedSystem,
  dot,
  fftRows,
  gaussLegendre,
  largest,
  mostLikelyDamping,
  sum,
  tabulate,
  toQuads
} from "@nearfar/numerics"
import { type Pattern, thetaPhiGrid } from "@nearfar/pattern"
import { type ProbeResponse, observe } from "@nearfar/probe"
import { TOLERANCE } from "./layers.ts"
import { type ElementField, type WaveOrder, fieldOfWaves, legendreColumn, nearFieldFactors } from "./spherical-waves.ts"

/** The pattern is sampled on enough rings and azimuths for spherical waves of every degree that `SIZES` can hold. */
const RINGS = 48
const AZIMUTHS = 64
const MOST_DEGREE = 40
/** The sizes ka that are tried for the element and the probe together: from a tenth of a wavelength to three. */
const SIZES = [0.6, 1.2, 2.4, 4, 6.5, 10, 18]
/** A source that reached nearer to the probe than this share of their distance would have no near field to speak of. */
const LARGEST_SHARE = 0.7

interface Rings {
  readonly theta: Float64Array
  /** The roots of the quadrature's weights. */
  readonly scale: Float64Array
  /** For each order m ≥ 0 that has any power: rows for both channels of +m, then of −m, with a column for each ring. */
  readonly orders: ReadonlyArray<{ readonly order: number; readonly data: Float64Array }>
}

function ringHarmonics(element: Pattern, probe: ProbeResponse): Rings {
  const { nodes: theta, weights } = gaussLegendre(RINGS, 0, Math.min(Math.PI / 2, element.validAngle))
  const scale = weights.map((weight, ring) => Math.sqrt(weight * Math.sin(theta[ring])))
  const phi = tabulate(AZIMUTHS, (i) => (TWO_PI * i) / AZIMUTHS)
  const { sx, sy } = observe(element, probe).at(thetaPhiGrid(radiansOf(theta), radiansOf(phi)))
  const table: Quads = toQuads(sx, sy)
  fftRows(table, AZIMUTHS, -1, RINGS, AZIMUTHS)
  const orders = Array.from({ length: AZIMUTHS / 2 }, (_, order) => ({
    order,
    data: tabulate(8 * RINGS, (at) => {
      const [row, ring] = [Math.floor(at / (2 * RINGS)), (at >> 1) % RINGS]
      if (row > 1 && order === 0) return 0
      const cell = ring * AZIMUTHS + (row > 1 ? AZIMUTHS - order : order)
      return (table[4 * cell + 2 * (row & 1) + (at & 1)] * scale[ring]) / AZIMUTHS
    })
  }))
  const powers = orders.map(({ data }) => dot(data, data))
  return { theta, scale, orders: orders.filter((_, m) => powers[m] > (TOLERANCE / 3) ** 2 * sum(powers)) }
}

/** |h_l| over its far value, at each degree. */
function growth(x: number): Float64Array {
  const factors = nearFieldFactors(x, new Float64Array(2 * (MOST_DEGREE + 1)))
  return tabulate(MOST_DEGREE + 1, (l) => Math.hypot(factors[2 * l], factors[2 * l + 1]))
}

/** The waves of a source of size ka that match the rings, and the marginal likelihood of that size. */
function wavesOfSize({ theta, scale, orders }: Rings, size: number): { waves: WaveOrder[]; likelihood: number } {
  // Such a source radiates degree l in proportion to j_l(ka), which falls as h_l(ka) grows.
  const expected = growth(size).map((value) => 1 / value)
  const degrees = expected.findLastIndex((value) => value > TOLERANCE ** 1.5) + 1
  const fits = orders.map(({ order, data }) => {
    const model = complexMatrix(RINGS, Math.max(1, degrees - order))
    const column = legendreColumn(order, model.columns)
    theta.forEach((angle, ring) =>
      column(Math.cos(angle), Math.sin(angle)).forEach((value, i) => {
        model.data[2 * (ring * model.columns + i)] = value * scale[ring] * expected[order + i]
      })
    )
    const system = dampedSystem(model)
    return { order, system, rows: order === 0 ? 2 : 4, problem: system.pose({ rows: 4, columns: RINGS, data }) }
  })
  // An exact pattern is taken as good to the tolerance only, so that no size wins by fitting its rounding.
  const floor = (TOLERANCE / 3) ** 2 * sum(orders.map(({ data }) => dot(data, data)))
  const evidence = {
    count: RINGS * sum(fits.map(({ rows }) => rows)),
    scale: largest(fits.map(({ system }) => system.scale)),
    cost: (damping: number): number => floor + sum(fits.map(({ problem }) => problem.cost(damping))),
    logDeterminant: (damping: number): number =>
      sum(fits.map(({ system, rows }) => rows * system.logDeterminant(damping)))
  }
  const damping = mostLikelyDamping(evidence)
  const waves = fits.map(({ order, problem }) => {
    const { columns, data } = problem.solve(damping)
    const coefficientAt = (at: number): number =>
      data[2 * (((at >> 1) & 3) * columns + (at >> 3)) + (at & 1)] * expected[order + (at >> 3)]
    return { order, coefficients: tabulate(8 * columns, coefficientAt) }
  })
  return { waves, likelihood: -evidence.count * Math.log(evidence.cost(damping)) - evidence.logDeterminant(damping) }
}

/** Leaves out the high degrees that even the nearest sample does not feel. */
function pruned(waves: ReadonlyArray<WaveOrder>, nearest: number): WaveOrder[] {
  const felt = growth(nearest)
  const floor = (TOLERANCE / 10) * largest(waves.map(({ coefficients }) => largest(coefficients.map(Math.abs))))
  return waves.flatMap(({ order, coefficients }) => {
    const last = coefficients.findLastIndex((value, at) => Math.abs(value) * felt[order + (at >> 3)] > floor)
    return last < 0 ? [] : { order, coefficients: coefficients.slice(0, 8 * ((last >> 3) + 1)) }
  })
}

/**
 * The voltages that one element gives the probe, no nearer than `clearance`. Each channel obeys the scalar wave equation
 * in the probe's position, so its far field fixes it everywhere as a sum of spherical waves. Only the forward half of that
 * far field is known, so the waves are fitted, as those of the source size that explains it best.
 */
export function elementField(element: Pattern, probe: ProbeResponse, clearance: number): ElementField {
  const wavenumber = wavenumberOf(element.frequency)
  const rings = ringHarmonics(element, probe)
  if (rings.orders.length === 0) return () => {}
  let best = wavesOfSize(rings, SIZES[0])
  for (const size of SIZES.slice(1).filter((each) => each < LARGEST_SHARE * wavenumber * clearance)) {
    const next = wavesOfSize(rings, size)
    if (next.likelihood > best.likelihood) best = next
    else if (size > SIZES[2]) break
  }
  return fieldOfWaves(pruned(best.waves, wavenumber * clearance), wavenumber)
}
