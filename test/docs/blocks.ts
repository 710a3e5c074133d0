import { readFileSync, readdirSync } from "node:fs"
import { join } from "node:path"

export const root = join(import.meta.dirname, "../..")

/** The fenced blocks of a page. One whose first line is a comment with a file's name, such as `// mine.mjs`, is that file. */
export function blocksOf(page, text) {
  return [...text.matchAll(/^( *)```(\w*)\n([^]*?)^\1```$/gm)].map((match) => {
    const code = match[3].replace(new RegExp(`^${match[1]}`, "gm"), "")
    const line = text.slice(0, match.index).split("\n").length
    return { page, line, language: match[2], code, file: /^(?:\/\/|#) ([\w-]+\.\w+)\n/.exec(code)?.[1] }
  })
}

/** Every page that is written by hand. */
export const pages = ["README.md", ...readdirSync(join(root, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md") && page !== "docs/reference.md")
  .map((page) => ({ page, blocks: blocksOf(page, readFileSync(join(root, page), "utf8")) }))
