import { TooLarge, metresOf, wavelengthOf } from "@nearfar/geometry"
import {
  type ComplexArray,
  type Quads,
  conjugate,
  difference,
  dot,
  once,
  phasorsOf,
  scale,
  toQuads
} from "@nearfar/numerics"
import type { TransformResult } from "@nearfar/transform"
import { placesOf } from "./apply.ts"
import { type Readings, timesJ, turnChannels } from "./readings.ts"
import type { Places } from "./scanner.ts"
import { runsBothWays } from "./travel.ts"
import { type FaultCode, type FaultValues, addValues } from "./values.ts"

/** The faults that are told by a fit's residual. Drift is not: fitted that way it is biased, and spoils a sound scan. */
export type FittedCode = Exclude<FaultCode, "drift">

/** The faults that this scan could show. */
export function testableFaults(readings: Readings): FittedCode[] {
  const shows: Record<FittedCode, boolean> = {
    leakage: true,
    // In the fixed frame each channel is a field of its own, whatever its gain.
    "channel-imbalance": readings.scan.probeFrame !== "fixed",
    compression: true,
    misaligned: readings.scanner().kind !== "cartesian",
    lag: runsBothWays(readings.travel())
  }
  return (Object.keys(shows) as FittedCode[]).filter((code) => shows[code])
}

/** The derivatives of both channels along x and along y. */
export type Slopes = readonly [Quads, Quads]

/** In wavelengths: small enough for a one-sided difference to be good to 0.1%, and far above the model's rounding. */
const NUDGE = 2e-4

/** The fitted model's slopes at each sample. */
export function slopesOf(
  fieldAt: NonNullable<TransformResult["fieldAt"]>,
  { scan }: Readings,
  { x, y }: Places
): Slopes | undefined {
  const count = x.length
  const step = NUDGE * wavelengthOf(scan.frequency)
  const thrice = (values: Float64Array, nudged: number): Float64Array => {
    const all = new Float64Array(3 * count)
    for (let copy = 0; copy < 3; copy++) all.set(values, copy * count)
    for (let i = 0; nudged > 0 && i < count; i++) all[nudged * count + i] += step
    return all
  }
  const field = fieldAt({
    x: metresOf(thrice(x, 1)),
    y: metresOf(thrice(y, 2)),
    z: scan.z && metresOf(thrice(scan.z, 0))
  })
  if (field instanceof TooLarge) return undefined
  const values = toQuads(field.vx, field.vy)
  const slopeOf = (copy: number): Quads => {
    const slope = difference(values.subarray(4 * copy * count, 4 * (copy + 1) * count), values.subarray(0, 4 * count))
    scale(slope, 1 / step)
    return slope
  }
  return [slopeOf(1), slopeOf(2)]
}

/** How the corrected voltages change with one value, or with two: the real and imaginary parts of a complex one. */
export interface Derivative {
  readonly change: Quads
  readonly complex: boolean
}

/** One vector for each real value. */
export const realParts = (derivatives: ReadonlyArray<Derivative>): Quads[] =>
  derivatives.flatMap(({ change, complex }) => (complex ? [change, timesJ(change)] : [change]))

export interface Linearisation {
  readonly readings: Readings
  /** The values at which the model was fitted, and the places that follow from them. */
  readonly applied: FaultValues
  readonly places: Places
  /** The fitted voltages, in the fixed frame. The measured ones would not do: their noise is in the residual too. */
  readonly model: Quads
  readonly slopes: () => Slopes | undefined
}

/** Moving a sample is matched, at the old place, by taking the model's change off its voltage. */
function ofPosition(at: Linearisation, nudge: FaultValues, size: number, [alongX, alongY]: Slopes): Derivative {
  const { model, places } = at
  const moved = placesOf(at.readings, addValues(at.applied, nudge))
  const change = new Float64Array(model.length)
  for (let i = 0; i < places.x.length; i++) {
    const dx = (moved.x[i] - places.x[i]) / size
    const dy = (moved.y[i] - places.y[i]) / size
    const turn = moved.psi && places.psi ? (moved.psi[i] - places.psi[i]) / size : 0
    for (let part = 4 * i; part < 4 * i + 4; part++) {
      change[part] = turn * (part & 2 ? model[part - 2] : -model[part + 2]) - alongX[part] * dx - alongY[part] * dy
    }
  }
  return { change, complex: false }
}

function constantIn(channel: number, value: number, length: number): Quads {
  const change = new Float64Array(length)
  for (let at = 2 * channel; at < length; at += 4) change[at] = value
  return change
}

function lessSecondChannel(channels: Quads): Quads {
  const change = new Float64Array(channels.length)
  for (let at = 2; at < change.length; at += 4) {
    change[at] = -channels[at]
    change[at + 1] = -channels[at + 1]
  }
  return change
}

/** Each value times its power over the peak's. */
function cubed(channels: Quads, peakPower: number): Quads {
  const change = new Float64Array(channels.length)
  for (let at = 0; at < change.length; at += 2) {
    const share = (channels[at] * channels[at] + channels[at + 1] * channels[at + 1]) / peakPower
    change[at] = share * channels[at]
    change[at + 1] = share * channels[at + 1]
  }
  return change
}

/** Gives each fault's derivatives, in the order of its values, or undefined if the model's slopes cannot be had. */
export function derivativesAt(at: Linearisation): (code: FittedCode) => Derivative[] | undefined {
  const { readings, model } = at
  const psi = once((): ComplexArray | undefined => at.places.psi && phasorsOf(at.places.psi))
  const channels = once(() => {
    const azimuths = psi()
    return turnChannels(model.slice(), azimuths && conjugate(azimuths))
  })
  const ofChannels = (complex: boolean, change: Quads): Derivative => ({ change: turnChannels(change, psi()), complex })
  const nudge = 1e-6 * wavelengthOf(readings.scan.frequency)

  return (code) => {
    if (code === "leakage") {
      const isRead = (channel: number): boolean => {
        const values = channel === 0 ? readings.scan.v1 : readings.scan.v2
        return values !== undefined && dot(values.re, values.re) + dot(values.im, values.im) > 0
      }
      return [0, 1].map((channel) => ofChannels(true, constantIn(channel, isRead(channel) ? -1 : 0, model.length)))
    }
    if (code === "channel-imbalance") return [ofChannels(true, lessSecondChannel(channels()))]
    if (code === "compression") return [ofChannels(false, cubed(channels(), readings.peakPower()))]
    const slopes = at.slopes()
    if (slopes === undefined) return undefined
    if (code === "lag") return [ofPosition(at, { lag: Float64Array.of(nudge) }, nudge, slopes)]
    const zero = nudge / readings.scanner().lever
    return [
      ofPosition(at, { misaligned: Float64Array.of(zero, 0) }, zero, slopes),
      ofPosition(at, { misaligned: Float64Array.of(0, nudge) }, nudge, slopes)
    ]
  }
}
