import { execFileSync } from "node:child_process"
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { Rolldown } from "tsdown"
import { afterAll, beforeAll, expect, test } from "vitest"

const root = join(import.meta.dirname, "../..")
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
const folder = mkdtempSync(join(tmpdir(), "nearfar-installed-"))

/** A user's environment: the system's Node, and nothing that this project's scripts put there. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local_prefix)/.test(name))
  ),
  XDG_CACHE_HOME: join(folder, "cache"),
  PATH: process.env.PATH.split(delimiter)
    .filter((entry) => !entry.includes("node_modules"))
    .join(delimiter)
}

function run(command, args, cwd = folder) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" })
  } catch (failure) {
    throw new Error(`${command} ${args.join(" ")}\n${failure.stdout}${failure.stderr}`, { cause: failure })
  }
}
const nearfar = (...args) => run(join(folder, "node_modules/.bin/nearfar"), args)
const firstResult = (...args) => JSON.parse(nearfar("transform", "scan.csv", "--json", ...args)).results[0]

beforeAll(() => {
  // Packed from a copy with no scripts, so that nothing rebuilds the bundle under the other tests.
  const copy = join(folder, "package")
  for (const name of manifest.files) cpSync(join(root, name), join(copy, name), { recursive: true })
  writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }))
  const tarball = run("npm", ["pack", "--silent", "--pack-destination", folder], copy).trim()
  rmSync(copy, { recursive: true })
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", private: true }))
  // fast-check 4, because 5 needs a later Node than 20.
  run("npm", [
    "install",
    "--prefer-offline",
    `./${tarball}`,
    `effect@${manifest.devDependencies.effect}`,
    "fast-check@4",
    "@types/node@20"
  ])
  cpSync(join(root, "examples"), folder, { recursive: true })
  cpSync(join(import.meta.dirname, "released"), folder, { recursive: true })
  for (const name of ["program.ts", "misuse.ts", "own-error-plugin.ts"])
    cpSync(join(import.meta.dirname, name), join(folder, name))
  const compilerOptions = { strict: true, module: "nodenext", target: "es2022", types: ["node"], skipLibCheck: true }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions, include: ["*.ts"] }))
  nearfar("simulate", "--out", "scan.csv", "--radial-error", "0.25", "--probe", "circular-waveguide radius=10.1mm")
})

afterAll(() => rmSync(folder, { recursive: true, force: true }))

test("typed programs compile against the published types, and misuse does not", () => {
  expect(run(join(root, "node_modules/.bin/tsc"), ["-p", "."])).toBe("")
  expect(existsSync(join(folder, "program.js"))).toBe(true)
})

test("the command and the library give the same result", () => {
  const fromLibrary = JSON.parse(run("node", ["program.js"]))
  expect(fromLibrary.directivityDbi).toBeCloseTo(firstResult("--recovery", "svd").directivityDbi, 3)
  expect(fromLibrary.reportLength).toBeGreaterThan(100_000)
})

test("the command draws a PNG with the one dependency that it does not inline", () => {
  nearfar("transform", "scan.csv", "--plot", "cuts.png")
  expect(readFileSync(join(folder, "cuts.png")).subarray(1, 4).toString()).toBe("PNG")
})

test("a plugin with its own copy of Effect runs inside the command", () => {
  const result = firstResult("--plugin", "./plugin.mjs", "--recovery", "refined passes=2")
  expect(result).toMatchObject({ method: "fft", diagnostics: { solver: "refined", iterations: 2 } })
  expect(result.directivityDbi).toBeCloseTo(firstResult("--recovery", "banded").directivityDbi, 2)
})

test("a plugin's own error passes through to the command", () => {
  expect(() => firstResult("--plugin", "./own-error-plugin.js", "--recovery", "unlicensed")).toThrow(
    /error: scan.csv: The solver has no licence\.\n/
  )
})

test("the examples run", () => {
  expect(run("node", ["pipeline.js"])).toMatch(/directivity 40\.(59|6[01]) dBi\nerror -[789]\d dB/)
  expect(run("node", ["variant.js"])).toContain("holds")
})

test("the plain API turns arrays into the pattern of their closed form", () => {
  const levels = [...run("node", ["arrays.js"]).matchAll(/(\S+) mV, and exactly (\S+)/g)]
  expect(levels).toHaveLength(3)
  for (const [, found, exact] of levels) expect(found).toBe(exact)
})

test("a step runs as a plugin", () => {
  const { peak } = firstResult("--plugin", "./plugin-step.mjs", "--step", "amplifier gain=20")
  expect(peak.field / firstResult().peak.field).toBeCloseTo(0.1, 6)
})

test("the plain API bundles for a browser from the published files", async () => {
  const input = join(folder, "node_modules/nearfar/dist/lib/promises.js")
  const { output } = await Rolldown.build({ input, platform: "browser", write: false, external: ["h5wasm"] })
  const chunks = output.filter(({ type }) => type === "chunk")
  expect(
    chunks
      .flatMap(({ imports, dynamicImports }) => [...imports, ...dynamicImports])
      .filter((id) => !/\.js$|^h5wasm$/.test(id))
  ).toEqual([])
  expect(chunks.flatMap(({ moduleIds }) => moduleIds).filter((id) => /platform-node|resvg/.test(id))).toEqual([])
})

test("every flag of the first release is still there, and takes a value if it did", () => {
  for (const line of readFileSync(join(folder, "flags.txt"), "utf8").trim().split("\n")) {
    const [command, ...flags] = line.split(/:? /)
    const offered = [...nearfar(command, "--help", "all").matchAll(/^ {2}--([a-z-]+)( \S)?/gm)]
    expect(
      offered.map(([, name, value]) => name + (value ? "=" : "")),
      command
    ).toEqual(expect.arrayContaining(flags))
  }
})

test("a plugin and a job file of the first release give what they gave", () => {
  nearfar(..."simulate --out rings.csv --radius 2lambda --radial-error 0.25 --steer 10,30 --valid-angle 70".split(" "))
  const now = JSON.parse(nearfar("transform", "--job", "released-job.yaml"))
  const then = JSON.parse(readFileSync(join(folder, "result.json"), "utf8"))
  const shapeOf = (value) =>
    typeof value === "object"
      ? Object.fromEntries(Object.entries(value).map(([key, each]) => [key, shapeOf(each)]))
      : expect.any(value.constructor)
  const asObjects = (value) =>
    JSON.parse(JSON.stringify(value, (_, each) => (Array.isArray(each) ? Object.fromEntries(each.entries()) : each)))
  expect(asObjects(now)).toMatchObject(shapeOf(then))
  expect(now.results[0]).toMatchObject({ method: "classic", diagnostics: { solver: "undamped" } })
  expect(now.results[0].peak.field).toBeCloseTo(then.results[0].peak.field, 2)
  expect(now.results[0].directivityDbi).toBeCloseTo(then.results[0].directivityDbi, 3)
  expect(readFileSync(join(folder, "far.count"), "utf8")).toBe("10\n")
})

test("the public names are the ones promised", async () => {
  const entries = Object.keys(manifest.exports)
    .filter((entry) => !entry.endsWith(".json"))
    .map((entry) => `nearfar${entry.slice(1)}`)
  const script = `for (const entry of ${JSON.stringify(entries)}) console.log(entry + ':', ...Object.keys(await import(entry)))`
  expect(run("node", ["--input-type=module", "--eval", script])).toBe(
    readFileSync(join(import.meta.dirname, "public-names.txt"), "utf8")
  )
})
