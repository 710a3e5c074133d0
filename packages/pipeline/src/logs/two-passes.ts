import { type Scan, type ScanLayout, SourceModel, type Warning, keepSamples, layoutOf } from "@nearfar/geometry"
import {
  type ComplexArray,
  type Quads,
  complexZeros,
  difference,
  pick,
  placeQuads,
  sum,
  tabulate
} from "@nearfar/numerics"
import { listSamples } from "@nearfar/sampling"
import { type JointFit, type TransformError, fitSingleChannelReadings } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { turned } from "./local-field.ts"
import { choosePasses, nearestPartners, oneChannelARow, rowsInside, sizeForPasses } from "./passes.ts"
import { type Readings, nameRow, readingsOf } from "./readings.ts"
import type { Mended } from "./wild-positions.ts"

/** In wavelengths and radians: readings this close differ by less than −60 dB, so they are one sample. */
const SAME_PLACE = 1e-4
const SAME_TURN = 1e-3

/** The scan of the `host` rows alone, with `values` for the channel that they lack. */
function completed(scan: Scan, host: ReadonlyArray<number>, values: ComplexArray, warnings: Warning[]): Scan {
  const rows = new Set(host)
  const { channel, ...kept } = keepSamples(scan, (row) => rows.has(row))
  return { ...kept, [channel?.[0] === 1 ? "v2" : "v1"]: values, warnings: [...scan.warnings, ...warnings] }
}

/** Each row's voltage along its own axis, or along the one at right angles. */
function along(values: Quads, rows: ReadonlyArray<number>, axisOf: (row: number) => number): ComplexArray {
  const parts = complexZeros(rows.length)
  rows.forEach((row, i) => ([parts.re[i], parts.im[i]] = turned(values, row, -axisOf(row))))
  return parts
}

const powerOf = ({ re, im }: ComplexArray): number => sum(re.map((value, i) => value ** 2 + im[i] ** 2))

/**
 * The fit's values are smooth, and would pass for readings with no noise: the residual and the error bars would be too
 * small. So the other pass's own misfit is carried over to the nearest host rows, at its own power. Only the part that
 * no sources could give is kept, so that it shows in the residual and leaves the pattern alone.
 */
function carriedMisfit(
  fit: JointFit,
  readings: Readings,
  host: ReadonlyArray<number>,
  guest: ReadonlyArray<number>,
  missingAxis: (row: number) => number
): ComplexArray {
  const misfit = difference(readings.values, fit.predicted)
  const partners = nearestPartners(readings, host, guest)
  const own = along(misfit, partners, (row) => readings.axes![row])
  const [moved, used] = [new Float64Array(misfit.length), new Float64Array(misfit.length / 4)]
  host.forEach((row, i) => {
    placeQuads(moved, [row], turned(Float64Array.of(own.re[i], own.im[i], 0, 0), 0, missingAxis(row)))
    used[row] = 1
  })
  const { re, im } = along(fit.unexplained(moved, used), host, missingAxis)
  const gain = Math.sqrt(powerOf(own) / powerOf({ re, im })) || 0
  return { re: re.map((value) => gain * value), im: im.map((value) => gain * value) }
}

/**
 * Makes an ordinary scan of one whose channels were read in separate passes. One pass, the host, keeps its positions
 * and readings. The other channel there comes from sources fitted to both passes at once.
 */
export const mergePasses = Effect.fnUntraced(function* (
  given: Scan
): Effect.fn.Return<Mended, TransformError, SourceModel> {
  if (given.channel === undefined) return { scan: given, outliers: [] }
  if (given.channel.every((held) => held === 0)) return { scan: { ...given, channel: undefined }, outliers: [] }
  const scan = oneChannelARow(given)
  const readings = readingsOf(scan)
  const axes = readings.axes!
  const passes = yield* choosePasses(scan)
  const hostsFirst = scan.channel![passes.host[0]] === 1
  const [hostName, guestName] = hostsFirst ? (["v1", "v2"] as const) : (["v2", "v1"] as const)
  const missingAxis = (row: number): number => axes[row] + (hostsFirst ? Math.PI / 2 : -Math.PI / 2)

  const twins = nearestPartners(readings, passes.host, passes.guest, missingAxis)
  const isTwin = (row: number, i: number): boolean =>
    Math.hypot(...[readings.x, readings.y, readings.z].map((all) => all[row] - all[twins[i]])) <=
      SAME_PLACE * readings.wavelength && Math.cos(missingAxis(row) - axes[twins[i]]) >= Math.cos(SAME_TURN)
  if (passes.host.length === passes.guest.length && passes.host.every(isTwin)) {
    const { re, im } = scan[guestName]!
    return { scan: completed(scan, passes.host, { re: pick(re, twins), im: pick(im, twins) }, []), outliers: [] }
  }

  const model = yield* SourceModel
  const layout: ScanLayout = { ...layoutOf(scan), antenna: yield* sizeForPasses(scan, passes, model) }
  const fit = yield* fitSingleChannelReadings(layout, model, readings.values, axes)
  const host = yield* rowsInside(layout, passes, model)
  const wrong = new Set(fit.outliers.map(({ index }) => index))
  const soundGuests = passes.guest.filter((row) => !wrong.has(row))
  const [smooth, misfit] = [
    along(fit.predicted, host, missingAxis),
    carriedMisfit(fit, readings, host, soundGuests, missingAxis)
  ]
  const values = {
    re: tabulate(host.length, (i) => smooth.re[i] + misfit.re[i]),
    im: tabulate(host.length, (i) => smooth.im[i] + misfit.im[i])
  }

  const beyond = passes.host.length - host.length
  const warnings: Warning[] = [
    {
      code: "two-passes",
      message:
        `The channels were read at different positions. Sources fitted to both passes, with a residual of ${fit.residualDb.toFixed(1)} dB, gave ${guestName} at the positions of ${hostName}.` +
        (beyond > 0
          ? ` The ${beyond} readings of ${hostName} that lie outside the pass of ${guestName} were left out.`
          : "")
    }
  ]
  // The host's own outliers stay in the scan, where the transform finds them.
  const outliers = fit.outliers.filter(({ index }) => scan.channel![index] !== scan.channel![host[0]])
  if (outliers.length > 0) {
    const listed = listSamples(
      outliers,
      ({ index, errorDb }) =>
        `${nameRow(scan, index, { x: readings.x[index], y: readings.y[index] })} (${errorDb.toFixed(0)} dB)`
    )
    warnings.push({
      code: "outliers",
      message: `These samples are far from what the others predict: ${listed}. They were left out.`
    })
  }
  return { scan: completed(scan, host, values, warnings), outliers }
})
