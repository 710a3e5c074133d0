import { type ScanLayout, formatLength, metresOf, nameSample, wavelengthOf } from "@nearfar/geometry"
import { TWO_PI, pick, sortedOrder } from "@nearfar/numerics"
import { findRingGap } from "./gaps.ts"
import type { SamplePositions } from "./positions.ts"
import { type GridAxis, findRegularGrid, holesOf, isOnLine, lineOf } from "./regular-grid.ts"
import { findRings } from "./rings.ts"
import type { SamplingScheme } from "./scheme.ts"

/** How closely the samples of one ring or grid line may agree, in wavelengths: from a clean encoder to a noisy one. */
const ENCODER_JITTERS = [0.001, 0.01, 0.04]
/** Past this share of the samples, they are not strays from a pattern: the scan has another pattern. */
const MOST_BETWEEN_RINGS = 0.5
const MOST_OFF_GRID = 0.1
/** A message names this many samples, and counts the rest. */
const MOST_NAMED = 12

/** For each value, how many lie within `tolerance` of it, itself included. */
function countsNearby(values: Float64Array, tolerance: number): Uint32Array {
  const order = sortedOrder(values)
  const counts = new Uint32Array(values.length)
  let [low, high] = [0, 0]
  for (const index of order) {
    while (values[order[low]] < values[index] - tolerance) low++
    while (high < order.length && values[order[high]] <= values[index] + tolerance) high++
    counts[index] = high - low
  }
  return counts
}

const indicesWhere = (count: number, holds: (index: number) => boolean): Uint32Array =>
  new Uint32Array(count).map((_, index) => index).filter(holds)

/** Whether the samples lie on rings that are each complete, and close enough together. */
function onCompleteRings(scheme: SamplingScheme, positions: SamplePositions): boolean {
  const rings = findRings(scheme, positions)
  return rings !== undefined && findRingGap(scheme, positions, rings) === undefined
}

/**
 * For a scan that is on complete rings but for readings taken on the way from one to the next: the samples on the
 * rings. Undefined if there are no such readings, or if the rest would not be complete rings either.
 */
export function samplesOnRings(scheme: SamplingScheme, positions: SamplePositions): Uint32Array | undefined {
  if (onCompleteRings(scheme, positions)) return undefined
  const { radius, azimuth, xi, phase } = positions
  const wavelength = TWO_PI / scheme.wavenumber
  const neededOnRing = (i: number): number => 2 * scheme.wavenumber * scheme.body.ringReach(radius[i], scheme.distance)
  for (const jitter of ENCODER_JITTERS) {
    const company = countsNearby(radius, jitter * wavelength)
    // A radius with a third of what a ring needs is a ring with a gap, which must be refused rather than passed over.
    const onRing = (i: number): boolean =>
      radius[i] <= jitter * wavelength || company[i] > Math.max(3, neededOnRing(i) / 3)
    const kept = indicesWhere(radius.length, onRing)
    if (kept.length === radius.length || kept.length < (1 - MOST_BETWEEN_RINGS) * radius.length) continue
    const rest = {
      radius: pick(radius, kept),
      azimuth: pick(azimuth, kept),
      xi: pick(xi, kept),
      phase: pick(phase, kept)
    }
    if (onCompleteRings(scheme, rest)) return kept
  }
  return undefined
}

/** Whether a sample is on a line of the axis. The short lines at the rim of a round scan extend it, up to the first gap. */
function onLines(axis: GridAxis, positions: Float64Array, wavelength: number): (index: number) => boolean {
  const lines = positions.map((position) => (isOnLine(axis, position, wavelength) ? lineOf(axis, position) : NaN))
  const occupied = new Set(lines)
  let [first, last] = [0, axis.count - 1]
  while (occupied.has(first - 1)) first--
  while (occupied.has(last + 1)) last++
  return (index) => lines[index] >= first && lines[index] <= last
}

/** The few samples that are off the lattice which all the others sit on. Undefined if there is no such lattice. */
export function findGridStrays(layout: Pick<ScanLayout, "frequency" | "x" | "y">): Uint32Array | undefined {
  const { frequency, x, y } = layout
  const wavelength = wavelengthOf(frequency)
  const whole = findRegularGrid(layout)
  // Strays half way between the lines make a finer lattice that is full of holes.
  if (whole !== undefined && holesOf(whole).length === 0) return new Uint32Array(0)
  // A line of a square grid holds √N samples, and a quarter of that leaves room for oblong and round ones.
  const fewestOnLine = Math.max(3, Math.sqrt(x.length) / 4)
  for (const jitter of ENCODER_JITTERS) {
    const [inColumn, inRow] = [x, y].map((values) => countsNearby(values, jitter * wavelength))
    const kept = indicesWhere(x.length, (i) => Math.min(inColumn[i], inRow[i]) >= fewestOnLine)
    if (kept.length < (1 - MOST_OFF_GRID) * x.length) continue
    const grid = findRegularGrid({ frequency, x: metresOf(pick(x, kept)), y: metresOf(pick(y, kept)) })
    if (grid === undefined) continue
    const [onColumn, onRow] = [onLines(grid.x, x, wavelength), onLines(grid.y, y, wavelength)]
    return indicesWhere(x.length, (i) => !onColumn(i) || !onRow(i))
  }
  return whole && new Uint32Array(0)
}

/** "line 12 at x = 3mm, y = -40mm", for a message. */
export const nameSampleAt = (lines: Uint32Array | undefined, index: number, x: number, y: number): string =>
  `${nameSample(lines, index)} at x = ${formatLength(x)}, y = ${formatLength(y)}`

/** The first few of a list of samples, and the number of the others. */
export function listSamples<Sample>(samples: ArrayLike<Sample>, describe: (sample: Sample) => string): string {
  const named = Array.from({ length: Math.min(samples.length, MOST_NAMED) }, (_, i) => describe(samples[i]))
  return named.join("; ") + (samples.length > MOST_NAMED ? `; and ${samples.length - MOST_NAMED} more` : "")
}
