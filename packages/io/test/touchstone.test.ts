import * as Effect from "effect/Effect"
import { mkdirSync, writeFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { decodeReadOptions, readSweep } from "../src/index.ts"
import { readTouchstone } from "../src/network/reader.ts"
import {
  POINTS,
  expectClose,
  expectField,
  expectRefusal,
  expectSweep,
  fieldAt,
  polarOf,
  run,
  scratch
} from "./helpers.ts"

const path = scratch()
const networkOf = (name, text) => (writeFileSync(path(name), text), readTouchstone(path(name)))

describe("a Touchstone file", () => {
  // S(to, from) is 10·to + from, less j.
  it.each([
    ["a.s2p", "! VNA\n#  mhz s ri r 75\n2000 11 -1 21 -1 12 -1 22 -1 ! note\n1000 2 0.5 45 0.2\n", 2, 75],
    ["b.txt", "# RI\n2\t11\t-1\t21\t-1\t12\t-1\t22\t-1\n", 2, 50],
    ["c.s3p", "# Hz S RI R 50\n2e9 11 -1 12 -1 13 -1\n 21 -1 22 -1 23 -1\n 31 -1 32 -1 33 -1\n", 3, 50],
    ["d.s1p", "# GHz S RI R 50\n2,0 11,0 -1,0\n", 1, 50],
    [
      "e.ts",
      "[Version] 2.0\n# GHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Reference]\n25 50\n" +
        "[Number of Frequencies] 1\n[Network Data]\n2 11 -1 12 -1\n21 -1 22 -1\n[Noise Data]\n1 2 3 4 5\n[End]\n",
      2,
      25
    ]
  ])("%s gives each parameter its place", async (name, text, ports, ohms) => {
    const network = await run(networkOf(name, text))
    expect([network.ports, network.frequencies, network.impedances[0]]).toEqual([ports, [2e9], ohms])
    for (let to = 1; to <= ports; to++)
      for (let from = 1; from <= ports; from++)
        expect([...network.s(to, from).re, ...network.s(to, from).im]).toEqual([10 * to + from, -1])
  })

  it.each([
    ["Lower", "11 0\n21 0 22 0\n31 0 32 0 33 0"],
    ["Upper", "11 0 21 0 31 0\n22 0 32 0\n33 0"]
  ])("may hold the %s half of its matrix", async (half, rows) => {
    const { s } = await run(
      networkOf("h.ts", `[Version] 2.0\n# RI\n[Number of Ports] 3\n[Matrix Format] ${half}\n1 ${rows}\n`)
    )
    expect([s(1, 2), s(3, 1), s(2, 2), s(2, 3), s(3, 3)].map(({ re }) => re[0])).toEqual([21, 31, 22, 32, 33])
  })

  it.each(["#\n1 0.1 90\n", "# GHz S DB R 50\n1 -20 90\n"])("reads a size and degrees (%#)", async (text) => {
    const { re, im } = (await run(networkOf("m.s1p", text))).s(1, 1)
    expectClose([...re, ...im], [0, 0.1])
  })

  it.each([
    ["InvalidFile", /Z-parameters/, "z.s1p", "# GHz Z RI R 50\n1 2 3\n"],
    ["InvalidFile", /line 3: .*must rise/, "r.s1p", "# RI\n2 2 3\n1 2 3\n"],
    ["InvalidFile", /cut short/, "c.s2p", "# RI\n1 1 2 3 4 5 6 7 8\n2 1 2\n"],
    ["InvalidFile", /line 3: This line's 3 numbers/, "w.s2p", "# RI\n1 1 2\n2 1 2\n3 1 2\n"],
    ["InvalidFile", /No option line/, "o.s1p", "1 2 3\n"],
    ["TooLarge", /ports/, "p.s9999p", "# RI\n1 2 3\n"]
  ])("is refused with %s %s", (tag, message, name, text) => expectRefusal(networkOf(name, text), tag, message))
})

describe("a scan with a file for each position", () => {
  const twoPort = (x, y, at = 0) =>
    `! VNA\n# Hz S dB R 50\n${[0, 1].map((n) => `${(9 + n) * 1e9} -9 0 ${polarOf(...fieldAt(x, y, n).slice(at, at + 2)).join(" ")} -200 0 -9 0\n`).join("")}`
  function folderOf(name, nameOf, content = twoPort) {
    mkdirSync(path(name), { recursive: true })
    const names = POINTS.map(([x, y], i) => nameOf(x, y, i))
    for (const [i, [x, y]] of POINTS.entries()) writeFileSync(path(`${name}/${names[i]}`), content(x, y))
    return `${name}/${names[5]}`
  }
  const sweepAt = (name, flags = {}) =>
    Effect.flatMap(decodeReadOptions({ distance: "100mm", ...flags }), (options) => readSweep(path(name), options))
  const scansAt = (...given) =>
    Effect.flatMap(sweepAt(...given), (sweep) => Effect.forEach(sweep.frequencies, (_, i) => sweep.scanAt(i)))
  const coded = (value) => value.toFixed(1).replace("-", "m").replace(".", "p")

  it.each([
    [(x, y) => `horn2_x${x}mm_y${y}mm.s2p`, {}],
    [(x, y) => `X${x / 10}cmY${y / 10}cm.S2P`, {}],
    [(x, y) => `y_${coded(y)}_x_${coded(x)}.s2p`, { "length-unit": "mm" }],
    [(x, y, i) => `p${i}_${x}_${y}.s2p`, { "name-pattern": "p*_{x_mm}_{y_mm}.s2p" }]
  ])("finds the positions in the names (%#)", async (nameOf, flags) => {
    const scans = await run(scansAt(folderOf(nameOf(1, 2, 3).slice(0, 2), nameOf), flags))
    expectSweep(scans, { channels: ["v1"] })
    expect(scans[0].warnings).toEqual([])
  })

  it("takes them, with the time, from a table that names each channel's files", async () => {
    folderOf("table/h", (_x, _y, i) => `${i}.s2p`)
    folderOf(
      "table/v",
      (_x, _y, i) => `${i}.s2p`,
      (x, y) => twoPort(x, y, 2)
    )
    const rows = POINTS.map(([x, y], i) => `h/${i}.s2p;${x};${y};v\\${i}.s2p;${i}\n`)
    writeFileSync(path("table/stops.csv"), `# aut-radius: 1 cm\nfirst;x_mm;y_mm;second;time_s\n${rows.join("")}`)
    const scans = await run(scansAt("table/stops.csv"))
    expectSweep(scans)
    expect([scans[1].time[7], scans[1].antenna.radius]).toEqual([7, 0.01])
  })

  it("takes a second channel from other names, and warns of files that it leaves out", async () => {
    const first = folderOf("two", (x, y) => `h_x${x}mm_y${y}mm.s2p`)
    const second = folderOf(
      "two",
      (x, y) => `v_x${x}mm_y${y}mm.s2p`,
      (x, y) => twoPort(x, y, 2)
    )
    const scans = await run(scansAt(first, { "second-channel": path(second) }))
    expectSweep(scans)
    expect(scans[0].warnings).toEqual([])
    expect((await run(scansAt(first)))[0].warnings).toMatchObject([{ code: "files-left-out" }])
  })

  it("names the file at fault, and loses only the frequency that has a NaN", async () => {
    const name = folderOf("bad", (x, y) => `x${x}mm_y${y}mm.s2p`)
    await expectRefusal(scansAt(name, { "s-parameter": "S12" }), "MissingSetting", /S12 was not measured/)
    await expectRefusal(scansAt(name, { "s-parameter": "S31" }), "InvalidSetting", /has no S31/)
    writeFileSync(path("bad/x30mm_y0mm.s2p"), twoPort(30, 0).replace(/-9 0 \S+/, "-9 0 nan"))
    const sweep = await run(sweepAt(name))
    await expectRefusal(sweep.scanAt(0), "InvalidFile", /x30mm_y0mm.s2p: The value at 9 GHz/)
    expectField(await run(sweep.scanAt(1)), { n: 1, channels: ["v1"] })
    writeFileSync(path("bad/x30mm_y0mm.s2p"), twoPort(30, 0).replace(/.*\n$/, ""))
    await expectRefusal(sweepAt(name), "InvalidFile", /x30mm_y0mm.s2p: The file holds 9 GHz, unlike/)
  })

  it("asks where the positions are when nothing shows them", () =>
    expectRefusal(sweepAt(folderOf("plain", (_x, _y, i) => `${i}.s2p`)), "MissingSetting", /--name-pattern/))
})
