import { describe, expect, test } from "vitest"
import { deg, layoutOf } from "../packages/geometry/src/index.ts"
import { pairPower, seededRandom, sum } from "../packages/numerics/src/index.ts"
import { exciteAntenna, peakVoltage, sourceElement } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { whitenessTest } from "../packages/transform/src/sources/safeguard/whiteness.ts"
import { TROUBLES, hardScan } from "./hard-scans.ts"
import {
  codesOf,
  errorDb,
  frequency,
  insideValidAngle,
  lopsidedArray,
  ringSetup,
  shareCovered,
  simulate,
  transform
} from "./scans.ts"

const fft = { transform: Transform.fft() }
const errorOf = async (scan, antenna, stages) => errorDb(insideValidAngle(await transform(scan, stages)), antenna)

test.each(TROUBLES)("with %s, the default is never 2 dB worse than the FFT", async (trouble) => {
  for (let draw = 0; draw < 8; draw++) {
    const { scan, antenna, facts } = hardScan(5000 + 100 * TROUBLES.indexOf(trouble) + draw, trouble)
    const [ours, theirs] = [await errorOf(scan, antenna), await errorOf(scan, antenna, fft)]
    expect(ours, JSON.stringify(facts)).toBeLessThan(theirs + 2)
  }
})

describe("a stray source beside a small antenna, on a λ/12 grid", () => {
  const main = lopsidedArray(1.2)
  const [stray] = exciteAntenna({ frequency, elements: [sourceElement([3.2, -1.5, -1], "x")] }, () => 0.1).elements
  const antenna = { frequency, elements: [...main.elements, stray] }
  const setup = { distance: 2, size: { radius: 1.4 }, layout: { kind: "grid", radius: 2.6, step: 1 / 12 } }
  const scan = simulate({ ...setup, antenna })

  test("ruins the most likely fit, and not the guarded one, whose bars hold the truth", async () => {
    const [result, ofFft] = [await transform(scan), await errorOf(scan, antenna, fft)]
    expect(await errorOf(scan, antenna, { transform: Transform.sources({ dampingDb: -140 }) })).toBeGreaterThan(
      ofFft + 10
    )
    expect(errorDb(insideValidAngle(result), antenna)).toBeLessThan(ofFft)
    expect(await errorOf(scan, antenna, { transform: Transform.sources() })).toBeLessThan(ofFft + 6)
    expect(result.reason).toMatch(/damping was raised/)
    expect(codesOf(result)).toContain("stray-sources")
    expect(shareCovered(result.withErrorBound(), antenna)).toBeGreaterThan(0.85)
  })

  test("without it, the fit keeps its lead and names nothing", async () => {
    const sound = simulate({ ...setup, antenna: main })
    const result = await transform(sound)
    expect(errorDb(insideValidAngle(result), main)).toBeLessThan((await errorOf(sound, main, fft)) - 25)
    expect(codesOf(result).filter((code) => /stray|too-small|poor-fit/.test(code))).toEqual([])
  })
})

describe("the quick test of a residual's whiteness", () => {
  const main = lopsidedArray(5)
  async function looksWhite(changes, spoil = () => {}) {
    const scan = simulate(ringSetup(5, { size: { radius: 5.2 }, noise: { gaussianDb: -50 }, ...changes }))
    spoil(scan)
    const { misfit, pattern } = await transform(scan)
    return whitenessTest(layoutOf(scan), pattern.validAngle)(misfit)
  }

  test.each([{ gaussianDb: -50 }, { floorDb: -50, amplitudeDb: 0.5, phase: deg(5) }])(
    "passes noise of %o",
    async (noise) => {
      expect(await looksWhite({ noise })).toBe(true)
    }
  )

  test("doubts a stray source that is 6 dB weaker than the noise", async () => {
    const stray = { frequency, elements: [sourceElement([7, -4, -0.5], "x")] }
    const { v1, v2 } = simulate(ringSetup(5, { antenna: stray, size: { radius: 5.2 } }))
    const noise = 2 * v1.re.length * 1e-5 * peakVoltage(simulate(ringSetup(5))) ** 2
    const { elements } = exciteAntenna(stray, () => Math.sqrt(noise / 4 / sum(pairPower(v1, v2))))
    expect(await looksWhite({ antenna: { frequency, elements: [...main.elements, ...elements] } })).toBe(false)
  })

  test("doubts a gain that steps from ring to ring, which comes back to no point", async () => {
    const step = ({ coordinates: { delta }, v1, v2 }) => {
      const gainOf = (i) => 1 + 0.02 * seededRandom(Math.round(1e4 * delta[i])).normal()
      for (const part of [v1.re, v1.im, v2.re, v2.im]) part.forEach((_, i) => (part[i] *= gainOf(i)))
    }
    expect(await looksWhite({}, step)).toBe(false)
  })

  test("doubts a gain that ripples over the plane", async () => {
    const ripple = ({ coordinates: { delta }, v1, v2 }) => {
      for (const part of [v1.re, v1.im, v2.re, v2.im])
        part.forEach((_, i) => (part[i] *= 1 + 0.05 * Math.sin(200 * delta[i])))
    }
    expect(await looksWhite({}, ripple)).toBe(false)
  })
})

