import { type Warning, formatLength } from "@nearfar/geometry"
import { amplitudeDb } from "@nearfar/numerics"
import type { NearToFarResult } from "../result.ts"
import { directionWarnings } from "../wanted.ts"
import type { Comparison } from "./agreement.ts"
import { STRONGEST_ECHO, bestEchoPair, echoContrast, isEchoPair } from "./echo.ts"
import { nameOf } from "./refusals.ts"

/** −30 dB. This much moves a sidelobe at −20 dB by 3 dB, and sound scans on a real range agree to −35 dB or better. */
const NOTABLE_DIFFERENCE = 0.0316
/** −15 dB. This much moves the main beam's flanks by decibels. */
const GRAVE_DIFFERENCE = 0.178
/**
 * In nepers or radians: 1.7 dB or 11.5°. The strongest echo can part two scans' gains by this much, so a larger step is a
 * change of the receiver's setting.
 */
export const SAME_GAIN = 2 * STRONGEST_ECHO

const OWN_SETTING = " A setting for that scan alone goes with its name in --add-scan."

/** The scans' own warnings. Those of a later scan name it, and advise no setting, which would apply to every scan. */
export function warningsOfParts(results: ReadonlyArray<NearToFarResult>): Warning[] {
  const told = new Set<string>()
  return results.flatMap(({ warnings, farField, scan }, index) => {
    const ofDirections = directionWarnings(farField).map(({ code }) => code)
    const fresh = warnings.filter(({ code, message }) => !ofDirections.includes(code) && !told.has(message))
    for (const { message } of fresh) told.add(message)
    if (index === 0) return fresh
    return fresh.map((warning) => ({
      ...warning,
      remedy: undefined,
      message: `Of ${nameOf(scan, index)}: ${warning.message}${warning.remedy ? OWN_SETTING : ""}`
    }))
  })
}

function causeOf({ view, fit }: Comparison, mayBeEcho: boolean): string {
  const { distance } = view.result.scan
  if (fit.distanceError !== undefined)
    return `Most of that goes if it was taken at ${formatLength(distance + fit.distanceError)}, and not at ${formatLength(distance)}. Check both scans' distances.`
  return mayBeEcho
    ? "An echo between probe and antenna would do that: a further scan λ/4 from either would cancel it."
    : "Check that both are of one antenna, mounted and driven alike, and that the settings fit both files."
}

export function disagreementWarnings([{ view: first }, ...others]: ReadonlyArray<Comparison>): Warning[] {
  const firstName = nameOf(first.result.scan, 0)
  const scans = [first, ...others.map(({ view }) => view)].map(({ result }) => result.scan)
  const cancelsEcho = bestEchoPair(scans) !== undefined
  return others.flatMap((comparison, i) => {
    const { view, fit, largest, unexplained } = comparison
    const name = nameOf(view.result.scan, i + 1)
    const warnings: Warning[] = []
    // What the strongest echo would put between these two planes.
    const ofEcho = STRONGEST_ECHO * Math.sqrt(2 + 2 * echoContrast(first.result.scan, view.result.scan))
    // Half of that is put down to the echo without a word, where this pair cancels it.
    const isEcho = isEchoPair(first.result.scan, view.result.scan) && unexplained < ofEcho / 2
    if (unexplained > NOTABLE_DIFFERENCE && !isEcho) {
      const cause = causeOf(comparison, !cancelsEcho && unexplained < ofEcho)
      const message = `${name} and ${firstName} give patterns that differ by up to ${amplitudeDb(largest).toFixed(1)} dB of the peak, which their own errors do not explain. The error bars take that in. ${cause}`
      warnings.push({ code: "scans-disagree", message, ...(unexplained > GRAVE_DIFFERENCE && { grave: true }) })
    }
    if (Math.abs(fit.level) > SAME_GAIN) {
      const message = `${name} is ${amplitudeDb(Math.exp(Math.abs(fit.level))).toFixed(1)} dB ${fit.level > 0 ? "stronger" : "weaker"} than ${firstName}. It was brought to the level of ${firstName}, so a gain rests on that scan's calibration.`
      warnings.push({ code: "scan-levels", message })
    }
    return warnings
  })
}
