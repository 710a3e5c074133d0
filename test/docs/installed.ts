import { spawnSync } from "node:child_process"
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, dirname, join } from "node:path"
import { root } from "./blocks.ts"

/**
 * A user's project with the published files in its node_modules, and only what the manifest depends on beside them.
 * Its `run` uses the system's Node, and gives what went wrong, or "" if nothing did.
 */
export function installPackage() {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"))
  const folder = mkdtempSync(join(tmpdir(), "nearfar-docs-"))
  const modules = join(folder, "node_modules")
  const home = join(modules, manifest.name)
  for (const name of [...manifest.files, "package.json"])
    cpSync(join(root, name), join(home, name), { recursive: true })
  const link = (target, path) => {
    mkdirSync(dirname(path), { recursive: true })
    symlinkSync(target, path)
  }
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies, "@types/node": "" })) {
    link(join(root, "node_modules", name), join(modules, name))
  }
  chmodSync(join(home, manifest.bin.nearfar), 0o755)
  link(join(home, manifest.bin.nearfar), join(modules, ".bin/nearfar"))
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module", private: true }))

  const systemPath = process.env.PATH.split(delimiter).filter((entry) => !entry.includes("node_modules"))
  const PATH = [join(modules, ".bin"), ...systemPath].join(delimiter)
  const env = { ...process.env, PATH, XDG_CACHE_HOME: join(folder, "cache") }
  const spawn = (command, args, cwd = folder, input = "") =>
    spawnSync(command, args, { cwd, env, input, encoding: "utf8", maxBuffer: 1 << 28 })
  function run(...call) {
    const { status, stdout, stderr, error } = spawn(...call)
    return status === 0 ? "" : `exit status ${status}: ${error ?? ""}${stderr}${stdout?.slice(-2000) ?? ""}`
  }
  return { folder, home, spawn, run }
}
