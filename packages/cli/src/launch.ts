#!/usr/bin/env node
// Starts the bundled command. Compiling it is a fifth of a short run, so the compiled code is kept.
import { readFileSync } from "node:fs"
import { Module, createRequire } from "node:module"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { Script } from "node:vm"
import { readCachedCode, writeCachedCode } from "./code-cache.ts"

const folder = dirname(fileURLToPath(import.meta.url))
const load = createRequire(import.meta.url)

// A cache holds only the functions that ran, so each of these flags, which bring in much other code, has its own.
const job = ["--method", "--recovery", "--report"]
  .map((flag) => Number(process.argv.some((word) => word.startsWith(flag))))
  .join("")
const cached = readCachedCode(job)
const compiledAnew = new Map<string, Script>()

/** `require`, with the bundle's own files compiled from the cache. */
function loadCached(name: string): unknown {
  if (!name.startsWith("./")) return load(name)
  const filename = join(folder, name)
  const known = load.cache[filename]
  if (known !== undefined) return known.exports
  const source = readFileSync(filename, "latin1")
  // A script cannot load a module.
  if (source.includes("import(")) return load(name)
  const cachedData = cached.get(name)
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    filename,
    cachedData
  })
  if (cachedData === undefined || script.cachedDataRejected) compiledAnew.set(name, script)
  const loaded = (load.cache[filename] = new Module(filename))
  script.runInThisContext()(loaded.exports, loadCached, loaded, filename, folder)
  loaded.loaded = true
  return loaded.exports
}

if (process.argv[2] === "transform" && !process.argv.some((word) => word.startsWith("--help"))) {
  process.once("exit", (status) => {
    if (status !== 0 || compiledAnew.size === 0) return
    writeCachedCode(job, () => {
      for (const [name, script] of compiledAnew) cached.set(name, script.createCachedData())
      return cached
    })
  })
}
// Effect looks at a stack trace as it loads, for which V8 would first count the lines of the whole source.
const { stackTraceLimit } = Error
Error.stackTraceLimit = 0
loadCached("./core.js")
Error.stackTraceLimit = stackTraceLimit
loadCached("./main.js")
