import { gigahertz } from "@nearfar/geometry"
import { expect, test } from "vitest"
import { renderReport, reportSection } from "../src/index.ts"
import { resultAt } from "./results.ts"

const textOf = (html) => html.replace(/<(script|style).*?<\/\1>/gs, "").replace(/<[^>]*>/g, "\n")

test("the verdict, key figures and warnings come first, and then every kind of plot", () => {
  const warnings = [{ code: "strong-edge", message: "The edge is strong." }]
  const section = reportSection(resultAt(10, { radius: 8, warnings }), { gainDbi: 33.3 })
  const text = textOf(renderReport([section], { settings: { taper: "cosine" } }))
  const expected = [
    "Read the warning before signing",
    "at most −40 dB",
    "33.30 dBi",
    "3.685°",
    "−17.57 dB",
    "±0.68 dB",
    "The edge is strong.",
    "Cut at φ = 0°",
    "95% band",
    "Beyond the valid angle",
    "close up",
    "against θ",
    "u = sin θ cos φ",
    "Positions of the 441 samples",
    "Measured amplitude",
    "Measured co-polar phase",
    "Residual of the fit",
    "Co-polar phase at z = 0 mm",
    "Probe frame",
    "cosine",
    "a term that is not assessed"
  ]
  const places = expected.map((words) => text.indexOf(words))
  expect(expected.filter((_, i) => places[i] < 0)).toEqual([])
  expect(places).toEqual(places.toSorted((a, b) => a - b))
})

test("one channel gives no cross-polar figure or curve", () => {
  const text = textOf(renderReport([reportSection(resultAt(10, { channels: 1 }))]))
  expect(text).toContain("one channel was measured")
  expect(text).not.toMatch(/Cross-polar|axial ratio/)
})

test.each([
  ["zeros", { factor: () => 0 }],
  ["NaN", { factor: () => NaN }],
  ["a beam beyond the valid angle", { radius: 5, theta: 70 }]
])("a pattern of %s is reported as not to be relied on", (_, options) => {
  const html = renderReport([reportSection(resultAt(10, options))])
  expect(html).toContain("Do not rely on these figures")
  expect(html.replace(/<script.*?<\/script>|base64,[^"]*/gs, "")).not.toMatch(/NaN|undefined|Infinity/)
})

test("a section is plain data, and a long sweep keeps every frequency's figures in a file of bounded size", () => {
  const section = reportSection(resultAt(10, { radius: 8, theta: 10 }))
  expect(renderReport([JSON.parse(JSON.stringify(section))])).toBe(renderReport([section]))
  const html = renderReport(Array.from({ length: 1001 }, (_, i) => ({ ...section, frequency: gigahertz(8 + i / 250) })))
  expect(html.length).toBeLessThan(18e6)
  expect(html.match(/<option/g)).toHaveLength(1001)
  expect(html).toContain("<option>12 GHz (with maps)")
  const hasMaps = (index) => reportSection(resultAt(10), { sweep: { index, count: 401 } }).view.maps !== undefined
  expect([1, 400].map(hasMaps)).toEqual([false, true])
})
