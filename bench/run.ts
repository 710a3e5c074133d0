// npm run bench [-- CHOICE...]: prints a Markdown table of each stage's time, in seconds. A case runs if it meets every
// choice: a layout, a method, `array`, a number that is the most samples, or `largest` for the last of each kind.
import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { cpus, tmpdir } from "node:os"
import { join } from "node:path"
import { type BenchCase, CASES } from "./cases.ts"

const ARRAY_SAMPLES = 1e4
const STAGES = ["read", "plan", "apply", "figures", "write", "apply again"]
const COLUMNS = ["layout", "samples", "method", "solver", "plan + apply", "peak MB", ...STAGES, "warnings"]
const ARRAY_COLUMNS = [
  "elements",
  "samples",
  "transform",
  "feeds",
  "report",
  "peak MB",
  "error dB",
  "covered",
  "misjudged"
]

function namesOf({ layout, method, size }: BenchCase): string[] {
  const hasLarger = CASES.some((other) => other.layout === layout && other.method === method && other.size > size)
  return [layout, ...layout.split(" "), method, ...(hasLarger ? [] : ["largest"])]
}

const choices = process.argv.slice(2)
const isChosen = (names: ReadonlyArray<string>, size: number): boolean =>
  choices.every((choice) => names.includes(choice) || size <= Number(choice))
const chosen = CASES.filter((each) => isChosen(namesOf(each), each.size))
const withArray = isChosen(["array"], ARRAY_SAMPLES)
if (chosen.length === 0 && !withArray) {
  console.error(`No case is all of these. Choose from: ${[...new Set(CASES.flatMap(namesOf))].join(", ")}, array.`)
  process.exit(2)
}

/** This process stays small, because a child's peak memory starts from its parent's. */
const run = (script: string, ...args: string[]): string =>
  execFileSync(process.execPath, [join(import.meta.dirname, script), ...args], { encoding: "utf8" }).trim()
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`)
const printHeading = (columns: ReadonlyArray<string>): void =>
  console.log(`\n| ${columns.join(" | ")} |\n|${" --- |".repeat(columns.length)}`)

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`)
const folder = mkdtempSync(join(tmpdir(), "nearfar-bench-"))
try {
  if (chosen.length > 0) printHeading(COLUMNS)
  // The methods share their scans, which take longer to simulate than to transform.
  const samplesIn = new Map<string, string>()
  for (const each of chosen) {
    const file = join(folder, `${each.layout} ${each.size}.csv`)
    const samples = samplesIn.get(file) ?? run("prepare.ts", String(CASES.indexOf(each)), file)
    samplesIn.set(file, samples)
    printRow(each.layout, samples, each.method, run("measure.ts", each.method, file, join(folder, "far.csv")))
  }
  if (withArray) {
    const file = join(folder, "array.csv")
    printHeading(ARRAY_COLUMNS)
    printRow("4,096", run("array.ts", "prepare", file), run("array.ts", "measure", file))
  }
} finally {
  rmSync(folder, { recursive: true })
}
