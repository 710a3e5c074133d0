import { Effect } from "effect"
import { expect, test } from "vitest"
import { memoryFileLayer, readArrayLayout } from "../src/index.ts"

const reading = (content, options) =>
  Effect.provide(readArrayLayout("/layout.csv", options), memoryFileLayer({ "/layout.csv": content }))
const read = (content, options) => Effect.runPromise(reading(content, options))
const refusal = async (content) => (await Effect.runPromise(Effect.flip(reading(content)))).message
const near = (values) => values.map((value) => expect.closeTo(value, 9))
const codesOf = ({ warnings }) => warnings.map(({ code }) => code)

test("reads every column, under a title and with decimal commas", async () => {
  const layout = await read(
    "Panel 7\n\nElement name;X (cm);Y (cm);Z (mm);Rotation (°);Weight (dB);Phase (°)\nA 1;-1,5;2;0,5;90;-20;90\n007;1,5;2;0;0;0;180\n"
  )
  expect([...layout.x, ...layout.y, ...layout.z]).toEqual(near([-0.015, 0.015, 0.02, 0.02, 0.0005, 0]))
  expect([...layout.rotation]).toEqual(near([Math.PI / 2, 0]))
  expect([...layout.weights.re, ...layout.weights.im]).toEqual(near([0, -1, 0.1, 0]))
  expect([layout.names, layout.warnings]).toEqual([["A 1", "007"], []])
})

test.each([
  ["weight_re,weight_im", "0,-0.1", [0, -0.1]],
  ["re,im", "0,-0.1", [0, -0.1]],
  ["weight", "-0.1", [-0.1, 0]],
  ["amplitude_linear,phase_rad", "0.1,-1.570796326795", [0, -0.1]],
  ["attenuation_db,phase_deg", "20,-90", [0, -0.1]],
  ["weight_db,weight_deg", "-20,-90", [0, -0.1]]
])("reads a weight from %s", async (names, cells, wanted) => {
  const { weights, warnings } = await read(`x_mm,y_mm,${names}\n1,2,${cells}\n`)
  expect([weights.re[0], weights.im[0]]).toEqual(near(wanted))
  expect(warnings).toEqual([])
})

test("guesses no unit, and takes no row for what it is not", async () => {
  expect(await refusal("x,y\n1,2\n")).toMatch(/"x" has no unit/)
  expect([...(await read("x,y\n1,2\n", { lengthUnit: "in" })).y]).toEqual(near([0.0508]))
  expect(await refusal("x_mm,y_mm,amplitude\n1,2,3\n")).toMatch(/"amplitude" has no unit.*_db or _linear/)
  expect(await refusal("x_mm,y_mm,rotation\n1,2,3\n")).toMatch(/_deg or _rad/)
  expect(await refusal("x_mm,y_mm,weight_re\n1,2,3\n")).toMatch(/only one part/)
  expect(await refusal("x_mm,y_mm\n1,2\n3,oops\n")).toMatch(/line 3: Column "y_mm" holds "oops"/)
  expect(await refusal("name,x_mm,y_mm\na,1,2\nb,3,4\nTotal,4,6\n")).toMatch(/line 4.*no element/)
  expect(await refusal("a,b\n1,2\n")).toMatch(/needs a header with x_mm and y_mm/)
  expect(await refusal(`x_mm,y_mm\n${"1,2\n".repeat(16_385)}`)).toMatch(/past the limit of 16,384/)
})

test("says what it passes over or has to assume", async () => {
  expect(codesOf(await read("x_mm,y_mm,row,gain\n1,2,1,3\n"))).toEqual(["layout-columns-unused"])
  const marked = await read('name,x_mm,y_mm\na,1,2\n# a remark\n#b,3,4\n"#c",5,6\n')
  expect([marked.names, codesOf(marked)]).toEqual([["a", "#c"], ["layout-rows-skipped"]])
  const cyrillic = Uint8Array.from([...new TextEncoder().encode("x_mm,y_mm,name\n1,2,"), 0xc4, 0xe0, 10])
  expect(codesOf(await read(cyrillic))).toEqual(["layout-encoding"])
  expect(await read(cyrillic, { encoding: "windows-1251" })).toMatchObject({ names: ["Да"], warnings: [] })
})
