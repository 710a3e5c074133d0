import { readFileSync, readdirSync } from "node:fs"
import { join, relative, resolve } from "node:path"
import { expect, test } from "vitest"

/** Each package may import only from those before it. */
const ORDER = [
  "numerics",
  "geometry",
  "pattern",
  "sampling",
  "probe",
  "recovery",
  "transform",
  "pipeline",
  "array",
  "synthetic",
  "io",
  "report",
  "job",
  "app",
  "cli"
]
const packages = join(import.meta.dirname, "../packages")

function importsOf(name) {
  const source = join(packages, name, "src")
  const files = readdirSync(source, { recursive: true }).filter(
    (file) => file.endsWith(".ts") && !file.includes(".generated.")
  )
  return files.flatMap((file) =>
    [
      ...readFileSync(join(source, file), "utf8").matchAll(
        /(?:(import type )[^"]*?)?(?:from |import\()"([\w@.][^" ]*)"/g
      )
    ].map(([, type, target]) => ({
      isType: type !== undefined,
      file,
      target,
      leaves:
        target.startsWith(".") &&
        target.endsWith(".ts") &&
        relative(source, resolve(source, file, "..", target)).startsWith("..")
    }))
  )
}

test("every package has its place", () => {
  expect(readdirSync(packages).sort()).toEqual(ORDER.toSorted())
})

test.each(ORDER)("%s imports only from the packages above it", (name) => {
  const allowed = ORDER.slice(0, ORDER.indexOf(name)).map((above) => `@nearfar/${above}`)
  const imports = importsOf(name)
  expect(imports.length).toBeGreaterThan(0)
  expect(
    imports.filter(
      ({ target, leaves }) => leaves || (/^@?nearfar/.test(target) && !allowed.includes(target.split("/", 2).join("/")))
    )
  ).toEqual([])
})

test("only io's file access and the command touch Node, and numerics knows no Effect", () => {
  const touchingNode = ORDER.slice(0, -1).flatMap((name) =>
    importsOf(name)
      .filter(({ target }) => target.startsWith("node:"))
      .map(({ file }) => join(name, file))
  )
  expect(touchingNode.filter((file) => !file.startsWith(join("io", "node")))).toEqual([])
  expect(importsOf("numerics").filter(({ target }) => target.startsWith("effect"))).toEqual([])
})

// Types that refer to each other do no harm within a stage. In the job and the command they hid a tangle.
test("no file imports itself by way of others, even on demand, nor for a type in the job and the command", () => {
  const targets = new Map()
  for (const name of ORDER) {
    for (const { file, target } of importsOf(name).filter(
      ({ target, isType }) => target.startsWith(".") && (!isType || ["job", "cli"].includes(name))
    )) {
      const from = join(name, "src", file)
      targets.set(from, [...(targets.get(from) ?? []), join(from, "..", target)])
    }
  }
  const cleared = new Set()
  function circleFrom(file, trail) {
    if (trail.includes(file)) return [...trail.slice(trail.indexOf(file)), file]
    if (cleared.has(file)) return undefined
    cleared.add(file)
    return (targets.get(file) ?? []).map((next) => circleFrom(next, [...trail, file])).find(Boolean)
  }
  expect(targets.size).toBeGreaterThan(100)
  expect([...targets.keys()].flatMap((file) => circleFrom(file, [])?.join(" → ") ?? [])).toEqual([])
})
