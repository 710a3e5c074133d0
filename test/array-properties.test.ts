import * as fc from "fast-check"
import { expect, test } from "vitest"
import { deg } from "../packages/geometry/src/index.ts"
import { figuresOfMerit, ludwig3 } from "../packages/pattern/src/index.ts"
import { exactPattern } from "../packages/synthetic/src/index.ts"
import { chebyshevTaper } from "../packages/synthetic/src/tapers.ts"
import {
  antennaOf,
  asWeights,
  codesOf,
  covered,
  errorDb,
  feedsOf,
  flagged,
  grid,
  lambda,
  lattice,
  polar,
  product,
  scanOf,
  wavelength,
  withErrors
} from "./arrays.ts"

const element = { model: "huygens", polarisation: ludwig3(deg(90)) }
const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((step) => low + ((high - low) * step) / 1000)
const ascending = (a, b) => a - b

const randomArrays = fc.record({
  columns: fc.integer({ min: 5, max: 12 }),
  rows: fc.integer({ min: 5, max: 12 }),
  pitch: between(0.45, 0.8),
  triangular: fc.boolean(),
  edgeTaperDb: between(0, 10),
  steering: between(-0.3, 0.3),
  levelDb: between(0.3, 1),
  noiseDb: between(-70, -45),
  distance: between(2, 4),
  places: fc.uniqueArray(between(0, 0.999), { minLength: 2, maxLength: 4 }),
  seed: fc.integer({ min: 1, max: 1e6 })
})

test("every dead and reversed element is found, and the uncertainties cover 90 to 99% of the errors", async () => {
  const bands = { dense: { inside: 0, all: 0 }, sparse: { inside: 0, all: 0 } }
  const holds = async ({
    columns,
    rows,
    pitch,
    triangular,
    edgeTaperDb,
    steering,
    levelDb,
    noiseDb,
    distance,
    places,
    seed
  }) => {
    const layout = lattice(columns, rows, pitch, triangular)
    const radius = Math.hypot(layout.x[0], layout.y[0])
    const weights = Array.from(layout.x, (x, n) =>
      polar(
        10 ** ((-edgeTaperDb * (Math.hypot(x, layout.y[n]) / radius) ** 2) / 20),
        (2 * Math.PI * steering * x) / wavelength
      )
    )
    const faulty = [...new Set(places.map((place) => Math.floor(place * weights.length)))]
    const [dead, reversed] = [0, 1].map((parity) => faulty.filter((_, i) => i % 2 === parity).sort(ascending))
    const feeds = withErrors(weights, { seed, levelDb, phaseDeg: 10 * levelDb, dead, reversed })
    const range = {
      distance: lambda(distance),
      layout: grid(radius / wavelength + 1.5 * distance),
      noise: { gaussianDb: noiseDb },
      seed
    }
    const found = await feedsOf(await scanOf(antennaOf(layout, feeds), range), {
      layout: { ...layout, weights: asWeights(weights) },
      element
    })
    expect([flagged(found, "dead"), flagged(found, "reversed")]).toEqual([dead, reversed])
    expect(codesOf(found)).not.toContain("element-misfit")
    const band = pitch < 0.55 ? bands.dense : bands.sparse
    band.inside += covered(found, feeds)
    band.all += feeds.length
  }
  await fc.assert(fc.asyncProperty(fc.noBias(randomArrays), holds), { seed: 1, numRuns: 24, endOnFailure: true })
  for (const { inside, all } of Object.values(bands)) {
    expect(inside / all).toBeGreaterThan(0.9)
    expect(inside / all).toBeLessThan(0.99)
  }
})

test("the same holds for an array large enough to be solved by iteration", async () => {
  const layout = lattice(26, 26, 0.48)
  const weights = Array.from(layout.x, () => polar(1, 0))
  const [dead, reversed] = [
    [0, 100, 101, 400],
    [333, 500]
  ]
  const feeds = withErrors(weights, { dead, reversed })
  const scan = await scanOf(antennaOf(layout, feeds), { layout: grid(9.5), distance: lambda(2) })
  const found = await feedsOf(scan, { layout: { ...layout, weights: asWeights(weights) }, element })
  expect([flagged(found, "dead"), flagged(found, "reversed")]).toEqual([dead, reversed])
  expect(covered(found, feeds) / feeds.length).toSatisfy((share) => share > 0.9 && share < 0.99)
  // The commanded weights themselves are within −19 dB of the sound elements' feeds.
  expect(errorDb(found, feeds)).toBeLessThan(-25)
  expect(codesOf(found)).toContain("feeds-undetermined")
})

test.each([0.45, 0.55, 0.7])(
  "loading the corrections restores a 30 dB taper's sidelobes at a pitch of %f λ",
  async (pitch) => {
    const layout = lattice(12, 12, pitch)
    const taper = chebyshevTaper(12, 30)
    const weights = Array.from(layout.x, (_, n) => polar(taper[n % 12] * taper[Math.floor(n / 12)], 0))
    const feeds = withErrors(weights, { levelDb: 1, phaseDeg: 15, reversed: [66] })
    const scan = await scanOf(antennaOf(layout, feeds), { layout: grid(9) })
    const found = await feedsOf(scan, {
      layout: { ...layout, weights: asWeights(weights) },
      element,
      phaseBits: 6,
      attenuatorStepDb: 0.25
    })
    const loaded = found.elements.map(({ correction }, n) =>
      product(feeds[n], polar(10 ** (correction.levelDb / 20), correction.phase))
    )
    const sidelobeOf = (pattern) => figuresOfMerit(pattern).highestSidelobe.levelDb
    const [designed, before, after] = [weights, feeds, loaded].map((each) =>
      sidelobeOf(exactPattern(antennaOf(layout, each)))
    )
    expect(designed).toSatisfy((level) => level < -30 && level > -30.5)
    expect(before).toBeGreaterThan(designed + 5)
    expect(Math.abs(after - designed)).toBeLessThan(1)
    expect(Math.abs(sidelobeOf(found.patterns.corrected) - after)).toBeLessThan(0.5)
    for (const { correction } of found.elements) {
      expect(correction.levelDb).toBeLessThanOrEqual(0)
      for (const steps of [correction.levelDb / 0.25, correction.phase / deg(5.625)])
        expect(steps).toBeCloseTo(Math.round(steps), 9)
    }
  }
)
