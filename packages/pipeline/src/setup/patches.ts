import { type Scan, keepSamples, sampleCount, toCartesian, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, largest, modulo, pick, sortedOrder, tabulate } from "@nearfar/numerics"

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

const surveyedRows = (count: number): Float64Array =>
  tabulate(Math.min(count, SURVEYED), (i) => Math.floor(i * Math.max(1, count / SURVEYED)))

/** A scan's middle and half-width, which a few wild positions do not move. */
export function outlineOf({ x, y }: Record<"x" | "y", Float64Array>): Disc {
  const rows = surveyedRows(x.length)
  const [across, along] = [spanOf(pick(x, rows)), spanOf(pick(y, rows))]
  return { x: across.middle, y: along.middle, radius: Math.max(across.half, along.half) }
}

/** The samples nearest to a point, no two of them closer than `spacing`. */
function nearestSamples(x: Float64Array, y: Float64Array, about: Disc, wanted: number, spacing: number): number[] {
  for (let reach = about.radius; ; reach *= 2) {
    const [inside, squares]: number[][] = [[], []]
    for (let i = 0; i < x.length; i++) {
      const square = (x[i] - about.x) ** 2 + (y[i] - about.y) ** 2
      if (square > reach * reach) continue
      inside.push(i)
      squares.push(square)
    }
    const kept: number[] = []
    for (const place of sortedOrder(Float64Array.from(squares))) {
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
  const surveyed = surveyedRows(count)
  const outline = outlineOf({ x, y })
  const powers = surveyed.map((i) => channelPower(scan.v1, i) + channelPower(scan.v2, i))
  const peakPower = largest(powers)
  const spacing = LEAST_SPACING * wavelengthOf(scan.frequency)

  function patchAt(centreX: number, centreY: number, wanted: number): Scan {
    const radius = Math.sqrt(wanted) * Math.max(spacing, outline.radius / Math.sqrt(count))
    const chosen = new Uint8Array(count)
    for (const i of nearestSamples(x, y, { x: centreX, y: centreY, radius }, wanted, spacing)) chosen[i] = 1
    return keepSamples(scan, (i) => chosen[i] === 1)
  }
  const strongest = surveyed[powers.indexOf(peakPower)]

  /** The farthest sample of a sector that has at least this power, or else the strongest of all. */
  function farthest(sector: number, leastPower: number): number {
    let [found, reach] = [strongest, 0]
    surveyed.forEach((i, place) => {
      const [dx, dy] = [x[i] - outline.x, y[i] - outline.y]
      const distance = Math.sqrt(dx * dx + dy * dy)
      if (distance <= reach || distance > outline.radius || powers[place] < leastPower) return
      if (Math.floor(sizes.sectors * modulo(Math.atan2(dy, dx) / TWO_PI, 1)) === sector) [found, reach] = [i, distance]
    })
    return found
  }
  const patchAbout = (i: number): Scan => patchAt(x[i], y[i], sizes.others)
  const inEachSector = (leastPower: number): Scan[] =>
    Array.from({ length: sizes.sectors }, (_, sector) => patchAbout(farthest(sector, leastPower)))
  return {
    outline,
    axis: patchAt(0, 0, sizes.axis),
    peak: patchAbout(strongest),
    skirts: inEachSector(SKIRT_POWER * peakPower),
    edges: inEachSector(0)
  }
}
