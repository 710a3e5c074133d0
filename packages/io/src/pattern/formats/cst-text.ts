import { type Warning, deg, hertz } from "@nearfar/geometry"
import { type ComplexArray, largest, powerDb } from "@nearfar/numerics"
import type { InputFile } from "../../input/input-file.ts"
import type { Block } from "../../input/column-store.ts"
import { type Place, invalidFile, quote } from "../../problems.ts"
import { fromPolar, scaled } from "../../table/values.ts"
import { RowReader } from "../../vendors/number-rows.ts"
import { type Pair, fromCircular, turned } from "../../vendors/polarisation.ts"
import { arrange } from "../directions.ts"
import type { PatternRecording, PatternSet } from "../format.ts"
import { spherePower } from "../power.ts"
import { type Heading, type Level, readHeading } from "./cst-heading.ts"

/** The export keeps four digits, of a level or of its decibels. Another meaning of the level is off by up to 100%. */
const ROUNDING = 0.03
/** Weaker rows than this part of the peak's power may have been clipped to the plot's range. */
const CHECKED_POWER = 1e-3
/** CST's own sum of the power and ours agree to a few tenths of this. */
const DIRECTIVITY_SLACK_DB = 1

/** The square of the field in each row, in the heading's unit. */
const powersOf = (values: Float64Array, { scale }: Level): Float64Array =>
  values.map((value) => (scale === "db" ? 10 ** (value / 10) : scale === "power" ? value : value * value))

/**
 * The components give the total only if the numbers are what the heading calls them. The total of a gain is the sum
 * of the two, and that of a field is its largest value in time: the major semi-axis of its ellipse.
 */
function checkLevels(place: Place, { lines, columns }: Block, { level, basis }: Heading): void {
  const [, , totals, firstLevels, firstPhases, secondLevels, secondPhases] = columns
  const levels = [totals, firstLevels, secondLevels]
  const [total, first, second] = levels.map((values) => powersOf(values, level))
  const floor = CHECKED_POWER * largest(total)
  const wrong = total.findIndex((power, i) => {
    const [sum, product] = [first[i] + second[i], 2 * Math.sqrt(first[i] * second[i])]
    const inPhase = product * Math.cos(deg(firstPhases[i] - secondPhases[i]))
    const linear = basis === "circular" ? product : Math.hypot(first[i] - second[i], inPhase)
    const fits = [sum, (sum + linear) / 2].some((each) => Math.abs(each - power) <= ROUNDING * power + 2 * floor)
    return !fits || (level.scale !== "db" && levels.some((values) => values[i] < 0))
  })
  if (wrong < 0) return
  const meaning = { db: "decibels", power: "powers", amplitude: "amplitudes" }[level.scale]
  throw invalidFile(
    { path: place.path, line: lines[wrong] },
    `The heading ${quote(level.heading)} makes the levels ${meaning}, but as such the two components do not add up to the total. Export the far field again.`
  )
}

/** How far the rows on the poles are from giving one vector on each, as a part of their power. NaN if there are none. */
function poleMisfit([along, across]: Pair, theta: Float64Array, phi: Float64Array): number {
  const azimuth = phi.map((angle, i) => (Math.cos(theta[i]) > 0 ? angle : -angle))
  const parts = turned([along, across], azimuth).flatMap(({ re, im }) => [re, im])
  const firstRows = new Map<boolean, number>()
  let [misfit, power] = [0, 0]
  for (let i = 0; i < theta.length; i++) {
    if (Math.abs(Math.sin(theta[i])) > 1e-7) continue
    const north = Math.cos(theta[i]) > 0
    const first = firstRows.get(north) ?? i
    firstRows.set(north, first)
    for (const part of parts) [misfit, power] = [misfit + (part[i] - part[first]) ** 2, power + part[i] ** 2]
  }
  return misfit / power
}

/** One reading of the poles' rows must be this much nearer to a single vector than the other. */
const CLEARLY = 100

/** Left and Right have one heading whether they are formed from θ and φ or from Ludwig-3 parts. The poles tell. */
function fromLeftAndRight(place: Place, [left, right]: Pair, theta: Float64Array, phi: Float64Array): Pair {
  const spherical = fromCircular([right, left])
  if (phi.every((angle) => angle === 0)) return spherical
  const ludwig = turned(spherical, scaled(phi, -1))
  const [asSpherical, asLudwig] = [spherical, ludwig].map((pair) => poleMisfit(pair, theta, phi) + 1e-9)
  if (CLEARLY * asSpherical < asLudwig) return spherical
  if (CLEARLY * asLudwig < asSpherical) return ludwig
  throw invalidFile(
    place,
    "The file does not say whether Left and Right are formed from θ and φ or from Ludwig-3 parts, and its rows at θ = 0 and 180° do not show it. Export it with linear polarisation."
  )
}

/** Directivity averages 1 over the sphere, unless the plot was normalised. */
function directivityWarnings({ path }: Place, set: PatternSet): Array<Warning> {
  const watts = spherePower({ _tag: "FarField", frequency: hertz(1), ...set })
  if (watts === undefined || Math.abs(powerDb(watts)) <= DIRECTIVITY_SLACK_DB) return []
  const message = `${path} is headed as directivity, but its mean over the sphere is ${powerDb(watts).toFixed(1)} dBi, not 0. Its shape holds, but not its level: export it without normalising.`
  return [{ code: "pattern-level", message }]
}

/** The text that CST exports from a far-field plot. It goes on through the poles as our patterns do. */
export function readCstText(file: InputFile): PatternRecording {
  const lines = file.lines()
  const heading = readHeading(lines.expect("the heading"), lines)
  const { width, cells, level, basis } = heading
  if (!/^[\s,;"]*--/.test(lines.expect("the pattern"))) lines.back()
  const block = new RowReader({ width, cells }).takeUntil(lines, (text) => /^\W*Theta/i.test(text)).finish()
  if (lines.next() !== undefined)
    throw invalidFile(lines, "A second pattern starts here. Export each to a file of its own.")
  const [down, around, , firstLevel, firstPhase, secondLevel, secondPhase] = block.columns
  checkLevels(file, block, heading)
  const complex = (levels: Float64Array, phases: Float64Array): ComplexArray =>
    fromPolar(scaled(powersOf(levels, level).map(Math.sqrt), level.volts), scaled(phases, deg(1)))
  const pair: Pair = [complex(firstLevel, firstPhase), complex(secondLevel, secondPhase)]
  const [theta, phi] = [scaled(down, deg(1)), scaled(around, deg(1))]
  const [eTheta, ePhi] =
    basis === "theta-phi"
      ? pair
      : basis === "ludwig3"
        ? turned(pair, scaled(phi, -1))
        : fromLeftAndRight(file, pair, theta, phi)
  const set = arrange(theta, phi, { eTheta, ePhi })
  return { sets: [set], warnings: level.isDirectivity ? directivityWarnings(file, set) : [] }
}
