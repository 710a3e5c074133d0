import { millerStart } from "../bessel.ts"
import type { Quads } from "../complex.ts"
import { largest } from "../vectors.ts"
import type { Kernels } from "./kernels.ts"
import type { SeriesGrid } from "./operands.ts"
import { putAxis, twiddlesFor } from "./simd-tables.ts"
import type { Workspace } from "./workspace.ts"

/** So many cones stay in the cache while every ring is added to them. */
const CONES_PER_CALL = 16

/** The kernels of Fourier series round a ring. */
export function ringKernels(
  space: Workspace
): Pick<Kernels, "circleValues" | "circleMoments" | "durbin" | "solveToeplitz" | "coneHarmonics"> {
  const { wasm } = space
  const putCircle = ({ axis, correction }: SeriesGrid, sign: 1 | -1, angles: Float64Array): number[] => [
    putAxis(space.clear(), axis),
    space.put(correction),
    space.put(twiddlesFor(axis.period, sign)),
    space.put(angles),
    angles.length
  ]

  return {
    circleValues(grid, angles, harmonics) {
      const circle = putCircle(grid, 1, angles)
      const [given, values] = [space.put(harmonics), space.reserve(4 * angles.length)]
      wasm.circleValues(...circle, given, harmonics.length >> 3, values, space.reserve(16 * grid.axis.period))
      return space.view(values, 4 * angles.length).slice()
    },

    circleMoments(grid, angles, values, order) {
      const circle = putCircle(grid, -1, angles)
      const [given, moments] = [space.put(values), space.reserve(8 * order + 4)]
      wasm.circleMoments(...circle, moments, order, given, space.reserve(16 * grid.axis.period))
      return space.view(moments, 8 * order + 4).slice()
    },

    durbin(lags, mostVariance) {
      const most = lags.length / 4
      const [given, predictor, trial, best] = [
        space.clear().put(lags),
        space.zeros(2 * most),
        space.zeros(2 * most),
        space.reserve(most + 2)
      ]
      wasm.durbin(given, most, mostVariance, predictor, trial, best)
      const [size, error] = space.view(best, 2)
      const variances = space.view(best + 16, (size + 1) / 2).slice()
      return { predictor: space.view(predictor, 2 * size).slice(), error, variances }
    },

    solveToeplitz(factors, values): Quads {
      const size = factors.length / 4
      const factorsAt = space.clear().put(factors)
      const [forwards, backwards] = [space.put(twiddlesFor(size, -1)), space.put(twiddlesFor(size, 1))]
      const terms = space.put(values, space.reserve(16 * size))
      wasm.solveToeplitz(factorsAt, size, values.length / 4, forwards, backwards, terms)
      return space.view(terms, values.length).slice()
    },

    coneHarmonics({ wavenumber, rings, strengths, factors }, { thetas, gains, size, columns }, table) {
      space.clear()
      const blocks = new Int32Array(strengths.flatMap(({ columns: count, data }) => [space.put(data), count]))
      const harmonics = [space.put(blocks), strengths.length, space.put(factors)]
      // The kernel takes cones in pairs, so an odd last one is followed by a spare.
      const lists = [thetas.map(Math.sin), thetas.map(Math.cos), gains].map((list) =>
        space.put(list, space.zeros(list.length + 1))
      )
      const places = space.put(new Float64Array(rings.flatMap(({ rho, z }) => [rho, z])))
      const longest = millerStart(wavenumber * largest(rings.map(({ rho }) => rho)))
      const scratch = space.reserve(16 * strengths.length + 2 * longest + 16)
      const rows = space.reserve(4 * columns * CONES_PER_CALL)
      for (let from = 0; from < thetas.length; from += CONES_PER_CALL) {
        const count = Math.min(CONES_PER_CALL, thetas.length - from)
        const sums = space.view(rows, 4 * columns * count).fill(0)
        const cones = [...lists.map((list) => list + 8 * from), count, rows, size, columns]
        wasm.addRingsToCones(wavenumber, places, rings.length, ...harmonics, ...cones, scratch)
        table.set(sums, 4 * columns * from)
      }
    }
  }
}
