// npm run bench [-- MOST_SAMPLES]: prints a Markdown table of each stage's time, in seconds.
import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { cpus, tmpdir } from "node:os"
import { join } from "node:path"
import { CASES } from "./cases.ts"

const ARRAY_SAMPLES = 1e4
const mostSamples = Number(process.argv[2] ?? Infinity)
const folder = mkdtempSync(join(tmpdir(), "nearfar-bench-"))
const files = ["first.csv", "second.csv", "far.csv"].map((name) => join(folder, name))
const columns = [
  "layout",
  "samples",
  "method",
  "solver",
  "read",
  "plan",
  "apply",
  "figures",
  "write",
  "apply again",
  "peak MB"
]

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`)
console.log(`| ${columns.join(" | ")} |\n|${" --- |".repeat(columns.length)}`)
/** This process stays small, because a child's peak memory starts from its parent's. */
const run = (script: string, ...args: string[]): string =>
  execFileSync(process.execPath, [join(import.meta.dirname, script), ...args, ...files], { encoding: "utf8" }).trim()

try {
  for (const [index, { layout, method, size }] of CASES.entries()) {
    if (size <= mostSamples)
      console.log(`| ${layout} | ${run("prepare.ts", String(index))} | ${method} | ${run("measure.ts", method)} |`)
  }
  const headings = [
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
  if (mostSamples >= ARRAY_SAMPLES) {
    console.log(`\n| ${headings.join(" | ")} |\n|${" --- |".repeat(headings.length)}`)
    console.log(`| 4,096 | ${run("array.ts", "prepare")} | ${run("array.ts", "measure")} |`)
  }
} finally {
  rmSync(folder, { recursive: true })
}
