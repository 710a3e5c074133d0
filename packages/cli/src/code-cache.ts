// The command's compiled code, kept in the user's cache folder. It is code, so it is trusted only if nobody else can write it.
import { type Stats, lstatSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs"
import { isAbsolute, join } from "node:path"

/** The build puts the version and the bundle's digest here: V8 itself checks only a source's length. */
const BUILD = "NEARFAR_BUILD"
const nameFor = (job: string): string => `${BUILD}-${job}-${process.arch}-${process.versions.v8}.cache`
/** Several kinds of job, installations and versions of Node may be in use side by side. */
const MOST_KEPT = 16

/** The compiled code of each of the bundle's files, by its name. */
type Compiled = Map<string, Buffer>

/** A cache file is a line that lists the names and lengths, and then each one's bytes. */
function pack(compiled: Compiled): Buffer {
  const list = JSON.stringify([...compiled].map(([name, bytes]) => [name, bytes.length]))
  // V8 must copy code that does not start on a multiple of eight bytes.
  return Buffer.concat([Buffer.from(`${list.padEnd(list.length | 7)}\n`), ...compiled.values()])
}

function unpack(file: Buffer): Compiled {
  let end = file.indexOf("\n") + 1
  const list: Array<[string, number]> = JSON.parse(file.toString("latin1", 0, end))
  return new Map(list.map(([name, length]) => [name, file.subarray(end, (end += length))]))
}

function cacheFolder(): string | undefined {
  const { XDG_CACHE_HOME, LOCALAPPDATA, HOME = "", NODE_DISABLE_COMPILE_CACHE } = process.env
  const usual = join(HOME, process.platform === "darwin" ? "Library/Caches" : ".cache")
  const base = XDG_CACHE_HOME || (process.platform === "win32" ? LOCALAPPDATA : usual)
  return base && isAbsolute(base) && !NODE_DISABLE_COMPILE_CACHE ? join(base, "nearfar") : undefined
}

/** Windows has no owners or modes here, and keeps its folder private itself. */
const isPrivate = (found: Stats): boolean =>
  !found.isSymbolicLink() &&
  (process.getuid === undefined || (found.uid === process.getuid() && (found.mode & 0o022) === 0))

export function readCachedCode(job: string): Compiled {
  const folder = cacheFolder()
  if (folder === undefined) return new Map()
  try {
    const file = join(folder, nameFor(job))
    return isPrivate(lstatSync(folder)) && isPrivate(lstatSync(file)) ? unpack(readFileSync(file)) : new Map()
  } catch {
    return new Map()
  }
}

export function writeCachedCode(job: string, compile: () => Compiled): void {
  const folder = cacheFolder()
  if (folder === undefined) return
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    if (!isPrivate(lstatSync(folder))) return
    const part = join(folder, `${process.pid}.part.cache`)
    writeFileSync(part, pack(compile()), { mode: 0o600, flag: "wx" })
    renameSync(part, join(folder, nameFor(job)))
    const kept = readdirSync(folder)
      .filter((name) => name.endsWith(".cache"))
      .map((name) => ({ file: join(folder, name), written: lstatSync(join(folder, name)).mtimeMs }))
    for (const { file } of kept.sort((a, b) => b.written - a.written).slice(MOST_KEPT)) rmSync(file)
  } catch {
    // With no cache the command only starts a little later.
  }
}
