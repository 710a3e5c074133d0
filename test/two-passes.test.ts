import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import * as Effect from "effect/Effect"
import { afterAll, expect, test } from "vitest"
import { deg, keepSamples, radiiOf, sampleCount, toCartesian } from "../packages/geometry/src/index.ts"
import { exactPattern } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { readScan, writeScan } from "../src/io.ts"
import { antenna, logOf, misread, twoPasses, withGain } from "./logs.ts"
import { change, codesOf, errorDb, refusal, transform } from "./scans.ts"

const fft = { transform: Transform.fft() }
const noise = { gaussianDb: -60 }
const rings = [1, 2].map((seed) => logOf("rings", seed, { noise }))
const onRings = twoPasses(...rings)

function shiftedGrid() {
  const { x, y } = logOf("grid").coordinates
  return logOf("grid", 2, {
    noise,
    layout: { kind: "cartesian", x: x.map((at) => at + 0.2), y: y.map((at) => at - 0.13) }
  })
}

test.each([
  ["the arm frame", () => rings, {}],
  ["the arm frame, by the FFT", () => rings, fft],
  [
    "the polar frame",
    () => [1, 2].map((seed) => logOf("polar", seed, { noise, positionErrors: { radial: 0.25, azimuthal: 0.4 } })),
    {}
  ],
  ["a spiral and rings", () => [logOf("spiral", 1, { noise }), rings[1]], {}],
  [
    "two grids and no size",
    () => [logOf("grid", 1, { noise }), shiftedGrid()].map((scan) => change(scan, { antenna: undefined })),
    {}
  ]
])("two passes are as good as one, and as noisy: %s", async (_, passes, stages) => {
  const [first, second] = passes()
  const [one, two] = [await transform(first, stages), await transform(twoPasses(first, second), stages)]
  expect(codesOf(two)).toEqual(["two-passes", ...codesOf(one)])
  expect(errorDb(two, antenna)).toBeLessThan(errorDb(one, antenna) + 3)
  if (one.diagnostics.noiseDb !== undefined) expect(Math.abs(two.diagnostics.noiseDb + 60)).toBeLessThan(1)
})

test("the 95% bars of two passes hold about 95% of the errors", async () => {
  let [inside, all] = [0, 0]
  for (const seed of [3, 5, 7]) {
    const result = await transform(twoPasses(logOf("rings", seed, { noise }), logOf("rings", seed + 1, { noise })))
    const found = result.withErrorBound().at(result.farField.directions)
    const truth = exactPattern(antenna).at(found.directions)
    found.errorBound.forEach((bound, i) => {
      const gaps = ["eTheta", "ePhi"].flatMap((name) =>
        ["re", "im"].map((part) => found[name][part][i] - truth[name][part][i])
      )
      inside += Number(Math.hypot(...gaps) <= bound)
      all++
    })
  }
  expect(inside / all).toBeGreaterThan(0.88)
  expect(inside / all).toBeLessThan(0.995)
})

test("passes at the same positions are paired as they are", async () => {
  const result = await transform(twoPasses(rings[0], rings[0]))
  expect([result.scan.v1, result.scan.v2, codesOf(result)]).toEqual([rings[0].v1, rings[0].v2, []])
})

test("a wild position and a lost voltage are named with their pass", async () => {
  const spoilt = [misread(rings[0], [50], 1, deg(127)), rings[1]].map((scan) =>
    withGain(scan, (row) => [row === 30 ? 0 : 1, 0])
  )
  const result = await transform(twoPasses(...spoilt), { transform: Transform.sources({ dropOutliers: true }) })
  expect(result.diagnostics.outliers.map(({ line }) => line)).toEqual([60, 40, 40])
  expect(result.warnings[0].message).toMatch(/v1 line 60 at/)
  expect(errorDb(result, antenna)).toBeLessThan(-55)
})

test("a pass that is too sparse or absent is refused, and one that stops early narrows the valid angle", async () => {
  const sparse = keepSamples(rings[1], (row) => row % 2 === 0)
  expect(await refusal(twoPasses(rings[0], sparse))).toMatchObject({
    _tag: "SamplingGap",
    message: expect.stringMatching(/pass of v2/)
  })
  expect((await refusal(keepSamples(onRings, (row) => onRings.channel[row] === 1))).message).toMatch(/No row holds v2/)
  const radii = radiiOf(toCartesian(rings[1].coordinates))
  const early = keepSamples(rings[1], (row) => radii[row] < 5)
  const [result, alone] = [await transform(twoPasses(rings[0], early)), await transform(early)]
  expect(result.pattern.validAngle).toBeCloseTo(alone.pattern.validAngle, 6)
})

const folder = mkdtempSync(join(tmpdir(), "passes-"))
afterAll(() => rmSync(folder, { recursive: true }))

test("two files, one file with a column of channels, and a written copy all give the same scan", async () => {
  const head = `# frequency: ${onRings.frequency} Hz\n# distance: 3 m\n# arm-length: 40 m\n# probe-frame: arm\nalpha_rad,delta_rad,re,im`
  const rows = rings.map(({ coordinates: { alpha, delta }, ...scan }, pass) => {
    const { re, im } = pass === 0 ? scan.v1 : scan.v2
    return Array.from(alpha, (_, row) => [alpha[row], delta[row], re[row], im[row]].join())
  })
  const file = (name, lines) => (writeFileSync(join(folder, name), `${lines.join("\n")}\n`), join(folder, name))
  const fromTwo = await Effect.runPromise(
    readScan(file("1.csv", [head, ...rows[0]]), { secondChannel: file("2.csv", [head, ...rows[1]]) })
  )
  const marked = rows.flatMap((pass, i) => pass.map((row) => `${row},${90 * i}`))
  const fromOne = await Effect.runPromise(readScan(file("both.csv", [`${head},channel`, ...marked])))
  await Effect.runPromise(writeScan(join(folder, "copy.csv"), fromTwo))
  const copy = await Effect.runPromise(readScan(join(folder, "copy.csv")))
  expect(readFileSync(join(folder, "copy.csv"), "utf8")).toMatch(/nearfar-scan: 2/)
  for (const scan of [fromTwo, fromOne, copy]) {
    expect(scan.channel).toEqual(onRings.channel)
    for (const row of [5, sampleCount(scan) - 5]) {
      const name = `v${scan.channel[row]}`
      expect(scan[name].im[row] / onRings[name].im[row]).toBeCloseTo(1, 6)
      expect(scan.coordinates.alpha[row]).toBeCloseTo(onRings.coordinates.alpha[row], 8)
    }
  }
})
