import { type Scan, pickSamples, sampleCount, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, largest, modulo, pick, smallest, sortedOrder, tabulate } from "@nearfar/numerics"

/** A disc in the plane of the antenna, or of the scan. */
export interface Disc {
  readonly x: number
  readonly y: number
  readonly radius: number
}

/** Neighbourhoods of a scan, each as a scan of its own. Set-ups are tested on these, whatever the scan's size. */
export interface Patches {
  readonly outline: Disc
  /** About the z axis, where a wrong frame or sense of rotation tears the field. */
  readonly axis: Scan
  /** About the strongest sample. */
  readonly peak: Scan
  /** One for each sector of azimuth, where the field has fallen well below its peak. */
  readonly skirts: ReadonlyArray<Scan>
  /** One for each sector, at the scan's edge. */
  readonly edges: ReadonlyArray<Scan>
}

/** How many samples the patches hold, and into how many sectors the scan is cut. */
export interface PatchSizes {
  readonly axis: number
  readonly others: number
  readonly sectors: number
}

/** In wavelengths. Closer samples add nothing, and would keep a patch too small to show a wavefront. */
const LEAST_SPACING = 0.24
/** 25 dB down there are nulls and curved wavefronts, and still little noise. */
const SKIRT_POWER = 10 ** -2.5
/** The patches are placed from at most this many samples, spread through the scan. */
const SURVEYED = 4096
const ROUGHLY_SURVEYED = 500
/** The share of the outermost positions, on each side, that may be wild. */
const WILD_SHARE = 0.01

export function channelPower(channel: ComplexArray | undefined, index: number): number {
  return channel === undefined ? 0 : channel.re[index] ** 2 + channel.im[index] ** 2
}

function spanOf(values: Float64Array): { middle: number; half: number } {
  const sorted = values.slice().sort()
  const wild = Math.floor(WILD_SHARE * sorted.length)
  const [low, high] = [sorted[wild], sorted[sorted.length - 1 - wild]]
  return { middle: (low + high) / 2, half: (high - low) / 2 }
}

const surveyedRows = (count: number, most: number): Float64Array =>
  tabulate(Math.min(count, most), (i) => Math.floor(i * Math.max(1, count / most)))

/** The middle and half-width of some of a scan's rows, which a few wild positions do not move. */
function outlineOfRows({ x, y }: Record<"x" | "y", Float64Array>, rows: Float64Array): Disc {
  const [across, along] = [spanOf(pick(x, rows)), spanOf(pick(y, rows))]
  return { x: across.middle, y: along.middle, radius: Math.max(across.half, along.half) }
}

/** A scan's width to within some percent. */
export const roughWidthOf = (points: Record<"x" | "y", Float64Array>): number =>
  2 * outlineOfRows(points, surveyedRows(points.x.length, ROUGHLY_SURVEYED)).radius

function samplesWithin(x: Float64Array, y: Float64Array, centreX: number, centreY: number, radius: number): number[] {
  const inside: number[] = []
  for (let i = 0; i < x.length; i++) {
    const across = x[i] - centreX
    if (across <= radius && across >= -radius && across * across + (y[i] - centreY) ** 2 <= radius * radius)
      inside.push(i)
  }
  return inside
}

/** The samples nearest to a point, no two of them closer than `spacing`. */
function nearestSamples(x: Float64Array, y: Float64Array, about: Disc, wanted: number, spacing: number): number[] {
  for (let reach = about.radius; ; reach *= 2) {
    const inside = samplesWithin(x, y, about.x, about.y, reach)
    const kept: number[] = []
    for (const place of sortedOrder(Float64Array.from(inside, (i) => (x[i] - about.x) ** 2 + (y[i] - about.y) ** 2))) {
      const i = inside[place]
      if (kept.every((j) => (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 >= spacing * spacing)) kept.push(i)
      if (kept.length === wanted) return kept
    }
    if (inside.length === x.length) return kept
  }
}

export function patchesOf(scan: Scan, sizes: PatchSizes): Patches {
  const { x, y } = toCartesian(scan.coordinates)
  const count = sampleCount(scan)
  const surveyed = surveyedRows(count, SURVEYED)
  const outline = outlineOfRows({ x, y }, surveyed)
  const powers = surveyed.map((i) => channelPower(scan.v1, i) + channelPower(scan.v2, i))
  const peakPower = largest(powers)
  const spacing = LEAST_SPACING * wavelengthOf(scan.frequency)

  function patchAt(centreX: number, centreY: number, wanted: number): Scan {
    const radius = Math.sqrt(wanted) * Math.max(spacing, outline.radius / Math.sqrt(count))
    const rows = nearestSamples(x, y, { x: centreX, y: centreY, radius }, wanted, spacing)
    return pickSamples(scan, Uint32Array.from(rows).sort())
  }
  const strongest = surveyed[powers.indexOf(peakPower)]

  const patchAbout = (i: number): Scan => patchAt(x[i], y[i], sizes.others)

  /** About the farthest sample of each sector that has at least this power, or else the strongest of all. */
  function inEachSector(leastPower: number): Scan[] {
    const [found, reaches] = [Array.from({ length: sizes.sectors }, () => strongest), new Float64Array(sizes.sectors)]
    // Scans mostly run outwards, so that from their end few samples are farther than those before.
    for (let place = surveyed.length - 1, least = 0; place >= 0; place--) {
      if (powers[place] < leastPower) continue
      const dx = x[surveyed[place]] - outline.x
      const dy = y[surveyed[place]] - outline.y
      const distance = Math.sqrt(dx * dx + dy * dy)
      if (distance < least || distance > outline.radius) continue
      const sector = Math.floor(sizes.sectors * modulo(Math.atan2(dy, dx) / TWO_PI, 1))
      if (!(distance >= reaches[sector])) continue
      found[sector] = surveyed[place]
      reaches[sector] = distance
      least = smallest(reaches)
    }
    return found.map(patchAbout)
  }
  return {
    outline,
    axis: patchAt(0, 0, sizes.axis),
    peak: patchAbout(strongest),
    skirts: inEachSector(SKIRT_POWER * peakPower),
    edges: inEachSector(0)
  }
}
