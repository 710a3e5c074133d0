import { expect, test } from "vitest"
import { deg } from "../packages/geometry/src/index.ts"
import { antennaSize, shiftAntenna } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"
import { change, codesOf, errorDb, lopsidedArray, ringSetup, simulate, transform } from "./scans.ts"

const warningOf = ({ warnings }, wanted) => warnings.find(({ code }) => code === wanted)

test.each([
  { kind: "grid", radius: 2, sidelobeDb: undefined },
  { kind: "grid", radius: 4, sidelobeDb: 40 },
  { kind: "rings", radius: 3, sidelobeDb: undefined },
  { kind: "rings", radius: 8, sidelobeDb: 40 },
  { kind: "spiral", radius: 3, sidelobeDb: 30 }
])(
  "the radius of a $radius λ antenna is found from a noisy $kind, and serves as well as the true one",
  async (drawn) => {
    const antenna = lopsidedArray(drawn.radius, { sidelobeDb: drawn.sidelobeDb })
    const layout = { kind: drawn.kind, validAngle: deg(62) }
    const scan = simulate({ antenna, distance: 4, layout, noise: { gaussianDb: -55 } })
    const result = await transform(change(scan, { antenna: undefined, sizeFromData: true }))
    expect(result.method).toBe("sources")
    expect(result.diagnostics.foundRadius).toBeGreaterThan(drawn.radius)
    expect(result.diagnostics.foundRadius).toBeLessThan(drawn.radius + 1.3)
    expect(codesOf(result).filter((code) => /size|small|centre/.test(code))).toEqual([])
    expect(errorDb(result, antenna)).toBeLessThan(errorDb(await transform(scan), antenna) + 4)
  }
)

test("with no size a grid keeps the FFT, and rings find their size by either method", async () => {
  const grid = simulate({ antenna: lopsidedArray(2), distance: 3, layout: { kind: "grid" } })
  const byFft = await transform(change(grid, { antenna: undefined }))
  expect([byFft.method, byFft.diagnostics.foundRadius]).toEqual(["fft", undefined])
  const setup = ringSetup(4)
  for (const stages of [{}, { transform: Transform.fft() }]) {
    const result = await transform(change(simulate(setup), { antenna: undefined }), stages)
    expect(warningOf(result, "size-found").remedy).toEqual({
      "aut-radius": `${1000 * result.diagnostics.foundRadius}mm`
    })
    expect(errorDb(result, setup.antenna)).toBeLessThan(-40)
  }
})

test("an understated radius gets the one that was found, which mends it", async () => {
  const scan = simulate({
    antenna: lopsidedArray(3),
    distance: 3,
    layout: { kind: "grid" },
    noise: { gaussianDb: -60 }
  })
  const { remedy } = warningOf(await transform(change(scan, { antenna: { radius: 2 } })), "antenna-too-small")
  const radius = Number.parseFloat(remedy["aut-radius"]) / 1000
  expect(radius).toBeGreaterThan(3)
  expect(codesOf(await transform(change(scan, { antenna: { radius } })))).not.toContain("antenna-too-small")
})

test.each([
  { name: "a stated size", size: { radius: 1.8 } },
  { name: "no size", size: undefined }
])("a grid that counts from its corner, with $name, is told its --scan-origin", async ({ size }) => {
  const scan = simulate({ antenna: lopsidedArray(1.5), distance: 3, layout: { kind: "grid", radius: 6 } })
  const { x, y } = scan.coordinates
  const coordinates = { kind: "cartesian", x: x.map((value) => value + 6), y: y.map((value) => value + 5.5) }
  const originOf = async (reading) => {
    const { remedy } = warningOf(await transform(change(scan, { coordinates, antenna: size, reading })), "off-centre")
    return remedy["scan-origin"].split(",").map((text) => Number.parseFloat(text) / 1000)
  }
  expect(await originOf({})).toEqual([expect.closeTo(6, 0), expect.closeTo(5.5, 0)])
  // The advice is in the file's own coordinates.
  expect(await originOf({ reverse: ["y"], scanOrigin: [10, 10] })).toEqual([
    expect.closeTo(16, 0),
    expect.closeTo(4.5, 0)
  ])
  expect(codesOf(await transform(change(scan, { antenna: size })))).not.toContain("off-centre")
})

test("an antenna off a turntable's axis is placed, with no advice that cannot be taken", async () => {
  const antenna = shiftAntenna(lopsidedArray(1.5), { x: -2, y: 1 })
  const scan = simulate({ ...ringSetup(1), antenna, size: antennaSize(antenna) })
  const { message, remedy } = warningOf(await transform(change(scan, { antenna: undefined })), "off-centre")
  const [, x, y] = /x = (\S+)mm, y = (\S+)mm/.exec(message.replaceAll("−", "-"))
  expect([x / 1000, y / 1000, remedy]).toEqual([expect.closeTo(-2, 0), expect.closeTo(1, 0), undefined])
})

test.each([6.5, 8.6])(
  "sparse rings round a %f λ antenna that is understated are not taken as conjugated",
  async (radius) => {
    for (const distance of [3.2, 4.5]) {
      const antenna = lopsidedArray(radius, { sidelobeDb: undefined })
      const scan = simulate(ringSetup(radius, { antenna, distance, layout: { kind: "rings", validAngle: deg(57) } }))
      const codes = codesOf(await transform(change(scan, { antenna: { radius: 0.75 * radius } })))
      expect(codes).toContain("antenna-too-small")
      expect(codes).not.toContain("conjugated")
    }
  }
)

test("rings that are far too sparse for the antenna are told to scan again, and get no radius to try", async () => {
  const layout = { kind: "rings", validAngle: deg(60) }
  const scan = simulate({ antenna: lopsidedArray(4), distance: 5, size: { radius: 1 }, layout })
  for (const each of [scan, change(scan, { antenna: undefined, sizeFromData: true })]) {
    const { message, remedy } = warningOf(await transform(each), "antenna-too-small")
    expect([message, remedy]).toEqual([expect.stringContaining("too sparse"), undefined])
  }
})
