import { badData } from "@nearfar/job"
import { basename, extname, isAbsolute, join, relative, resolve, sep } from "node:path"
import { globSync } from "tinyglobby"
import { statOf } from "../files.ts"
import { digestOf } from "./digest.ts"

const byCodePoint = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

function expand(input: string): string[] {
  const found = statOf(input)
  const isFolder = found?.isDirectory() === true
  // A file that is not there fails in its turn, and does not stop the rest.
  if (!isFolder && (found !== undefined || !/[*?[{]/.test(input))) return [input]
  const files = isFolder
    ? globSync("*", { cwd: input }).map((name) => join(input, name))
    : globSync(input.replaceAll(sep, "/"), { expandDirectories: false, absolute: isAbsolute(input) })
  if (files.length === 0) throw badData(isFolder ? `The folder ${input} holds no files.` : `No file matches ${input}.`)
  return files
}

/** The files that the arguments name, each once, in an order that no shell or locale changes. */
export function expandInputs(inputs: ReadonlyArray<string>): string[] {
  const files = inputs.flatMap(expand).sort(byCodePoint)
  return [...new Map(files.map((file) => [resolve(file), file])).values()]
}

function groupsOf(names: ReadonlyArray<string>): number[][] {
  const groups = new Map<string, number[]>()
  names.forEach((name, i) => {
    // Some file systems do not tell the cases apart.
    const key = name.normalize().toLowerCase()
    if (groups.get(key)?.push(i) === undefined) groups.set(key, [i])
  })
  return [...groups.values()].filter((group) => group.length > 1)
}

function fromCommonFolder(files: ReadonlyArray<string>): string[] {
  const parts = files.map((file) => resolve(file).split(sep))
  const differs = parts[0].findIndex((part, depth) => parts.some((other) => other[depth] !== part))
  return parts.map((each) => each.slice(differs).join("-").replace(":", ""))
}

const withoutExtension = (name: string): string => name.slice(0, name.length - extname(name).length)

/** What each input's outputs are called: its base name, with as much more as tells it from the others. */
export function stemsOf(files: ReadonlyArray<string>): string[] {
  const stems = files.map((file) => withoutExtension(basename(file)))
  const remedies: ReadonlyArray<(alike: ReadonlyArray<string>) => string[]> = [
    (alike) => fromCommonFolder(alike).map(withoutExtension),
    fromCommonFolder,
    (alike) => alike.map((file) => `${basename(file)}-${digestOf(relative(".", file)).slice(0, 12)}`)
  ]
  for (const remedy of remedies) {
    for (const group of groupsOf(stems))
      remedy(group.map((i) => files[i])).forEach((stem, k) => (stems[group[k]] = stem))
  }
  return stems
}
