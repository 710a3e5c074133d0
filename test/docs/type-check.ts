import { mkdtempSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { root } from "./blocks.ts"

/** What a block may take as given. */
const GIVEN = `
import type * as nearfar from "nearfar"
declare global {
  const scan: nearfar.Scan, scans: nearfar.Scan[], step: nearfar.Step
  const result: nearfar.NearToFarResult, results: nearfar.NearToFarResult[]
  const theta: nearfar.Angles, phi: nearfar.Angles, counts: number[], seconds: number[]
}`

/** A block with an import must be whole. One with none gets the library's names that it uses, on its first line. */
function completed(code, entries) {
  if (/^import /m.test(code)) return code
  const declared = [...code.matchAll(/\b(?:const|let|function|class|type|interface) (\w+)/g)].map(([, name]) => name)
  const wanted = new Set(code.match(/\w+/g).filter((word) => !declared.includes(word)))
  const others = [["effect", ["Data", "Effect", "Layer"].map((name) => ({ name }))]]
  const imports = [...entries, ...others].map(([entry, items]) => {
    const names = items.map(({ name }) => name).filter((name) => wanted.delete(name))
    return `import { ${names.join(", ")} } from "${entry}"; `
  })
  return `${imports.join("")}import * as fc from "fast-check"; ${code}`
}

/** The compiler's complaints about blocks, each with its page and line. */
export function typeErrors(blocks, entries, { folder, spawn }) {
  const project = mkdtempSync(join(folder, "blocks-"))
  blocks.forEach(({ code }, i) => writeFileSync(join(project, `block-${i}.ts`), completed(code, entries)))
  writeFileSync(join(project, "given.ts"), GIVEN)
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: "nodenext",
    target: "es2023",
    types: ["node"],
    skipLibCheck: true
  }
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions }))
  const { status, stdout, stderr } = spawn(join(root, "node_modules/.bin/tsc"), ["-p", "."], project)
  const placed = stdout.replace(
    /block-(\d+)\.ts\((\d+),\d+\)/g,
    (_, i, line) => `${blocks[i].page}:${blocks[i].line + Number(line)}`
  )
  return status === 0 ? "" : placed + stderr
}
