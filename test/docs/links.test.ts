import { existsSync, readFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { pages, root } from "./blocks.ts"

const proseOf = (page) => readFileSync(join(root, page), "utf8").replaceAll(/^```[^]*?^```$/gm, "")

const anchorsOf = (page) =>
  [...proseOf(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\w -]/g, "")
      .replaceAll(" ", "-")
  )

/** Each link of a page into the repository, as a path from the root and perhaps an anchor. */
const linksOf = (page) =>
  [...proseOf(page).matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, file, anchor]) => ({
    file: file === "" ? page : join(dirname(page), file),
    anchor
  }))

test.each(pages)("every link in $page leads somewhere", ({ page }) => {
  const isDead = ({ file, anchor }) => !existsSync(join(root, file)) || (anchor && !anchorsOf(file).includes(anchor))
  expect(linksOf(page).filter(isDead)).toEqual([])
})

test("the README lists every page", () => {
  const listed = ["README.md", ...linksOf("README.md").map(({ file }) => file)]
  expect(pages.map(({ page }) => page).filter((page) => !listed.includes(page))).toEqual([])
})
