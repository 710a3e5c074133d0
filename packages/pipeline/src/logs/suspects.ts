import { type Scan, keepSamples, layoutOf, radiiOf } from "@nearfar/geometry"
import { TWO_PI, largest, median, quadPower, quadPowers, sum } from "@nearfar/numerics"
import { findGridStrays } from "@nearfar/sampling"
import { type Encoder, findJumps } from "./encoders.ts"
import { type Readings, rowsWhere } from "./readings.ts"

/** The rows whose positions are unusual, by what is unusual. Each array has a 1 for such a row. */
export interface Suspects {
  /** Far outside all the other samples. These are wild whatever they read. */
  readonly outside: Uint8Array
  /** Off the scanner's path from row to row. */
  readonly jumps: Uint8Array
  /** At the same position as another row. */
  readonly repeated: Uint8Array
  /** Off the lattice of the others. Undefined when the others form no regular grid. */
  readonly offGrid: Uint8Array | undefined
  /** Any of these, but for repeats that agree with each other on a scan that is no grid. */
  readonly any: Uint8Array
}

/** A trait that more than this share of the rows have is the scan's own pattern. */
const MOST_UNUSUAL = 0.2
/** Successive samples of a spiral, or a grid's corners, differ in radius by far less than this factor. */
const OUTSIDE_RATIO = 1.5
const MOST_OUTSIDE = 0.05
/** A ring's widest gap over its mean one: 2 with the paper's position errors, and 3 with a sample lost as well. */
const RING_GAP = 3
const FEWEST_ON_RING = 8
/** In wavelengths: no scanner's plane is this rough. */
const OUTSIDE_HEIGHT = 6
/** In wavelengths. A stuck encoder repeats its value exactly, and a scanner that returns nearly so. */
const REPEAT_CELL = 0.005
/** Repeats agree if they differ by less than −20 dB of the first, or −60 dB of the peak. */
const AGREEMENT = 1e-2
const HARMLESS = 1e-6

/** The last ring of a small antenna's scan can lie several times as far out as the one before. */
function isRing({ x, y }: Readings, rows: ReadonlyArray<number>): boolean {
  const azimuths = Float64Array.from(rows, (row) => Math.atan2(y[row], x[row])).sort()
  const gaps = azimuths.map((angle, i) => (azimuths[i + 1] ?? azimuths[0] + TWO_PI) - angle)
  return rows.length >= FEWEST_ON_RING && largest(gaps) <= (RING_GAP * TWO_PI) / rows.length
}

function farOutside(readings: Readings): Uint8Array {
  const radii = radiiOf(readings)
  const sorted = radii.slice().sort()
  const most = Math.floor(3 + MOST_OUTSIDE * radii.length)
  let limit = Infinity
  for (let i = sorted.length - 1; i >= sorted.length - most; i--) {
    if (!(sorted[i] > OUTSIDE_RATIO * sorted[i - 1] + readings.wavelength)) continue
    const beyond = rowsWhere(radii.length, (row) => radii[row] >= sorted[i] && radii[row] < limit)
    if (isRing(readings, beyond)) break
    limit = sorted[i]
  }
  const height = median(readings.z)
  const offPlane = readings.z.map((z) => Number(Math.abs(z - height) > OUTSIDE_HEIGHT * readings.wavelength))
  const fewOffPlane = sum(offPlane) <= most
  return new Uint8Array(radii.length).map((_, row) => Number(radii[row] >= limit || (fewOffPlane && offPlane[row] > 0)))
}

/** The groups of rows that share a position. */
function repeats({ x, y, z, wavelength }: Readings): number[][] {
  const cell = (value: number): number => Math.round(value / (REPEAT_CELL * wavelength))
  const firsts = new Map<number, number>()
  const groups = new Map<number, number[]>()
  for (let row = 0; row < x.length; row++) {
    // Exact for any scan under 300,000 λ wide.
    const key = cell(x[row]) * 2 ** 26 + cell(y[row])
    const first = firsts.get(key)
    if (first === undefined) firsts.set(key, row)
    else if (Math.abs(z[row] - z[first]) < wavelength / 8 && groups.get(first)?.push(row) === undefined)
      groups.set(first, [first, row])
  }
  return [...groups.values()]
}

/** Rows of separate passes are compared only with those of their own channel. */
function disagree({ values }: Readings, group: ReadonlyArray<number>, peak: number): boolean {
  const [first] = group
  const allowed = AGREEMENT * quadPower(values, first) + HARMLESS * peak
  return group.some(
    (row) => sum([0, 1, 2, 3].map((part) => (values[4 * row + part] - values[4 * first + part]) ** 2)) > allowed
  )
}

/** The rows off the lattice that the others sit on, if they do. Two passes may each have a lattice of their own. */
function gridStrays(scan: Scan, outside: Uint8Array): number[] | undefined {
  if (scan.coordinates.kind !== "cartesian" || scan.channel !== undefined) return undefined
  const inside = rowsWhere(outside.length, (row) => outside[row] === 0)
  const strays = findGridStrays(layoutOf(keepSamples(scan, (row) => outside[row] === 0)))
  return strays && Array.from(strays, (index) => inside[index])
}

/** Finds the rows worth a closer look. On most sound scans there are none, or only the centre. */
export function findSuspects(scan: Scan, readings: Readings, encoders: ReadonlyArray<Encoder>): Suspects {
  const count = readings.x.length
  const marked = (rows: Iterable<number>): Uint8Array => {
    const marks = new Uint8Array(count)
    for (const row of rows) marks[row] = 1
    return marks
  }
  const ifUnusual = (marks: Uint8Array): Uint8Array => (sum(marks) <= MOST_UNUSUAL * count ? marks : marked([]))
  const { channel } = scan
  const byChannel = (group: number[]): number[][] =>
    [0, 1, 2].map((held) => group.filter((row) => (channel?.[row] ?? 0) === held))
  const groups = repeats(readings)
    .flatMap(byChannel)
    .filter((group) => group.length > 1)
  const peak = groups.length > 0 ? largest(quadPowers(readings.values)) : 0
  const conflicts = ifUnusual(marked(groups.filter((group) => disagree(readings, group, peak)).flat()))
  const [outside, jumps, repeated] = [farOutside(readings), ifUnusual(findJumps(encoders)), marked(groups.flat())]
  const strays = gridStrays(scan, outside)
  const offGrid = strays && marked(strays)
  // On a grid, a weak reading that slips into the next cell agrees with the one there, but leaves a hole.
  const doubled = offGrid ? ifUnusual(repeated) : conflicts
  const any = outside.map((far, row) => far | jumps[row] | conflicts[row] | doubled[row] | (offGrid?.[row] ?? 0))
  return { outside, jumps, repeated, offGrid, any }
}
