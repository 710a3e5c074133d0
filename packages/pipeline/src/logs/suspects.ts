import { type Scan, keepSamples, layoutOf, radiiOf, sampleCount } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, complexZeros, largest, median, pairPower, quadPower, sum } from "@nearfar/numerics"
import { findGridStrays } from "@nearfar/sampling"
import { type Encoder, findJumps } from "./encoders.ts"
import { type Positions, readingsAt, rowsWhere } from "./readings.ts"
import { samePlacesOf } from "./same-places.ts"

/** The rows whose positions are unusual, by what is unusual. */
export interface Suspects {
  /** Far outside all the other samples. These are wild whatever they read. */
  readonly outside: ReadonlySet<number>
  /** Off the scanner's path from row to row. */
  readonly jumps: ReadonlySet<number>
  /** At the same position as another row. */
  readonly repeated: ReadonlySet<number>
  /** Off the lattice of the others. Undefined when the others form no regular grid. */
  readonly offGrid: ReadonlySet<number> | undefined
  /** Any of these, but for repeats that agree with each other on a scan that is no grid. */
  readonly any: ReadonlySet<number>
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
/** In wavelengths. A stuck encoder repeats its value, while the plane's height may still wander by this much. */
const REPEAT_DEPTH = 1 / 8
/** Repeats agree if they differ by less than −20 dB of the first, or −60 dB of the peak. */
const AGREEMENT = 1e-2
const HARMLESS = 1e-6

/** The last ring of a small antenna's scan can lie several times as far out as the one before. */
function isRing({ x, y }: Positions, rows: ReadonlyArray<number>): boolean {
  const azimuths = Float64Array.from(rows, (row) => Math.atan2(y[row], x[row])).sort()
  const gaps = azimuths.map((angle, i) => (azimuths[i + 1] ?? azimuths[0] + TWO_PI) - angle)
  return rows.length >= FEWEST_ON_RING && largest(gaps) <= (RING_GAP * TWO_PI) / rows.length
}

function farOutside(positions: Positions, hasHeights: boolean): number[] {
  const sorted = radiiOf(positions).sort()
  const most = Math.floor(3 + MOST_OUTSIDE * sorted.length)
  const outside: number[] = []
  let limit = Infinity
  for (let i = sorted.length - 1; i >= sorted.length - most; i--) {
    if (!(sorted[i] > OUTSIDE_RATIO * sorted[i - 1] + positions.wavelength)) continue
    const radii = radiiOf(positions)
    const beyond = rowsWhere(sorted.length, (row) => radii[row] >= sorted[i] && radii[row] < limit)
    if (isRing(positions, beyond)) break
    limit = sorted[i]
    beyond.forEach((row) => outside.push(row))
  }
  if (!hasHeights) return outside
  const height = median(positions.z)
  const offPlane = rowsWhere(
    sorted.length,
    (row) => Math.abs(positions.z[row] - height) > OUTSIDE_HEIGHT * positions.wavelength
  )
  return offPlane.length <= most ? outside.concat(offPlane) : outside
}

/** The rows of those groups whose readings disagree. */
function conflictsAmong(scan: Scan, groups: ReadonlyArray<number[]>): number[] {
  if (groups.length === 0) return []
  const none = (): ComplexArray => complexZeros(sampleCount(scan))
  let strongest: number | undefined
  const peak = (): number => (strongest ??= largest(pairPower(scan.v1 ?? none(), scan.v2 ?? none())))
  const { values } = readingsAt(scan, groups.flat())
  let next = 0
  return groups.flatMap((group) => {
    const first = next
    next += group.length
    const miss = largest(
      group.map((_, i) =>
        sum([0, 1, 2, 3].map((part) => (values[4 * (first + i) + part] - values[4 * first + part]) ** 2))
      )
    )
    const excess = miss - AGREEMENT * quadPower(values, first)
    return excess > 0 && excess > HARMLESS * peak() ? group : []
  })
}

/** The rows off the lattice that the others sit on, if they do. Two passes may each have a lattice of their own. */
function gridStrays(scan: Scan, outside: ReadonlySet<number>): Iterable<number> | undefined {
  if (scan.coordinates.kind !== "cartesian" || scan.channel !== undefined) return undefined
  if (outside.size === 0) return findGridStrays(layoutOf(scan))
  const inside = rowsWhere(sampleCount(scan), (row) => !outside.has(row))
  const strays = findGridStrays(layoutOf(keepSamples(scan, (row) => !outside.has(row))))
  return strays && Array.from(strays, (index) => inside[index])
}

/** Finds the rows worth a closer look. On most sound scans there are none, or only the centre. */
export function findSuspects(scan: Scan, positions: Positions, encoders: ReadonlyArray<Encoder>): Suspects {
  const ifUnusual = (rows: Iterable<number>): ReadonlySet<number> => {
    const marked = new Set(rows)
    return marked.size <= MOST_UNUSUAL * positions.x.length ? marked : new Set()
  }
  const { channel } = scan
  // Rows of separate passes are compared only with those of their own channel.
  const byChannel = (group: number[]): number[][] =>
    [0, 1, 2].map((held) => group.filter((row) => (channel?.[row] ?? 0) === held))
  const groups = samePlacesOf(
    { ...scan, coordinates: { kind: "cartesian", x: positions.x, y: positions.y } },
    REPEAT_DEPTH
  )
    .flatMap(byChannel)
    .filter((group) => group.length > 1)
  const conflicts = ifUnusual(conflictsAmong(scan, groups))
  const outside = new Set(farOutside(positions, scan.z !== undefined))
  const [jumps, repeated] = [ifUnusual(findJumps(encoders)), new Set(groups.flat())]
  const strays = gridStrays(scan, outside)
  const offGrid = strays && new Set(strays)
  // On a grid, a weak reading that slips into the next cell agrees with the one there, but leaves a hole.
  const doubled = offGrid ? ifUnusual(repeated) : []
  const any = new Set([...outside, ...jumps, ...conflicts, ...doubled, ...(offGrid ?? [])])
  return { outside, jumps, repeated, offGrid, any }
}
