// Runs Debian's nec2c and writes fixtures. It uses nothing from the packages, so that the tests set them against an
// independent solver.
import { execFileSync } from "node:child_process"
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"

export const fixture = (name: string): string => join(import.meta.dirname, "fixtures", name)

/** A deck's 299.8 MHz is a wavelength of 1 m to nec2c, which takes c as 299.8e6 m/s. This gives the same wavelength. */
export const FREQUENCY = "299.792458 MHz"

/** The listing of a deck. */
export function solve(deck: string): string {
  const folder = mkdtempSync(join(tmpdir(), "nec-"))
  try {
    writeFileSync(join(folder, "deck.nec"), deck)
    execFileSync("nec2c", ["-i", "deck.nec", "-o", "listing.txt"], { cwd: folder })
    return readFileSync(join(folder, "listing.txt"), "utf8")
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** The rows of numbers under each banner, split into cells. */
export const rowsUnder = (listing: string, banner: string): string[][] =>
  listing
    .split(banner)
    .slice(1)
    .flatMap((section) => /(?:^ *-?\d[\d.]* .*\n)+/m.exec(section)![0].trim().split("\n"))
    .map((line) => line.trim().split(/\s+/))

export const cartesian = (magnitude: string, degrees: string): string[] =>
  [Math.cos, Math.sin].map((part) => (Number(magnitude) * part((Number(degrees) * Math.PI) / 180)).toPrecision(6))

export const write = (name: string, header: string[], rows: string[][]): void =>
  writeFileSync(fixture(name), [...header, ...rows.map((row) => row.join(",")), ""].join("\n"))
