import { existsSync } from "node:fs"
import { Effect } from "effect"
import { beforeAll, expect, test } from "vitest"
import { antennaOf, equalWeights, frequency, grid, lambda, lattice, scanOf, withErrors } from "../../../test/arrays.ts"
import { deg, degrees, hertz } from "../../geometry/src/index.ts"
import { writeFarField, writeScan } from "../../io/src/index.ts"
import { thetaPhiGrid } from "../../pattern/src/index.ts"
import { exactPattern, sourceElement, steerAntenna } from "../../synthetic/src/index.ts"
import { workspace } from "./support.ts"

const { at, read, ok, json, refused, write, table } = workspace()
const layout = lattice(4, 4, 0.7)
const feeds = withErrors(equalWeights(layout), { levelDb: 0.1, phaseDeg: 1, dead: [1], reversed: [6] })
const antenna = antennaOf(layout, feeds)
const NAMES = ["=1+1", "<img src=x onerror=alert(1)>"]
const LATTICE = `--lattice 4x4 --pitch ${lambda(0.7)}m --method fft`

beforeAll(async () => {
  const save = async (name, ...antennas) => {
    const scans = await Promise.all(
      antennas.map((each) => scanOf(each, { layout: grid(6, 0.45), size: { radius: lambda(1.8) } }))
    )
    await Effect.runPromise(writeScan(at(name), scans))
  }
  await save("scan.csv", antenna)
  await save("good.csv", antennaOf(layout, equalWeights(layout)))
  await save("beam.csv", steerAntenna(antenna, { theta: deg(15), phi: deg(0) }))
  await save("sweep.csv", antenna, { ...antenna, frequency: hertz(1.05 * frequency) })
  const element = exactPattern({ frequency, elements: [sourceElement([0, 0, 0])] })
  await Effect.runPromise(
    writeFarField(at("element.cut"), [element.at(thetaPhiGrid(degrees(0, 90, 5), degrees(0, 345, 15)))])
  )
  const rows = Array.from(layout.x, (x, n) => `${1000 * x},${1000 * layout.y[n]},1,${NAMES[n] ?? `E${n}`}`)
  write("layout.csv", ["x_mm,y_mm,weight,name", ...rows].join("\n"))
})

test("writes the feeds, a picture and a report, in which names stay text", () => {
  const { stdout } = ok(
    "elements scan.csv --array layout.csv --element-pattern element.cut --method fft --phase-bits 4 --out feeds.csv --plot feeds.svg --report feeds.html"
  )
  expect(stdout).toMatch(/Reversed +1: E6\n[^]*Mutual coupling/)
  const rows = table("feeds.csv")
  for (const [n, { re, im }] of rows.entries())
    expect(Math.hypot(re - feeds[n].re, im - feeds[n].im)).toBeLessThan(0.005)
  expect(rows.map(({ flag }) => flag)).toEqual(feeds.map((_, n) => ({ 1: "dead", 6: "reversed" })[n] ?? "ok"))
  expect([rows[0].name, rows[1].correction_db, Math.abs(rows[6].correction_deg)]).toEqual(["'=1+1", "", 180])
  expect(read("feeds.svg")).toMatch(/Level against the command[^]*After correction/)
  expect(read("feeds.html")).toMatch(/Mutual coupling[^]*&lt;img src=x/)
  expect(read("feeds.html")).not.toMatch(/<img|<script/)
})

test("takes a sweep and other beam states, each with its own command", () => {
  const { results } = json(
    `elements sweep.csv beam.csv ${LATTICE} --element huygens --steer 0,0 --steer 15,0 --out all.csv --plot all.svg --report all.html`
  )
  expect(results.map(({ file, frequencyHz }) => [file, frequencyHz])).toEqual([
    ["sweep.csv", 10e9],
    ["sweep.csv", 10.5e9],
    ["beam.csv", 10e9]
  ])
  for (const { flagged } of results)
    expect(flagged).toMatchObject({ dead: ["R1C2"], reversed: ["R2C3"], "out-of-tolerance": [] })
  expect(
    table("all.csv")
      .filter(({ flag }) => flag === "dead")
      .map(({ scan }) => scan)
  ).toEqual(["sweep.csv", "sweep.csv", "beam.csv"])
  expect(["all-1-10GHz.svg", "all-1-10.5GHz.svg", "all-2.svg"].map((name) => existsSync(at(name)))).toEqual([
    true,
    true,
    true
  ])
  expect(read("all.html").match(/<details/g)).toHaveLength(3)
})

test("finds the element from a good unit", () => {
  const [found] = json(`elements scan.csv ${LATTICE} --good-unit good.csv --steer 0,0`).results
  expect(found.flagged).toMatchObject({ dead: ["R1C2"], reversed: ["R2C3"], "out-of-tolerance": [] })
})

test("finds the mounting, and says how well", () => {
  const [{ mounting, mountingUncertainty }] = json(
    `elements scan.csv ${LATTICE} --element huygens --fit-mounting --array-offset 4mm,-3mm`
  ).results
  expect(mountingUncertainty.xMm).toBeLessThan(0.1)
  for (const part of ["xMm", "yMm", "rotationDeg"])
    expect(Math.abs(mounting[part])).toBeLessThan(2 * mountingUncertainty[part])
})

test("refuses a wrong call, and never writes over the layout", () => {
  refused("elements scan.csv", 2, /--array LAYOUT, or --lattice/)
  refused("elements scan.csv --array layout.csv --steer 0,0 --steer 1,0", 2, /once for each scan/)
  refused("elements scan.csv --array layout.csv --element slot --good-unit good.csv", 2, /only one of/)
  refused("elements scan.csv --array layout.csv --out layout.csv", 2, /layout\.csv/)
  write("bare.csv", "x,y\n1,2\n")
  refused("elements scan.csv --array bare.csv", 1, /--array-length-unit/)
})
