#!/usr/bin/env node
// Starts the bundled command. Compiling its core is a tenth of a short run, so the compiled code is kept.
import { readFileSync } from "node:fs"
import { Module, createRequire } from "node:module"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { Script } from "node:vm"
import { readCachedCode, writeCachedCode } from "./code-cache.ts"

const folder = dirname(fileURLToPath(import.meta.url))
const core = join(folder, "core.js")
const load = createRequire(core)

const cachedData = readCachedCode()
const script = new Script(
  `(function (exports, require, module, __filename, __dirname) {${readFileSync(core, "latin1")}\n})`,
  { filename: core, cachedData }
)
const loaded = new Module(core)
load.cache[core] = loaded
script.runInThisContext()(loaded.exports, load, loaded, core, folder)
loaded.loaded = true

// The cache holds only the functions that ran, so it is made after the command that matters most.
if (
  (cachedData === undefined || script.cachedDataRejected) &&
  process.argv[2] === "transform" &&
  !process.argv.includes("--help")
) {
  process.once("exit", (status) => status === 0 && writeCachedCode(() => script.createCachedData()))
}
load("./main.js")
