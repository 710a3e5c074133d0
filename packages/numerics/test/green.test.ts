import { afterEach, expect, test, vi } from "vitest"
import { TWO_PI, seededRandom } from "../src/index.ts"
import { plainKernels } from "../src/kernels/plain.ts"
import { pointFields } from "../src/kernels/plain-points.ts"
import { simdKernels } from "../src/kernels/simd.ts"
import { gap } from "./helpers.ts"

const simd = simdKernels()
const quiet = () => {}
const joined = (arrays) => new Float64Array(arrays.flatMap((array) => [...array]))

/** Inner rings and targets drop out as the harmonic rises, as they do in a real table. Lengths are in wavelengths. */
function pairsOf(ringCount, targetCount, radius) {
  const rings = Array.from({ length: ringCount }, (_, n) => ({ rho: (radius * (n + 0.5)) / ringCount, z: 0.4 }))
  const targets = Array.from({ length: targetCount }, (_, t) => ({
    rho: (2 * radius * t) / targetCount,
    z: 5,
    phase: t
  }))
  const orderAt = (rho) => Math.ceil(TWO_PI * rho) + 20
  const orders = targets.map((target) => Int32Array.from(rings, (ring) => orderAt(Math.min(ring.rho, target.rho))))
  const shapes = Array.from({ length: orders.at(-1).at(-1) + 1 }, (_, m) => ({
    rows: orders.filter((row) => row.at(-1) >= m).length,
    columns: 2 * orders.at(-1).filter((order) => order >= m).length
  }))
  return { wavenumber: TWO_PI, monopoleShare: 0.2, rings, targets, orders, shapes }
}

afterEach(() => vi.unstubAllEnvs())

test.each([
  ["plain", plainKernels],
  ["SIMD", simd]
])("the %s Green's function matches a direct sum round the ring", (_, kernels) => {
  const pairs = pairsOf(5, 7, 3)
  const blocks = kernels.greenBlocks(pairs)(quiet)
  const [ring, target, steps, rise] = [pairs.rings[4], pairs.targets[5], 500, 1e-5]
  for (const m of [0, 1, 6, 13]) {
    const expected = [-ring.z, ring.z].flatMap((depth) => {
      const harmonic = (height, part) => {
        let total = 0
        for (let phi = 0; phi < TWO_PI - 1e-9; phi += TWO_PI / steps) {
          const range = Math.hypot(target.rho - ring.rho * Math.cos(phi), ring.rho * Math.sin(phi), height + depth)
          total += (part(TWO_PI * range - target.phase) * Math.cos(m * phi)) / range
        }
        return (Math.sqrt(ring.rho) * total) / steps
      }
      const slope = (part) => (harmonic(target.z + rise, part) - harmonic(target.z - rise, part)) / (2 * rise * TWO_PI)
      return [
        0.2 * harmonic(target.z, Math.cos) + 0.8 * slope(Math.sin),
        0.2 * harmonic(target.z, Math.sin) - 0.8 * slope(Math.cos)
      ]
    })
    const { rows, columns, data } = blocks[m]
    const end = 2 * (rows - 1) * columns
    expect(gap(data.slice(end - 4, end), new Float64Array(expected))).toBeLessThan(1e-7)
  }
})

test.each([
  ["copied", pairsOf(8, 12, 3)],
  ["housed", pairsOf(25, 36, 6)]
])("a %s table and its reductions match their plain twins", (_, pairs) => {
  const [blocks, expected] = [simd, plainKernels].map((kernels) => kernels.greenBlocks(pairs)(quiet))
  expect(gap(joined(blocks.map(({ data }) => data)), joined(expected.map(({ data }) => data)))).toBeLessThan(1e-11)
  // Only the first mirrors are compared: the later ones of a nearly singular matrix are rounding noise.
  const firstSteps = (kernels) =>
    joined(kernels.reduceGrams(blocks, quiet).flatMap(({ packed, below }) => [packed.slice(-2), below.slice(-2)]))
  expect(gap(firstSteps(simd), firstSteps(plainKernels))).toBeLessThan(1e-11)
  expect(blocks.some(({ rows, columns }) => rows > columns) && blocks.some(({ rows, columns }) => rows < columns)).toBe(
    true
  )
})

test("a large table and its reductions are the same to the bit on one thread and on three", () => {
  const pairs = pairsOf(100, 110, 32)
  const [alone, together] = ["1", "3"].map((threads) => {
    vi.stubEnv("NEARFAR_THREADS", threads)
    const blocks = simd.greenBlocks(pairs)(quiet)
    const arrays = [...blocks.map(({ data }) => data), ...simd.reduceGrams(blocks, quiet).flatMap(Object.values)]
    return arrays.map(({ buffer, byteOffset, byteLength }) => Buffer.from(buffer, byteOffset, byteLength))
  })
  expect([alone, together].map(([{ buffer }]) => buffer instanceof SharedArrayBuffer)).toEqual([false, true])
  expect(together.findIndex((bytes, index) => !bytes.equals(alone[index]))).toBe(-1)
})

test("the fields of point sources are spherical waves of unit norm, whose Gram matrix SIMD reduces alike", () => {
  const points = Float64Array.of(0, 3, 0, 0, 0, 12, 4, 4, 5.25)
  const sources = Float64Array.of(0, -1.3, 2, 0.4, 0, 0.7, 1, -3, 0, 0.2, -0.1, 0.5)
  const { data } = pointFields(points, sources)
  const far = Math.hypot(12, 5.25)
  const norm = Math.hypot(1 / 4, 1 / 5, 1 / far)
  const expected = [1 / 4, 0, 1 / 5, 0, Math.cos(TWO_PI * far) / far, Math.sin(TWO_PI * far) / far]
  expected.forEach((value, at) => expect(data[8 * (at >> 1) + (at & 1)]).toBeCloseTo(value / norm, 10))
  const [fast, plain] = [simd, plainKernels].map((own) => own.reducePointFields(points, sources))
  expect(gap(joined([fast.packed, fast.below]), joined([plain.packed, plain.below]))).toBeLessThan(1e-9)
})

test.each([false, true])("the first point at each place is that of a direct search, with heights: %s", (hasHeights) => {
  const random = seededRandom(4)
  const [x, y, z] = [30, 30, 2].map((span) => Float64Array.from({ length: 701 }, () => random.uniform(-span, span)))
  const isThere = (i, j) => Math.hypot(x[i] - x[j], y[i] - y[j]) <= 1 && (!hasHeights || Math.abs(z[i] - z[j]) <= 0.8)
  const firsts = []
  for (const i of x.keys()) firsts.push(firsts.find((first, j) => first === j && isThere(i, j)) ?? i)
  expect(new Set(firsts).size).toBeLessThan(650)
  for (const own of [simd, plainKernels])
    expect([...own.firstsAtPlace({ x, y, z: hasHeights ? z : undefined }, 1, 0.8)]).toEqual(firsts)
})
