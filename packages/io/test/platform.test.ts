import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import { existsSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { runInNewContext } from "node:vm"
import { Rolldown } from "tsdown"
import { describe, expect, it } from "vitest"
import {
  describeFile,
  fileSystem,
  memoryFileLayer,
  memoryFileSystem,
  readFarFields,
  readScan,
  writeFarField,
  writeFileAtomically,
  writeScan
} from "../src/index.ts"
import { SOURCE, dipole, expectDipole, grid } from "./dipole.ts"
import { CLEAN, expectField, expectRefusal, run, scanIn, scratch } from "./helpers.ts"

const path = scratch()
const field = dipole(grid([0, 180, 30], [0, 330, 30]), SOURCE)

describe("a FileSystem in memory", () => {
  it("serves every reader and writer, and leaves the disk alone", async () => {
    const files = memoryFileSystem({ [path("in.csv")]: CLEAN })
    const program = Effect.gen(function* () {
      yield* writeScan(path("copy.csv"), yield* readScan(path("in.csv")))
      expectField(yield* readScan(path("copy.csv")))
      yield* writeFarField(path("far.ffs"), field)
      expectDipole((yield* readFarFields(path("far.ffs")))[0], SOURCE, 1e-7)
      expect((yield* describeFile(path("far.ffs"))).format).toBe("cst-ffs")
      expect(yield* files.readDirectory(path())).toEqual(["copy.csv", "far.ffs", "in.csv"])
    })
    await run(Effect.provideService(program, FileSystem, files))
    expect(existsSync(path("copy.csv"))).toBe(false)
  })

  it.each([
    [
      "InvalidSetting",
      /the input a\/in.csv, which is never/,
      writeFileAtomically("/a/../a/in.csv", "", { inputs: ["a/in.csv"] })
    ],
    ["FileAccess", /absent.csv cannot be read: there is no such file/, readScan("absent.csv")],
    ["FileAccess", /a cannot be read: it is a folder/, readScan("a")],
    ["FileAccess", /its folder does not exist/, writeFileAtomically("b/out.csv", "")]
  ])("refuses as the disk does: %s, %s", (tag, message, program) =>
    expectRefusal(Effect.provide(program, memoryFileLayer({ "a/in.csv": CLEAN })), tag, message)
  )

  it("gives the same answers as the disk to one run of calls", async () => {
    const calls = Effect.gen(function* () {
      const files = yield* fileSystem
      const at = (name) => path(`calls/${name}`)
      const outcome = (call) =>
        Effect.match(call, { onFailure: ({ reason }) => reason._tag, onSuccess: (value) => value })
      yield* files.makeDirectory(at("a/b"), { recursive: true })
      yield* files.writeFileString(at("a/b/one"), "a long text")
      yield* files.writeFileString(at("a/b/one"), "ab")
      yield* files.writeFileString(at("a/b/one"), "c", { flag: "a" })
      const file = yield* files.open(at("a/b/one"), { flag: "r+" })
      yield* file.seek(4n, "start")
      yield* file.writeAll(Uint8Array.of(100))
      yield* files.rename(at("a/b"), at("c"))
      return yield* Effect.forEach(
        [
          files.readFileString(at("c/one")),
          Effect.map(files.readDirectory(at(""), { recursive: true }), (names) => names.toSorted()),
          files.exists(at("a/b/one")),
          files.writeFileString(at("c/one"), "", { flag: "wx" }),
          files.writeFileString(at("d/one"), ""),
          files.makeDirectory(at("c")),
          files.remove(at("c")),
          Effect.andThen(files.remove(at("c"), { recursive: true }), files.readDirectory(at("")))
        ],
        outcome
      )
    }).pipe(Effect.scoped)
    expect(await run(Effect.provide(calls, memoryFileLayer()))).toEqual(await run(calls))
  })
})

it("a large file is not held whole, though the program provides the platform's layer itself", async () => {
  writeFileSync(path("large.csv"), CLEAN + `#${" ".repeat(1023)}\n`.repeat(9000))
  const program = Effect.flatMap(FileSystem, (files) =>
    Effect.provideService(readScan(path("large.csv")), FileSystem, {
      ...files,
      readFile: () => Effect.die("held whole")
    })
  )
  expectField(await run(Effect.provide(program, NodeFileSystem.layer)))
})

it("a scan can be written by Effect.runSync", async () => {
  const scan = await scanIn(CLEAN)
  for (let time = 0; time < 2; time++) Effect.runSync(writeScan(path("sync.csv"), scan))
  expectField(await run(readScan(path("sync.csv"))))
})

it.each(["csv", "ffs", "npz"])("a sink gets the bytes of the .%s file", async (format) => {
  const pieces = []
  await run(writeFarField("-", field, { format, sink: (bytes) => Effect.sync(() => pieces.push(bytes)) }))
  await run(writeFarField(path(`sunk.${format}`), field))
  expect(Buffer.concat(pieces).equals(readFileSync(path(`sunk.${format}`)))).toBe(true)
  expect(existsSync("-")).toBe(false)
})

it("the readers, the writers and the report bundle for a browser, and run with nothing of Node's", async () => {
  const root = join(import.meta.dirname, "../../..")
  const entry = join(root, "src/browser-trial.js")
  const source = `
    export * as Effect from "effect/Effect"
    export * as io from "./io.ts"
    export * as report from "./report.ts"`
  const { output } = await Rolldown.build({
    input: entry,
    plugins: [
      { name: "entry", resolveId: (id) => (id === entry ? id : null), load: (id) => (id === entry ? source : null) }
    ],
    platform: "browser",
    write: false,
    logLevel: "silent",
    output: { format: "iife", name: "bundle" }
  })
  const [{ code, imports, dynamicImports, moduleIds }] = output
  expect([...imports, ...dynamicImports].filter((name) => name !== output[0].fileName)).toEqual([])
  expect(moduleIds.filter((id) => /platform-node|iconv|resvg|io.src.node/.test(id))).toEqual([])
  expect(code.match(/(?:from|import\(|require\()\s*["']node:\w+/g)).toBeNull()

  const globals = {
    TextDecoder,
    TextEncoder,
    Uint8Array,
    AbortController,
    setTimeout,
    clearTimeout,
    queueMicrotask,
    URL
  }
  const { Effect: Bundled, io, report } = runInNewContext(`${code}; bundle`, globals)
  const latin = Buffer.from(`# remark: 20 °C\n${CLEAN}`, "latin1")
  const program = Bundled.gen(function* () {
    expectField(yield* io.readScan("scan.csv"))
    for (const extension of ["csv", "cut", "grd", "ffe", "ffs", "ffd", "npz", "mat"]) {
      yield* io.writeFarField(`far.${extension}`, field)
      expectDipole((yield* io.readFarFields(`far.${extension}`))[0], SOURCE, 1e-7)
    }
  })
  await Bundled.runPromise(Bundled.provide(program, io.memoryFileLayer({ "scan.csv": latin })))
  for (const [effect, cause] of [
    [io.readScan("scan.csv"), /no disk here/],
    [io.writeFarField("far.csv", field), /no disk here/],
    [report.toPng({ panels: [] }), /only in Node/]
  ])
    expect((await Bundled.runPromise(Bundled.flip(effect))).message).toMatch(cause)
})