test("on a λ/30 grid the fit is safe with a smooth gain error", async () => {
  const antenna = lopsidedArray(0.6)
  const scan = simulate({ antenna, distance: 0.8, layout: { kind: "grid", radius: 1.3, step: 1 / 30 } })
  const { x, y } = scan.coordinates
  for (const part of [scan.v1.re, scan.v1.im, scan.v2.re, scan.v2.im]) {
    part.forEach((value, i) => (part[i] = value * (1 + 0.01 * Math.sin(5 * x[i] + 1) * Math.cos(4 * y[i]))))
  }
  expect(await errorOf(scan, antenna)).toBeLessThan((await errorOf(scan, antenna, fft)) + 2)
})

test("a plane very close to the antenna goes to the FFT, and says why", async () => {
  const close = { antenna: lopsidedArray(1), size: { radius: 1.2 }, layout: { kind: "grid", radius: 2, step: 0.15 } }
  expect(await transform(simulate({ ...close, distance: 0.15 }))).toMatchObject({
    method: "fft",
    reason: expect.stringContaining("λ/3")
  })
  expect((await transform(simulate({ ...close, distance: 1.5 }))).method).toBe("sources")
})

test.each([
  { kind: "grid", radius: 2, validAngle: 45 },
  { kind: "grid", radius: 6, validAngle: 60 },
  { kind: "rings", radius: 3, validAngle: 50 },
  { kind: "rings", radius: 7, validAngle: 60 }
])(
  "the FFT's bar holds its truncation on a clean $kind of a $radius λ antenna",
  async ({ kind, radius, validAngle }) => {
    const setup = ringSetup(radius, { layout: { kind, validAngle: deg(validAngle) }, positionErrors: {} })
    const pattern = (await transform(simulate(setup), fft)).withErrorBound()
    expect(shareCovered(pattern, setup.antenna)).toBeGreaterThan(0.85)
    // A bar a tenth as wide must fail, or it would say nothing.
    expect(shareCovered(pattern, setup.antenna, 0.1)).toBeLessThan(0.7)
  }
)

test("a residual above −12 dB is always a warning, however faint the noise of each sample", async () => {
  const wide = { antenna: lopsidedArray(1), distance: 1.5, layout: { kind: "grid", radius: 14 } }
  const noisy = await transform(simulate({ ...wide, noise: { gaussianDb: -31 } }))
  expect(noisy.diagnostics.residualDb).toBeGreaterThan(-12)
  expect(codesOf(noisy)).toContain("poor-fit")
  expect(codesOf(await transform(simulate({ ...wide, noise: { gaussianDb: -50 } })))).not.toContain("poor-fit")
})

test("a scan with hardly a sample to spare says so, and a denser one does not", async () => {
  const codesAt = async (redundancy) => {
    const layout = { kind: "rings", validAngle: deg(60), redundancy }
    return codesOf(await transform(simulate(ringSetup(1, { layout, noise: { gaussianDb: -70 } }))))
  }
  expect(await codesAt(1)).toContain("few-samples")
  expect(await codesAt(2)).not.toContain("few-samples")
})

test("on a λ/2 grid, where a stray source radiates no more than noise would, it is still kept in the pattern", async () => {
  const main = lopsidedArray(5.5)
  const [stray] = exciteAntenna({ frequency, elements: [sourceElement([4.8, -6.4, -0.3], "x")] }, () => 1).elements
  const antenna = { frequency, elements: [...main.elements, stray] }
  const layout = { kind: "grid", validAngle: deg(57) }
  const scan = simulate({ antenna, distance: 4, size: { radius: 5.7 }, layout, noise: { gaussianDb: -70 } })
  const result = await transform(scan)
  expect(errorDb(insideValidAngle(result), antenna)).toBeLessThan((await errorOf(scan, antenna, fft)) + 2)
  expect(codesOf(result)).not.toContain("outliers")
})
