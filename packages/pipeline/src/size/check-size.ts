import { SourceModel, type Scan, type Warning, formatLength, layoutOf, wavelengthOf } from "@nearfar/geometry"
import { type LocatedAntenna, radiatingRegion } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import type { Check } from "../built-in.ts"
import type { NearToFarResult } from "../result.ts"
import { isSymptomOf } from "../symptoms.ts"
import { BLUR, MOST_STRAY_SHARE, locate, roundedUp, tooSparseWarning } from "./find-size.ts"
import { offCentreWarning } from "./off-centre.ts"

/** A valid angle below this many radians, about 6°, is seldom meant. */
const NARROW = 0.1

const isMisfit = ({ code }: Warning): boolean => code === "antenna-too-small" || code === "poor-fit"

const hasSymptom = ({ warnings, pattern }: NearToFarResult): boolean =>
  pattern.validAngle < NARROW || warnings.some((warning) => isSymptomOf("size", warning))

function straySourcesWarning(radius: number): Warning {
  const message = `Weak fields come from beyond ${formatLength(radius)}, though the antenna itself lies within it: from a mount, a cable or a solver's boundary. They are in the pattern, and the error bars allow for them. If they belong to the antenna, raise --aut-radius.`
  return { code: "stray-sources", message }
}

/** The fit shows that something is outside the body, and the back-projection shows whether that is the antenna itself. */
function withFoundRadius(warning: Warning, { antenna, frequency }: Scan, found: LocatedAntenna): Warning {
  if (!isMisfit(warning) || antenna === undefined) return warning
  const reach = antenna.radius + BLUR * wavelengthOf(frequency)
  // Only a grid samples a stray field properly; on a sparser scan it is aliased into the pattern.
  const mayBeStray = warning.code === "antenna-too-small" && found.supportedRadius === Infinity
  if (mayBeStray && found.shareBeyond(reach) < MOST_STRAY_SHARE) return straySourcesWarning(antenna.radius)
  const tooSparse = tooSparseWarning(found, frequency)
  if (tooSparse !== undefined) return tooSparse
  if (found.radius <= reach || found.supportedRadius <= antenna.radius) return warning
  const radius = formatLength(Math.min(roundedUp(found.radius), found.supportedRadius))
  const message = `The antenna is larger than stated: it radiates from as far as ${formatLength(roundedUp(found.radius))} from the z axis, and not ${formatLength(antenna.radius)}. Give --aut-radius ${radius}.`
  return { code: "antenna-too-small", message, grave: true, remedy: { "aut-radius": radius } }
}

/** In radii of the antenna: a window this wide is mostly empty, and so shows the level of the noise. */
const WINDOW = 2

/** Sources on the stated body explain the scan, so the antenna is within it, and their own spectrum shows where. */
function withPlaceInBody(result: NearToFarResult, radius: number): NearToFarResult {
  const { scan, spectrum, warnings } = result
  const region = radiatingRegion(spectrum, layoutOf(scan), WINDOW * radius)
  const offCentre = region && offCentreWarning(scan, region)
  if (offCentre === undefined) return result
  return { ...result, warnings: offCentre.remedy === undefined ? [...warnings, offCentre] : [offCentre, ...warnings] }
}

/** Reports a size that was found, and looks where the antenna is when the result suggests that it is not as stated. */
export const checkSize: Check = Effect.fnUntraced(function* (result: NearToFarResult) {
  const { scan, measured = scan, diagnostics, warnings } = result
  if (measured.antenna === undefined && scan.antenna !== undefined && scan.sizeFromData === true) {
    // A size that the search itself found too small needs no second warning from the fit.
    const first = warnings.find(({ code }) => code === "antenna-too-small")
    const once = warnings.filter((warning) => warning.code !== first?.code || warning === first)
    return { ...result, warnings: once, diagnostics: { ...diagnostics, foundRadius: scan.antenna.radius } }
  }
  if (!hasSymptom(result)) return result
  if (result.method === "sources" && scan.antenna !== undefined && !warnings.some(isMisfit))
    return withPlaceInBody(result, scan.antenna.radius)
  const locating = Effect.provide(locate(scan), SourceModel.spheroid())
  const found = yield* Effect.orElseSucceed(locating, () => undefined)
  if (found === undefined) return result
  const offCentre = offCentreWarning(scan, found)
  if (offCentre?.remedy !== undefined) {
    // The offset explains the misfit, but a pattern from a body in the wrong place is no more to be trusted for that.
    const others = warnings.filter((warning) => !isMisfit(warning))
    const grave = others.length < warnings.length
    return { ...result, warnings: [{ ...offCentre, ...(grave && { grave }) }, ...others] }
  }
  // Two symptoms can lead to the same advice.
  const resized = warnings
    .map((warning) => withFoundRadius(warning, scan, found))
    .filter(({ message }, i, all) => all.findIndex((other) => other.message === message) === i)
  return { ...result, warnings: offCentre === undefined ? resized : [...resized, offCentre] }
})
