import { type MeridianPoint, type ProgressListener, TooLarge, reachOfRing } from "@nearfar/geometry"
import { type ComplexMatrix, kernels, largest, sum } from "@nearfar/numerics"
import { MONOPOLE_SHARE, type SourceRings, effectiveWavenumber, highestHarmonic } from "./source-rings.ts"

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

/** A table that other threads work on while this one does something else. */
export interface StartedTable {
  /** The highest harmonic that reaches each target. */
  readonly orders: ReadonlyArray<number>
  readonly finish: (progress: ProgressListener) => GreenBlock[]
}

/** The Green's function by harmonic, for targets in rising order of radius. */
export function greenTable(
  sources: SourceRings,
  targets: ReadonlyArray<Target>,
  nepers: number,
  progress: ProgressListener
): GreenBlock[] | TooLarge {
  const started = startGreenTable(sources, targets, nepers)
  return started instanceof TooLarge ? started : started.finish(progress)
}

export function startGreenTable(
  sources: SourceRings,
  targets: ReadonlyArray<Target>,
  nepers: number
): StartedTable | TooLarge {
  const { rings, wavenumber } = sources
  const pairOrders = targets.map((target) => ordersAt(target, sources, nepers))
  const orders = pairOrders.map(largest)
  const ringOrders = new Int32Array(rings.length)
  for (const row of pairOrders) {
    for (let n = 0; n < rings.length; n++) ringOrders[n] = Math.max(ringOrders[n], row[n])
  }
  const shapes = Array.from({ length: largest(orders) + 1 }, (_, m) => ({
    rows: targets.length - orders.findIndex((order) => order >= m),
    columns: 2 * (rings.length - ringOrders.findIndex((order) => order >= m))
  }))
  const size = 16 * sum(shapes.map(({ rows, columns }) => rows * columns))
  if (size > MOST_BYTES) {
    const message = `The source fit needs ${(size / 1e9).toFixed(1)} GB for an antenna of this size, past its limit of ${MOST_BYTES / 1e9} GB. Check the units of --frequency and --aut-radius.`
    return new TooLarge({ size, limit: MOST_BYTES, message })
  }
  const pairs = { wavenumber, monopoleShare: MONOPOLE_SHARE, rings, targets, orders: pairOrders, shapes }
  const pending = kernels().greenBlocks(pairs)
  return {
    orders,
    finish: (progress) =>
      pending((done) => progress("Tabulating sources", done, targets.length)).map((matrix) => ({
        firstTarget: targets.length - matrix.rows,
        matrix
      }))
  }
}

/** The highest harmonic that each source ring sends to a target. */
function ordersAt({ rho, z }: Target, { rings, wavenumber }: SourceRings, nepers: number): Int32Array {
  const orders = new Int32Array(rings.length)
  for (let n = 0; n < rings.length; n++) {
    const gap = Math.sqrt((rho - rings[n].rho) ** 2 + (z - rings[n].z) ** 2)
    orders[n] = highestHarmonic(effectiveWavenumber(wavenumber, gap, nepers) * reachOfRing(rings[n], rho, z), nepers)
  }
  return orders
}
