import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Layer from "effect/Layer"
import { type PlatformError, type SystemErrorTag, systemError } from "effect/PlatformError"
import { fileInfo } from "./info.ts"
import { type Stored, handleOf } from "./memory-file.ts"

type Call<Value> = Effect.Effect<Value, PlatformError>
type Files = Readonly<Record<string, string | Uint8Array>>

/** The path from the root, which is also the working folder: "a/../b.csv" is "/b.csv", and the root is "". */
function absolute(path: string): string {
  const names: Array<string> = []
  for (const name of path.split("/")) {
    if (name === "..") names.pop()
    else if (name !== "" && name !== ".") names.push(name)
  }
  return names.map((name) => `/${name}`).join("")
}

const parentOf = (key: string): string => key.slice(0, key.lastIndexOf("/"))

const refuse = (_tag: SystemErrorTag, path: string, description: string): Call<never> =>
  Effect.fail(systemError({ _tag, module: "FileSystem", method: "memory", pathOrDescriptor: path, description }))

/**
 * A FileSystem that keeps its files in memory, for browsers and tests. It starts with these files, by path, and their
 * folders. It has no links, modes, times or temporary files.
 */
export function memoryFileSystem(initial: Files = {}): FileSystem.FileSystem {
  const entries = new Map<string, Stored | "folder">([["", "folder"]])
  let made = 0n
  const store = (key: string, bytes: Uint8Array): Stored => {
    const file = { identity: ++made, room: new Uint8Array(bytes), size: bytes.length }
    entries.set(key, file)
    return file
  }
  const makeFolders = (key: string): void => {
    for (let at = key; !entries.has(at); at = parentOf(at)) entries.set(at, "folder")
  }
  for (const [path, content] of Object.entries(initial)) {
    makeFolders(parentOf(absolute(path)))
    store(absolute(path), typeof content === "string" ? new TextEncoder().encode(content) : content)
  }

  const within = (key: string): Array<string> => [...entries.keys()].filter((each) => each.startsWith(`${key}/`))
  const entryAt = (path: string): Call<Stored | "folder"> =>
    Effect.suspend(() => {
      const entry = entries.get(absolute(path))
      return entry === undefined ? refuse("NotFound", path, "there is no such file or folder") : Effect.succeed(entry)
    })
  const fileAt = (path: string): Call<Stored> =>
    Effect.flatMap(entryAt(path), (entry) =>
      entry === "folder" ? refuse("BadResource", path, "it is a folder") : Effect.succeed(entry)
    )
  const folderAt = (path: string): Call<string> =>
    Effect.flatMap(entryAt(path), (entry) =>
      entry === "folder" ? Effect.succeed(absolute(path)) : refuse("BadResource", path, "it is not a folder")
    )
  const open = Effect.fnUntraced(function* (path: string, flag: FileSystem.OpenFlag) {
    const key = absolute(path)
    if (flag.includes("x") && entries.has(key)) return yield* refuse("AlreadyExists", path, "it exists")
    yield* folderAt(parentOf(key))
    const file = flag.startsWith("r") || entries.has(key) ? yield* fileAt(path) : store(key, new Uint8Array())
    if (flag.startsWith("w")) file.size = 0
    return handleOf(file, flag.startsWith("a"))
  })
  const writeFile: FileSystem.FileSystem["writeFile"] = (path, bytes, options) =>
    Effect.flatMap(open(path, options?.flag ?? "w"), (file) => file.writeAll(bytes))
  const readFile = (path: string): Call<Uint8Array> => Effect.map(fileAt(path), ({ room, size }) => room.slice(0, size))
  const stat = (path: string): Call<FileSystem.File.Info> =>
    Effect.map(entryAt(path), (entry) =>
      entry === "folder" ? fileInfo("Directory", 0, 0n) : fileInfo("File", entry.size, entry.identity)
    )
  const namesIn = (path: string, recursive = false): Call<Array<string>> =>
    Effect.map(folderAt(path), (key) =>
      within(key)
        .map((each) => each.slice(key.length + 1))
        .filter((name) => recursive || !name.includes("/"))
        .sort()
    )

  return FileSystem.make({
    ...FileSystem.makeNoop({}),
    stat,
    lstat: stat,
    readFile,
    writeFile,
    open: (path, options) => open(path, options?.flag ?? "r"),
    access: (path) => Effect.asVoid(entryAt(path)),
    realPath: (path) => Effect.as(entryAt(path), absolute(path) || "/"),
    copyFile: (from, to) => Effect.flatMap(readFile(from), (bytes) => writeFile(to, bytes)),
    readDirectory: (path, options) => namesIn(path, options?.recursive),
    readDirectoryEntries: (path) =>
      Effect.flatMap(
        namesIn(path),
        Effect.forEach((name) => Effect.map(stat(`${path}/${name}`), ({ type }) => ({ name, type })))
      ),
    makeDirectory: Effect.fnUntraced(function* (path, options) {
      const key = absolute(path)
      if (entries.has(key) && !(options?.recursive && entries.get(key) === "folder"))
        return yield* refuse("AlreadyExists", path, "it exists")
      if (!options?.recursive) yield* folderAt(parentOf(key))
      return makeFolders(key)
    }),
    rename: Effect.fnUntraced(function* (from, to) {
      const [source, target] = [absolute(from), absolute(to)]
      yield* entryAt(from)
      yield* folderAt(parentOf(target))
      if (entries.get(target) === "folder") return yield* refuse("BadResource", to, "it is a folder")
      for (const key of [source, ...within(source)]) {
        const entry = entries.get(key)!
        entries.delete(key)
        entries.set(target + key.slice(source.length), entry)
      }
      return undefined
    }),
    remove: Effect.fnUntraced(function* (path, options) {
      const key = absolute(path)
      if (!options?.force) yield* entryAt(path)
      if (!options?.recursive && within(key).length > 0)
        return yield* refuse("DirectoryNotEmpty", path, "it holds files")
      for (const each of [key, ...within(key)]) if (each !== "") entries.delete(each)
      return undefined
    })
  })
}

/** Makes every reader and writer use a new FileSystem in memory, which starts with these files, by path. */
export const memoryFileLayer = (initial: Files = {}): Layer.Layer<FileSystem.FileSystem> =>
  Layer.sync(FileSystem.FileSystem, () => memoryFileSystem(initial))
