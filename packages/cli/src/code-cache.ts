// The command's compiled code, kept in the user's cache folder. It is code, so it is trusted only if nobody else can write it.
import { type Stats, lstatSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs"
import { isAbsolute, join } from "node:path"

/** The build puts the version and the core's digest here: V8 itself checks only a source's length. */
const BUILD = "NEARFAR_BUILD"
const NAME = `${BUILD}-${process.arch}-${process.versions.v8}.cache`
/** Several installations and versions of Node may be in use side by side. */
const MOST_KEPT = 8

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

export function readCachedCode(): Buffer | undefined {
  const folder = cacheFolder()
  if (folder === undefined) return undefined
  try {
    const file = join(folder, NAME)
    return isPrivate(lstatSync(folder)) && isPrivate(lstatSync(file)) ? readFileSync(file) : undefined
  } catch {
    return undefined
  }
}

export function writeCachedCode(compile: () => Buffer): void {
  const folder = cacheFolder()
  if (folder === undefined) return
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
    if (!isPrivate(lstatSync(folder))) return
    const part = join(folder, `${process.pid}.part.cache`)
    writeFileSync(part, compile(), { mode: 0o600, flag: "wx" })
    renameSync(part, join(folder, NAME))
    const kept = readdirSync(folder)
      .filter((name) => name.endsWith(".cache"))
      .map((name) => ({ file: join(folder, name), written: lstatSync(join(folder, name)).mtimeMs }))
    for (const { file } of kept.sort((a, b) => b.written - a.written).slice(MOST_KEPT)) rmSync(file)
  } catch {
    // With no cache the command only starts a little later.
  }
}
