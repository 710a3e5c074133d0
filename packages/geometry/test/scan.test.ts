import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import {
  deg,
  degrees,
  degreesOf,
  gigahertz,
  keepSamples,
  makeScan,
  metresOf,
  parseAngle,
  parseFrequency,
  parseLength,
  toBipolar,
  toCartesian,
  toDegrees
} from "../src/index.ts"

const values = (...re) => ({ re: new Float64Array(re), im: new Float64Array(re.length) })
const polar = { kind: "polar", rho: metresOf([0, 1]), phi: degreesOf([0, 90]) }
const good = {
  frequency: gigahertz(1),
  distance: 1,
  coordinates: polar,
  probeFrame: "polar",
  v1: values(1, 2),
  v2: values(3, 4)
}

test("an arm turned by 60° puts the probe one arm's length out, 30° behind the antenna's turn", () => {
  const bipolar = { kind: "bipolar", alpha: degreesOf([120]), delta: degreesOf([60]), armLength: 2 }
  const { x, y } = toCartesian(bipolar)
  expect(x[0]).toBeCloseTo(0, 14)
  expect(y[0]).toBeCloseTo(2, 14)
  expect(toBipolar({ kind: "cartesian", x, y }, 2).alpha[0]).toBeCloseTo(deg(120), 14)
})

test("quantities need their unit, and ranges include both ends", () => {
  expect([parseLength("510 mm"), parseLength("2in"), parseFrequency("2.4GHz"), parseAngle("180")]).toEqual([
    0.51,
    0.0508,
    2.4e9,
    Math.PI
  ])
  expect([parseLength("510"), parseLength("5 GHz"), parseFrequency("1e999Hz")]).toEqual([
    undefined,
    undefined,
    undefined
  ])
  expect(toDegrees(degrees(0, 0.3, 0.1).at(-1))).toBeCloseTo(0.3, 12)
  expect(() => degrees(0, 1, 0)).toThrow(RangeError)
})

test.each([
  [{ v1: values(1, NaN), lines: new Uint32Array([8, 9]) }, /v1 value at line 9 is NaN/],
  [{ v2: values(1) }, /2 positions but 1/],
  [{ coordinates: { kind: "polar", rho: metresOf([]), phi: degreesOf([]) } }, /no samples/],
  [{ probeFrame: undefined }, /--probe-frame/],
  [{ probeFrame: "arm" }, /--arm-length/],
  [{ probeFrame: "arm", armLength: 0.4 }, /cannot reach/],
  [{ v2: undefined }, /both channels/],
  [{ distance: -1 }, /--distance/],
  [{ frequency: undefined }, /Give --frequency/],
  [{ frequency: "10" }, /number, in hertz/],
  [{ time: [0, NaN] }, /time at sample 2 is NaN/],
  [{ columns: { temperature: [20] } }, /2 positions but 1 values of "temperature"/],
  [{ channel: [1, 257] }, /channel at sample 2 is 257/],
  [{ coordinates: { kind: "bipolar", alpha: [0, 1], delta: [0, 1] } }, /--arm-length/],
  [{ coordinates: { x: [0, 1], y: [0, 1] } }, /kind: "cartesian"/],
  [{ v1: [1, 2] }, /v1 must be \{ re, im \}/],
  [{ z: [1, null] }, /z must be an array of numbers/],
  [{ probeFrame: "Polar" }, /"fixed", "polar" or "arm"/]
])("a faulty scan is refused with its cause: %#", (fault, cause) => {
  expect(Effect.runSync(makeScan(good))._tag).toBe("Scan")
  expect(Effect.runSync(Effect.flip(makeScan({ ...good, ...fault }))).message).toMatch(cause)
})

const plain = {
  ...good,
  coordinates: { kind: "polar", rho: [0, 1, 2], phi: [3, 4, 5] },
  z: [1, 1.1, 1.2],
  v1: { re: [1, 2, 3], im: [4, 5, 6] },
  v2: { re: [7, 8, 9], im: [0, 1, 2] },
  time: [10, 20, 30],
  channel: [0, 1, 2],
  columns: { temperature: [20, NaN, 22] },
  lines: [7, 8, 9]
}

test("a value of the wrong type, anywhere, gives a typed error or a scan", () => {
  const junk = [undefined, null, 3, "x", true, {}, [], [[1]], ["1", "2", "3"], { re: 1 }, new BigInt64Array(3)]
  const fields = [...Object.keys(plain), "antenna", "armLength", "probe", "warnings"]
  for (const input of [...junk, ...fields.flatMap((field) => junk.map((value) => ({ ...plain, [field]: value })))]) {
    const outcome = Effect.runSync(Effect.catch(makeScan(input), Effect.succeed))
    expect(["Scan", "InvalidScan", "MissingSetting"]).toContain(outcome._tag)
  }
})

test("plain arrays make a scan, and a subset of it keeps every column in step", () => {
  const floats = (...each) => new Float64Array(each)
  expect(keepSamples(Effect.runSync(makeScan(plain)), (index) => index !== 1)).toMatchObject({
    coordinates: { kind: "polar", rho: floats(0, 2), phi: floats(3, 5) },
    z: floats(1, 1.2),
    v1: { re: floats(1, 3), im: floats(4, 6) },
    v2: { re: floats(7, 9), im: floats(0, 2) },
    time: floats(10, 30),
    channel: new Uint8Array([0, 2]),
    columns: { temperature: floats(20, 22) },
    lines: new Uint32Array([7, 9])
  })
})

test("x and y follow coordinates that were changed in place, whatever became of the last x and y", () => {
  const coordinates = {
    kind: "bipolar",
    alpha: Float64Array.of(Math.PI / 2),
    delta: Float64Array.of(Math.PI),
    armLength: 1
  }
  toCartesian(coordinates).x[0] = 7
  expect(toCartesian(coordinates).x[0]).toBe(2)
  coordinates.alpha[0] += Math.PI
  expect(toCartesian(coordinates).x[0]).toBe(-2)
  coordinates.armLength = 3
  expect(toCartesian(coordinates).x[0]).toBe(-6)
})
