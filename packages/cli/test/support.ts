import { spawn, spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { fileURLToPath } from "node:url"
import { afterAll, expect } from "vitest"

export const COMMAND = fileURLToPath(new URL("../../../dist/cli/nearfar.js", import.meta.url))

/** Splits a command line as a shell would, as far as double quotes go. */
const wordsOf = (line) => (line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replace(/^"(.*)"$/s, "$1"))

/** A small antenna, and no time spent on its exact far field. */
export const SMALL = "--radius 1.5lambda --distance 3lambda --valid-angle 75 --theta 0:40:10 --phi 0:270:90"
export const COARSE = "--theta 0:40:10 --phi 0:270:90"

/** An empty folder in which to use the built command. */
export function workspace() {
  const folder = mkdtempSync(join(tmpdir(), "nearfar-test-"))
  afterAll(() => rmSync(folder, { recursive: true, force: true }))
  const at = (name) => join(folder, name)
  // Tests leave nothing in the user's cache folder.
  const env = {
    ...process.env,
    XDG_CACHE_HOME: fileURLToPath(new URL("../../../node_modules/.cache", import.meta.url))
  }
  const read = (name) => readFileSync(at(name), "utf8")
  const run = (line) => spawnSync(process.execPath, [COMMAND, ...wordsOf(line)], { cwd: folder, env, encoding: "utf8" })
  function ok(line) {
    const result = run(line)
    expect(result.status, `${line}\n${result.stderr}`).toBe(0)
    return result
  }
  return {
    at,
    read,
    run,
    ok,
    start: (line) => spawn(process.execPath, [COMMAND, ...wordsOf(line)], { cwd: folder, env }),
    json: (line) => JSON.parse(ok(`${line} --json`).stdout),
    /** Expects one line of error, and nothing on standard output. */
    refused: (line, status, message) => {
      const result = run(line)
      expect(result.stderr, line).toMatch(/^error: .+\n$/)
      expect(result.stderr, line).toMatch(message)
      expect([result.status, result.stdout], line).toEqual([status, ""])
    },
    write: (name, text) => {
      mkdirSync(dirname(at(name)), { recursive: true })
      writeFileSync(at(name), text)
    },
    /** The text of each file in a folder, by name, leaving out what a batch keeps for itself. */
    contents: (name) =>
      Object.fromEntries(
        readdirSync(at(name))
          .filter((file) => file !== ".nearfar")
          .map((file) => [file, read(join(name, file))])
      ),
    table: (name) => {
      const [head, ...rows] = read(name)
        .split("\n")
        .filter((line) => line !== "" && !line.startsWith("#"))
        .map((line) => line.split(","))
      return rows.map((row) =>
        Object.fromEntries(row.map((cell, i) => [head[i], cell === "" || isNaN(+cell) ? cell : +cell]))
      )
    }
  }
}

const PARTS = ["etheta_re", "etheta_im", "ephi_re", "ephi_im"]

/** The largest complex difference of two far-field tables, over the peak of the first. */
export function errorDb(exact, found) {
  const directionsOf = (rows) => rows.map((row) => [row.frequency_hz, row.theta_deg, row.phi_deg])
  expect(directionsOf(found)).toEqual(directionsOf(exact))
  const worst = Math.max(...exact.map((row, i) => Math.hypot(...PARTS.map((part) => row[part] - found[i][part]))))
  return 20 * Math.log10(worst / Math.max(...exact.map((row) => Math.hypot(...PARTS.map((part) => row[part])))))
}

export const ended = (child) =>
  new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal })))

export async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 5))
}
