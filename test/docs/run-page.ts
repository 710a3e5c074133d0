import { cpSync, mkdtempSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { parse } from "yaml"

/**
 * Other programs do nothing here. A command that needs a file of the reader's own passes once its flags are accepted,
 * and so does the paper's study, which takes minutes: it is given a shard with no trials.
 */
const SHELL = String.raw`
set -eo pipefail
for other in npm npx node pip python python3 matlab octave sbatch; do eval "$other() { cat > /dev/null; }"; done
nearfar() {
  if [ "$1 $2" = "study paper" ]; then set -- "$@" --shard 1000/1000; fi
  command nearfar "$@" 2> .errors && return
  grep -qiE "no such file|does not exist|no file matches" .errors && return
  { echo "nearfar $*"; cat .errors; } >&2
  return 1
}
`

export const isPlugin = ({ language, code }) => language === "js" && /^export default/m.test(code)

/** For each language, what is wrong with a block. `path` is the block as a file. */
const CHECKS = {
  sh: ({ code }, { shell }) => shell(code),
  bash: (_, { run, path }) => run("bash", ["-n", path]),
  python: ({ code }, { run }) => run("python3", ["-c", "import ast, sys; ast.parse(sys.stdin.read())"], code),
  yaml({ code }, { shell, path }) {
    // A job file may leave its input to the command line.
    const { command = "transform", inputs } = parse(code)
    return shell(`nearfar ${command} ${command === "transform" && !inputs ? "scan.csv" : ""} --job ${path}`)
  },
  json: ({ code }) => (JSON.parse(code), ""),
  csv: (_, { shell, path }) => shell(`nearfar inspect ${path}`),
  js: (block, { run, path }) => (isPlugin(block) ? run("nearfar", ["plugins", "--plugin", `./${path}`]) : ""),
  // TypeScript, and JavaScript that is no plugin, go to the compiler all together.
  ts: () => "",
  // Nothing here can read these.
  matlab: () => "",
  text: () => ""
}

/** Runs a page's blocks in order, in a folder of its own that starts with `scan.csv`. Gives those that fail. */
export function pageFaults(blocks, installed) {
  const folder = mkdtempSync(join(installed.folder, "page-"))
  cpSync(join(installed.folder, "scan.csv"), join(folder, "scan.csv"))
  const run = (command, args, input) => installed.run(command, args, folder, input)
  const shell = (code) => run("bash", ["-c", SHELL + code])
  const pathOf = ({ file, line, language }) => file ?? `block-${line}.${language}`
  for (const block of blocks) writeFileSync(join(folder, pathOf(block)), block.code)
  return blocks.flatMap((block) => {
    const check =
      CHECKS[block.language] ?? (() => `Give the block one of these languages: ${Object.keys(CHECKS).join(", ")}.`)
    const fault = check(block, { run, shell, path: pathOf(block) })
    return fault === "" ? [] : [`${block.page}:${block.line}: ${fault}`]
  })
}
