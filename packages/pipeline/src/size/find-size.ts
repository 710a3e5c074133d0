import {
  type Frequency,
  type Length,
  MissingSetting,
  type Scan,
  SourceModel,
  type Warning,
  formatLength,
  layoutOf,
  metres,
  wavelengthOf
} from "@nearfar/geometry"
import { toFixedFrame } from "@nearfar/probe"
import { findRegularGrid } from "@nearfar/sampling"
import { type LocatedAntenna, type TransformError, locateAntenna } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import type { Preparation } from "../built-in.ts"
import { offCentreWarning } from "./off-centre.ts"

/** In wavelengths: a back-projection blurs a sharp rim by about this much, so a smaller excess proves nothing. */
export const BLUR = 0.5
/** Less of the power than this, −20 dB, changes the directivity by under 0.05 dB, and is no part of the aperture. */
export const MOST_STRAY_SHARE = 0.01

/** Rounds up to two or three figures, so that the radius can be typed back, and like scans share a plan. */
export function roundedUp(radius: number): Length {
  const unit = 10 ** Math.floor(Math.log10(radius / 20))
  return metres(Number((unit * Math.ceil(radius / unit)).toPrecision(3)))
}

export const locate = (scan: Scan): Effect.Effect<LocatedAntenna | undefined, TransformError, SourceModel> =>
  SourceModel.use((model) => locateAntenna(layoutOf(scan), toFixedFrame(scan), model))

function sizeFoundWarning(radius: Length): Warning {
  const message = `The antenna's size was not stated, so it was found from the data: what radiates lies within ${formatLength(radius)} of the z axis. If that is right, give --aut-radius ${formatLength(radius)}.`
  return { code: "size-found", message, remedy: { "aut-radius": formatLength(radius) } }
}

/** The largest radius that such a scan takes would fit its aliased field and hide the fault, so none is advised. */
export function tooSparseWarning(
  { supportedRadius, shareBeyond }: LocatedAntenna,
  frequency: Frequency
): Warning | undefined {
  if (!(shareBeyond(supportedRadius + BLUR * wavelengthOf(frequency)) > MOST_STRAY_SHARE)) return undefined
  const message = `The samples are dense enough for an antenna ${formatLength(supportedRadius)} in radius, and this one radiates from beyond that. The scan is too sparse, so plan a new one for the antenna's true size.`
  return { code: "antenna-too-small", message, grave: true }
}

/** Gives a scan its antenna's radius, when that is asked for, or when the samples are on no grid and so need it. */
export const findSize: Preparation = Effect.fnUntraced(function* (scan: Scan) {
  if (scan.antenna !== undefined) return scan
  const isAsked = scan.sizeFromData === true
  if (!isAsked && findRegularGrid(layoutOf(scan)) !== undefined) return scan
  // A transform of the user's own may need no size, so only a search that was asked for may refuse the scan.
  const found = yield* isAsked ? locate(scan) : Effect.orElseSucceed(locate(scan), () => undefined)
  if (found === undefined) {
    const message = "The antenna's size cannot be found, since the scan holds no field. Check the voltage columns."
    return isAsked ? yield* new MissingSetting({ setting: "aut-radius", message }) : scan
  }
  const radius = metres(Math.min(roundedUp(found.radius), found.supportedRadius))
  const warnings = [
    tooSparseWarning(found, scan.frequency) ?? (isAsked ? undefined : sizeFoundWarning(radius)),
    offCentreWarning(scan, found)
  ]
  return {
    ...scan,
    antenna: { radius },
    sizeFromData: true,
    warnings: [...scan.warnings, ...warnings.filter((warning) => warning !== undefined)]
  }
})
