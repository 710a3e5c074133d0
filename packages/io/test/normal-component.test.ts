import { expect, it } from "vitest"
import { scanIn } from "./helpers.ts"

// Lengths are in wavelengths, of 1 m.
const K = 2 * Math.PI
const FLAGS = { frequency: "299.792458MHz" }

/** The exact field of a short dipole along `p`, times `phase`, as [re, im] for x, y and z. */
function dipoleField(offset, p, phase) {
  const r = Math.hypot(...offset)
  const along = offset.reduce((total, part, i) => total + (part * p[i]) / r, 0)
  const [cos, sin] = [Math.cos(phase - K * r), Math.sin(phase - K * r)]
  return offset.flatMap((part, i) => {
    const near = (3 * along * part) / r - p[i]
    const [re, im] = [(K * K * (p[i] - (along * part) / r)) / r + near / r ** 3, (K * near) / r ** 2]
    return [re * cos - im * sin, re * sin + im * cos]
  })
}

function exported({ p = [1, 0, 0], side = 4, steer = 0, z = 2, step = 0.45, count = 24 }, change = (e) => e) {
  const centred = (length, pitch) => Array.from({ length }, (_, i) => (i - (length - 1) / 2) * pitch)
  const sources = centred(side, 0.5).flatMap((x) => centred(side, 0.5).map((y) => [x, y]))
  const rows = centred(count, step).flatMap((y) =>
    centred(count, step).map((x) => {
      const fields = sources.map(([sx, sy]) => dipoleField([x - sx, y - sy, z], p, -K * steer * sx))
      return [x, y, z, ...change(fields.reduce((a, b) => a.map((part, i) => part + b[i])))].join()
    })
  )
  return `x_m,y_m,z_m,ExRe,ExIm,EyRe,EyIm,EzRe,EzIm\n${rows.join("\n")}\n`
}

it.each([
  {},
  { side: 1 },
  { side: 1, p: [0, 0, 1] },
  { side: 1, z: 0.1, step: 0.5 },
  { side: 1, p: [0, 0, 1], z: 0.3, step: 0.25, count: 9 },
  { steer: 0.75, p: [0.6, 0.8, 0] },
  { z: 0.2, step: 0.7 },
  { z: 8, count: 7 },
  { side: 12, count: 12 },
  { side: 2, step: 0.1, count: 140 }
])("a true field is not doubted: %j", async (antenna) => {
  expect((await scanIn(exported(antenna), FLAGS)).warnings).toEqual([])
})

const turned = (angle) => (e) =>
  [0, 1, 2, 3, 4, 5].map((i) =>
    i < 2
      ? e[i] * Math.cos(angle) - e[i + 4] * Math.sin(angle)
      : i < 4
        ? e[i]
        : e[i - 4] * Math.sin(angle) + e[i] * Math.cos(angle)
  )
const conjugated = (e) => e.map((part, i) => (i % 2 ? -part : part))

it.each([
  ["turned by 60°", turned(Math.PI / 3), /Ez is far stronger/],
  ["turned by 20°", turned(Math.PI / 9), /plane's own x, y and z/],
  ["with Ex and Ey exchanged", (e) => [e[2], e[3], e[0], e[1], e[4], e[5]], /Ez is not that of a field/],
  ["with Ez far too weak", (e) => e.map((part, i) => (i < 4 ? part : part / 20)), /Ez is not that of a field/],
  ["in the other time convention", conjugated, /--time-convention/]
])("a field %s gives ez-mismatch", async (_, change, message) => {
  expect((await scanIn(exported({}, change), FLAGS)).warnings).toEqual([
    { code: "ez-mismatch", grave: true, message: expect.stringMatching(message) }
  ])
})

it("the doubt goes when a flag mends the file, or when Ez is not really given", async () => {
  expect((await scanIn(exported({}, conjugated), { ...FLAGS, "time-convention": "minus" })).warnings).toEqual([])
  for (const filler of [0, "NaN"])
    expect(
      (
        await scanIn(
          exported({}, (e) => e.fill(filler, 4)),
          FLAGS
        )
      ).warnings
    ).toEqual([])
})
