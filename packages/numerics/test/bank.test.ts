import { afterEach, expect, test, vi } from "vitest"
import { dot, kernels, seededRandom } from "../src/index.ts"
import { looseBank } from "../src/kernels/bank.ts"
import { gap, randomArray, randomBand } from "./helpers.ts"

afterEach(() => vi.unstubAllEnvs())

test("a bank that is shared among threads gives the products and reductions of its matrices one by one", () => {
  vi.stubEnv("NEARFAR_THREADS", "2")
  const shapes = [...Array.from({ length: 60 }, (_, m) => ({ rows: 2000 - m, columns: 19 })), { rows: 3, columns: 5 }]
  const [housed, loose] = [kernels().newBank(shapes, 4), looseBank(kernels(), shapes, 4)]
  expect(housed.matrices[0].data.buffer).toBeInstanceOf(SharedArrayBuffer)
  const random = seededRandom(1)
  housed.matrices.forEach(({ data }, m) => {
    data.set(randomArray(random, data.length))
    loose.matrices[m].data.set(data)
  })
  const vectors = randomArray(random, 8 * (60 * 19 + 5))
  const band = randomBand(random, 2000, 2000, 3, (row) => Math.min(row, 1997))
  const [found, expected] = [housed, loose].map((bank) => {
    const reductions = bank.reduceWith(band, () => {})
    bank.forward(vectors)
    return { image: bank.images[7].data, back: bank.adjoint(), below: reductions[59].below }
  })
  for (const name of Object.keys(expected)) expect(gap(found[name], expected[name])).toBeLessThan(1e-12)
  const imagePower = housed.images.reduce((total, { data }) => total + dot(data, data), 0)
  expect(dot(vectors, found.back) / imagePower).toBeCloseTo(1, 12)
})
