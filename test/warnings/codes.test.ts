import { readFileSync, readdirSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"

const root = join(import.meta.dirname, "../..")
const packages = readdirSync(join(root, "packages"))

/** The text of every source or test file under some folders. */
const textsIn = (folders, isWanted) =>
  folders.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true })
      .filter((file) => file.endsWith(".ts") && !/\.generated\.|node_modules/.test(file) && isWanted(file))
      .map((file) => readFileSync(join(root, folder, file), "utf8"))
  )

const byName = (first, second) => first.localeCompare(second)
const matchesOf = (texts, pattern) =>
  [...new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, code]) => code)))].sort(byName)

// The contracts make up warnings of their own, to see whether a layer keeps them.
const sources = textsIn(
  packages.map((name) => `packages/${name}/src`),
  (file) => !file.startsWith("testing")
)
const inSource = matchesOf(sources, /(?:(?<!readonly )\bcode: |\bwarn\(\s*)"([a-z0-9-]+)"/g)

test("the manual's table lists every warning code, once, and no other", () => {
  const manual = readFileSync(join(root, "docs/warnings.md"), "utf8")
  const listed = [...manual.matchAll(/^\| `([a-z0-9-]+)` /gm)].map(([, code]) => code)
  expect(inSource.length).toBeGreaterThan(60)
  expect(listed.sort(byName)).toEqual(inSource)
})

test("every warning code is expected by a test", () => {
  const folders = packages.filter((name) => readdirSync(join(root, "packages", name)).includes("test"))
  const tests = textsIn(
    ["test", ...folders.map((name) => `packages/${name}/test`)],
    (file) => !file.endsWith("codes.test.ts")
  )
  // A line that only denies a code, or filters it out, would pass with the warning disabled.
  const expecting = tests.map((text) => text.replaceAll(/^.*(?:\.not\.|!==|![\w[(]).*$/gm, ""))
  const expected = matchesOf(expecting, /["/|(]([a-z0-9-]+)(?=["/|)])/g)
  expect(inSource.filter((code) => !expected.includes(code))).toEqual([])
})
