import { type Stencils, largest, smallest } from "@nearfar/numerics"
import { TOLERANCE } from "./layers.ts"

/** An even lattice along one axis, on which a field that varies no faster than k is interpolated. */
export interface LatticeAxis {
  readonly start: number
  readonly step: number
  readonly count: number
  readonly taps: number
  /** The width of the gap between the field's spectrum and its first alias, over the sampling rate. */
  readonly guard: number
}

/** Knab's bound on the error is exp(−π·guard·taps/2). */
export const tapsFor = (guard: number): number => 2 * Math.ceil(-Math.log(TOLERANCE) / (Math.PI * guard))

export function latticeAxis(positions: Float64Array, step: number, wavelength: number): LatticeAxis {
  const guard = 1 - (2 * step) / wavelength
  const taps = tapsFor(guard)
  const start = smallest(positions) - (taps / 2 - 0.5) * step
  return { start, step, taps, guard, count: Math.floor((largest(positions) - start) / step) + taps / 2 + 1 }
}

/** Each position's first node, and its weights by Knab's windowed sinc. */
function weightsOn({ start, step, taps, guard }: LatticeAxis, positions: Float64Array): [Int32Array, Float64Array] {
  const [firsts, weights] = [new Int32Array(positions.length), new Float64Array(taps * positions.length)]
  const sharpness = (Math.PI * guard * taps) / 2
  positions.forEach((position, i) => {
    const place = (position - start) / step
    firsts[i] = Math.floor(place) - taps / 2 + 1
    for (let tap = 0; tap < taps; tap++) {
      const offset = place - firsts[i] - tap
      const root = Math.sqrt(Math.max(1e-20, 1 - ((2 * offset) / taps) ** 2))
      const sinc = offset === 0 ? 1 : Math.sin(Math.PI * offset) / (Math.PI * offset)
      weights[i * taps + tap] = (sinc * Math.sinh(sharpness * root)) / (root * Math.sinh(sharpness))
    }
  })
  return [firsts, weights]
}

/** For a table `columns` wide, whose rows run along x. */
export function stencilsOn(
  [across, down]: ReadonlyArray<LatticeAxis>,
  { x, y }: { readonly x: Float64Array; readonly y: Float64Array },
  columns: number
): Stencils {
  const [firstColumns, columnWeights] = weightsOn(across, x)
  const [firstRows, rowWeights] = weightsOn(down, y)
  const starts = firstRows.map((row, i) => row * columns + firstColumns[i])
  return { columns, rowTaps: down.taps, columnTaps: across.taps, starts, rowWeights, columnWeights }
}
