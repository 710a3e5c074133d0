import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { afterAll, beforeAll, describe, expect, test } from "vitest"
import { extractApi } from "../../scripts/reference/extract.ts"
import { renderReference, undocumented } from "../../scripts/reference/render.ts"
import { blocksOf, pages, root } from "./blocks.ts"
import { installPackage } from "./installed.ts"
import { isPlugin, pageFaults } from "./run-page.ts"
import { typeErrors } from "./type-check.ts"

let installed, api
beforeAll(() => {
  installed = installPackage()
  api = extractApi(installed.home)
  expect(
    installed.run("nearfar", ["simulate", "--out", "scan.csv", "--elements", "6x6", "--radial-error", "0.2"])
  ).toBe("")
})
afterAll(() => rmSync(installed.folder, { recursive: true, force: true }))

const fenced = (language, code) => blocksOf("page.md", `Text.\n\n\`\`\`${language}\n${code}\n\`\`\`\n`)

describe("the reference", () => {
  test("has a doc comment for every export", () => {
    expect(undocumented(api)).toEqual([])
  })

  test("notices an export that has none", () => {
    const bare = api.entries
      .get("nearfar/probe")
      .map((item) => (item.name === "Probe" ? { ...item, docComment: "" } : item))
    expect(undocumented({ ...api, entries: new Map([["nearfar/probe", bare]]) })).toEqual(["nearfar/probe: Probe"])
  })

  test("gives every export with its comment and its type, and has no dead link", () => {
    const page = renderReference(api)
    const script = `for (const entry of ${JSON.stringify([...api.entries.keys()])}) console.log(...Object.keys(await import(entry)))`
    const values = installed.spawn("node", ["--input-type=module", "--eval", script]).stdout.trim().split(/\s+/)
    expect(values).toContain("makeScan")
    expect(values.filter((name) => !page.includes(`\n### ${name}\n`))).toEqual([])
    expect(page).toMatch(/### nearToFar\n\nFrom a scan to its .*\n\n```ts\nconst nearToFar: \(scan: Scan, /)
    expect(page).toMatch(/class NoPairing extends Data.TaggedError\("NoPairing"\)<\{\n {2}readonly unpaired/)
    expect(page).not.toMatch(/\]\(undefined\)|_base\b/)
  })
})

describe("the docs' code", () => {
  test("compiles against the published types", () => {
    const programs = pages
      .flatMap(({ blocks }) => blocks)
      .filter((block) => /^[jt]s$/.test(block.language) && !isPlugin(block))
    expect(programs.length).toBeGreaterThan(5)
    expect(typeErrors(programs, api.entries, installed)).toBe("")
  })

  test.each(pages)("runs, in $page", ({ blocks }) => {
    expect(pageFaults(blocks, installed)).toEqual([])
  })

  test("may fail with errors of its own, in layers and in steps", () => {
    const code = readFileSync(join(import.meta.dirname, "own-errors.ts"), "utf8")
    expect(typeErrors([{ page: "own-errors.ts", line: 0, code }], api.entries, installed)).toBe("")
  })

  test("would not compile with a wrong name or a missing import", () => {
    const blocks = [
      ...fenced("ts", "figuresOfMerit(result.patern)"),
      ...fenced("ts", 'import { deg } from "nearfar"\nmm(deg(1))')
    ]
    expect(typeErrors(blocks, api.entries, installed)).toMatch(/page.md:4: .*'patern'[^]*page.md:5: .*'mm'/)
  })

  test.each([
    ["sh", "nearfar transform yours.csv --recover svd\necho done"],
    ["yaml", "inputs: [scan.csv]\nthetta: 0:60:1"],
    ["js", "export default { recovery: { mine: 1 } }"],
    ["python", "print(1"],
    ["", "anything"]
  ])("would fail with a wrong block of '%s'", (language, code) => {
    expect(pageFaults(fenced(language, code), installed)).toHaveLength(1)
  })
})

describe("the examples in the package", () => {
  const names = ["step", "conjugate-gradients"]
  beforeAll(() => {
    for (const name of names) cpSync(join(installed.home, `examples/${name}.ts`), join(installed.folder, `${name}.ts`))
    const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: ["node"], skipLibCheck: true }
    writeFileSync(join(installed.folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }))
    expect(installed.run(join(root, "node_modules/.bin/tsc"), ["-p", "."])).toBe("")
  })
  // The contracts need fast-check, whose version 5 needs the Node that runs these tests.
  const printed = (name) => {
    const { status, stdout, stderr } = installed.spawn(process.execPath, [`${name}.js`])
    expect(status, stderr).toBe(0)
    return stdout
  }

  test("a step of one's own finds a gain of 1 dB, and keeps its contract", () => {
    const [, without, within, gainDb] = /error (\S+) dB \[\]\nerror (\S+) dB .*"gainDb":([\d.]+)/
      .exec(printed("step"))
      .map(Number)
    expect(gainDb).toBeCloseTo(1, 1)
    expect(within).toBeLessThan(without - 25)
  })

  test("conjugate gradients keep the contract of a recovery", () => {
    expect(printed("conjugate-gradients")).toContain("keep the contract")
  })
})
