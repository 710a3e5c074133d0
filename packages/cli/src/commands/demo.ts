import { counted, deg, degrees, fixed, sampleCount } from "@nearfar/geometry"
import { readFarFields, writeFarField, writeScan } from "@nearfar/io"
import {
  type Call,
  type Given,
  type SettingTable,
  VERSION,
  type Work,
  decode,
  loadReport,
  path,
  writePlot
} from "@nearfar/job"
import { type Targets, transformJob } from "@nearfar/job/transform"
import { comparePatterns, thetaPhiGrid } from "@nearfar/pattern"
import { exactPattern, paperCase, simulateScan } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { join } from "node:path"
import type { Command } from "../command.ts"
import { makeFolder } from "../files.ts"
import { showStep } from "../terminal/progress.ts"
import { print, printWarnings } from "../terminal/streams.ts"
import { summaryLines } from "../terminal/summary.ts"
import { tableLines } from "../terminal/text.ts"

const FLAGS = { "out-dir": [path("FOLDER"), "where the files go; nearfar-demo by default"] } satisfies SettingTable

const WIDEST = 50
const GRID = { theta: `0:${WIDEST}:0.25`, phi: "0:345:15" }

const run = ({ given }: Call): Work<void> =>
  Effect.gen(function* () {
    const { "out-dir": folder = "nearfar-demo" } = decode(FLAGS, given)
    const [scanFile, exactFile, report] = ["scan.csv", "exact.csv", "report.html"].map((name) => join(folder, name))
    const settings = { "made-by": `nearfar ${VERSION} demo` }
    makeFolder(folder)
    const simulation = paperCase()
    const scan = yield* simulateScan(simulation)
    yield* writeScan(scanFile, scan, { settings })
    showStep("Summing the exact far field")
    const exact = exactPattern(simulation.antenna).at(thetaPhiGrid(degrees(0, WIDEST, 0.25), degrees(0, 345, 15)))
    yield* writeFarField(exactFile, exact, { settings })
    print([
      `The paper's case: an array of ${counted(simulation.antenna.elements.length, "element")}, 33.6 λ wide, under a bi-polar scanner.`,
      `Its ${counted(sampleCount(scan), "sample")} lie on irregular rings, and the probe is an open-ended circular guide.`,
      ""
    ])

    const attempt = Effect.fnUntraced(function* (title: string, name: string, flags: Given, targets: Targets) {
      const out = join(folder, `far-${name}.csv`)
      const { entries } = yield* transformJob.run({ inputs: [scanFile], given: { ...flags, ...targets, out } })
      const [found] = yield* readFarFields(out)
      const comparison = yield* comparePatterns(exact, found, { align: "none", within: deg(WIDEST) })
      const figure = (yield* loadReport).comparisonFigure(comparison, { names: ["Exact", title] })
      yield* writePlot(join(folder, `error-${name}.svg`), figure, [])
      printWarnings(entries[0].warnings.map((message) => ({ message: `${title}: ${message}` })))
      const levels = [comparison.errorLevelDb, comparison.rmsErrorLevelDb].map((level) => fixed(level, 1, " dB"))
      return { entries, row: [title, ...levels] }
    })
    const paper = yield* attempt("The paper's method", "svd", { ...GRID, recovery: "svd" }, {})
    const fit = yield* attempt("The source fit", "sources", GRID, { report, plot: join(folder, "cuts.svg") })
    print([
      ...summaryLines(fit.entries),
      "",
      `The complex far field against the exact one, within θ = ${WIDEST}°, over its peak:`,
      ...tableLines(["Method", "Largest error", "rms error"], [paper.row, fit.row]),
      "",
      `The scan, the patterns and the plots are in ${folder}. To repeat the last step: nearfar transform ${scanFile}`,
      `Open the report: ${report}`
    ])
  })

export const command: Command = {
  usage: "",
  about:
    "Simulates the paper's bi-polar scan, transforms it by the paper's method and by the source fit, and gives the " +
    "error of each against the exact pattern.",
  inputs: [0, 0],
  flags: { Output: FLAGS },
  examples: ["demo"],
  run
}
