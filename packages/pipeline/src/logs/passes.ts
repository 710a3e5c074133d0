import {
  type AntennaSize,
  InvalidScan,
  type Scan,
  type ScanLayout,
  type SourceModel,
  encloseAntenna,
  keepSamples,
  layoutOf,
  metres,
  pickSamples,
  sampleCount,
  wavelengthOf
} from "@nearfar/geometry"
import { sortedOrder, pick } from "@nearfar/numerics"
import { PAPER_INTERPOLATOR, SamplingGap, extentOf, locateSamples, makeScheme } from "@nearfar/sampling"
import { type TransformError, surveyCoverage } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { type Readings, rowsWhere } from "./readings.ts"

/** The rows of the pass that keeps its positions, and those of the other, with their layouts. */
export interface Passes {
  readonly host: ReadonlyArray<number>
  readonly guest: ReadonlyArray<number>
  readonly layouts: ReadonlyArray<{ readonly name: "v1" | "v2"; readonly layout: ScanLayout }>
}

/** Passes whose counts differ by less than this factor have noise within 1 dB of each other in the pattern. */
const LIKE_COUNT = 1.25
/** In steps of the sampling: how far past the edge of one pass its channel is still taken from the fit. */
const MOST_OVERHANG = 0.75
/** With no size stated, each radius that is tried is this share of the one before. */
const RADIUS_STEP = 0.9

/** The scan with each row that holds both channels written as two rows. */
export function oneChannelARow(scan: Scan): Scan {
  const channel = scan.channel!
  if (!channel.includes(0)) return scan
  const rows = Array.from(channel).flatMap((held, row) => (held === 0 ? [row, row] : [row]))
  const held = Uint8Array.from(rows, (row, i) => channel[row] || (rows[i - 1] === row ? 2 : 1))
  return { ...pickSamples(scan, Uint32Array.from(rows)), channel: held }
}

/** The host is the sparser pass, so that the error bars count no readings that were not taken; or else the smaller. */
export function choosePasses(scan: Scan): Effect.Effect<Passes, InvalidScan> {
  const both = (["v1", "v2"] as const).map((name, i) => {
    const holds = (row: number): boolean => scan.channel![row] === i + 1
    return { name, rows: rowsWhere(sampleCount(scan), holds), layout: layoutOf(keepSamples(scan, holds)) }
  })
  const empty = both.find(({ rows }) => rows.length === 0)
  if (empty !== undefined) {
    return Effect.fail(
      new InvalidScan({
        message: `No row holds ${empty.name}. Check the column of channels, and that the file is whole.`
      })
    )
  }
  const [first, second] = both
  const ratio = second.rows.length / first.rows.length
  const isSmaller = extentOf(second.layout).coveredRadius < extentOf(first.layout).coveredRadius
  const [host, guest] = ratio < 1 / LIKE_COUNT || (ratio < LIKE_COUNT && isSmaller) ? [second, first] : both
  return Effect.succeed({ host: host.rows, guest: guest.rows, layouts: [host, guest] })
}

/** Each pass alone must be dense enough for the antenna, or the fit would guess that channel. */
const checkCoverage = Effect.fnUntraced(function* (
  { layouts }: Passes,
  antenna: AntennaSize,
  model: SourceModel["Service"]
): Effect.fn.Return<void, TransformError> {
  for (const { name, layout: bare } of layouts) {
    const layout = { ...bare, antenna }
    const body = yield* encloseAntenna(model, layout)
    const scheme = makeScheme(body, layout, PAPER_INTERPOLATOR)
    yield* Effect.catchTag(
      surveyCoverage(layout, scheme, locateSamples(body, layout), extentOf(layout)),
      "SamplingGap",
      ({ radius, missing, message }) =>
        Effect.fail(new SamplingGap({ radius, missing, message: `In the pass of ${name}: ${message}` }))
    )
  }
})

/** The stated size; or else the largest that both passes are dense enough for, which holds any antenna that they suit. */
export const sizeForPasses = Effect.fnUntraced(function* (
  scan: Scan,
  passes: Passes,
  model: SourceModel["Service"]
): Effect.fn.Return<AntennaSize, TransformError> {
  if (scan.antenna !== undefined) return yield* Effect.as(checkCoverage(passes, scan.antenna, model), scan.antenna)
  const wavelength = wavelengthOf(scan.frequency)
  const { layout } = passes.layouts[0]
  // An antenna needs over 2π samples for each square wavelength of its radius, and is no wider than its scan.
  const widest = Math.min(extentOf(layout).coveredRadius, wavelength * Math.sqrt(layout.x.length / Math.PI))
  for (let radius = Math.max(widest, wavelength); ; radius *= RADIUS_STEP) {
    const antenna = { radius: metres(radius) }
    const checked = checkCoverage(passes, antenna, model)
    if (radius < wavelength) return yield* Effect.as(checked, antenna)
    if (yield* Effect.isSuccess(checked)) return antenna
  }
})

/** The host's rows that the other pass covers. */
export const rowsInside = Effect.fnUntraced(function* (
  layout: ScanLayout,
  { host, layouts }: Passes,
  model: SourceModel["Service"]
): Effect.fn.Return<number[], TransformError> {
  const scheme = makeScheme(yield* encloseAntenna(model, layout), layout, PAPER_INTERPOLATOR)
  const { coveredRadius, reachAlong } = extentOf(layouts[1].layout)
  return host.filter((row) => {
    const radius = Math.hypot(layout.x[row], layout.y[row])
    if (radius <= coveredRadius) return true
    const reach = reachAlong(Math.atan2(layout.y[row], layout.x[row]))
    // On a plane near the antenna a step in ξ can be less than a grid's own step.
    const isNear = radius - reach <= MOST_OVERHANG * wavelengthOf(layout.frequency)
    return isNear || scheme.xiAt(radius) - scheme.xiAt(reach) <= MOST_OVERHANG * scheme.radial.step
  })
})

/**
 * For each of `rows`, the nearest of `others` that is not yet taken, or the nearest of all if none is near. With
 * `axisOf`, readings at one position are told apart by the turn of the probe.
 */
export function nearestPartners(
  { x, y, axes, wavelength }: Readings,
  rows: ReadonlyArray<number>,
  others: ReadonlyArray<number>,
  axisOf?: (row: number) => number
): number[] {
  const byX = Array.from(sortedOrder(pick(x, others)), (at) => others[at])
  const timesTaken = new Uint32Array(x.length)
  return rows.map((row) => {
    let [start, end] = [0, byX.length - 1]
    while (start < end) {
      const middle = (start + end) >> 1
      if (x[byX[middle]] < x[row]) start = middle + 1
      else end = middle
    }
    let [best, least] = [byX[start], Infinity]
    for (const direction of [1, -1]) {
      for (
        let at = start - Number(direction < 0);
        at in byX && Math.abs(x[byX[at]] - x[row]) <= least;
        at += direction
      ) {
        const other = byX[at]
        const turn = axisOf ? wavelength * Math.abs(Math.sin((axisOf(row) - axes![other]) / 2)) : 0
        // A reading that is used twice would look like signal, so it counts as a wavelength further each time.
        const distance =
          Math.sqrt((x[other] - x[row]) ** 2 + (y[other] - y[row]) ** 2) + turn + wavelength * timesTaken[other]
        if (distance < least) [best, least] = [other, distance]
      }
    }
    timesTaken[best]++
    return best
  })
}
