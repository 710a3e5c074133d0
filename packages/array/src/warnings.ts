import { type Warning, counted, formatAngle, formatLength, toDegrees, wavelengthOf } from "@nearfar/geometry"
import { dot, median, powerDb } from "@nearfar/numerics"
import type { Pattern } from "@nearfar/pattern"
import type { FeedFit } from "./fit/fit-feeds.ts"
import { tolerancesOf } from "./judge.ts"
import type { ArrayFeeds, FeedOptions } from "./types.ts"

/** A misfit that is not noise matters from here: it stands for errors of about 0.2 dB and 1.3° in the feeds. */
const NOTABLE_MISFIT_DB = -30
/** From here the errors pass the usual tolerances. */
const GRAVE_MISFIT_DB = -15
/** With half of the scan unexplained, it hardly matters whether that is noise. */
const HOPELESS_RESIDUAL_DB = -3
const NOTABLE_SHARE = 0.02
/** Elements that scatter by this share of their feeds are following other weights. */
const UNRELATED_SCATTER = 0.8

type Findings = Omit<ArrayFeeds, "warnings">

function misfitWarnings({ residualDb }: Findings, { systematic, residual }: FeedFit, options: FeedOptions): Warning[] {
  const systematicDb = residualDb + powerDb(systematic / dot(residual, residual))
  const grave = systematicDb > GRAVE_MISFIT_DB || residualDb > HOPELESS_RESIDUAL_DB
  if (!grave && !(systematicDb > NOTABLE_MISFIT_DB)) return []
  const advice = options.fitMounting ? "" : ", and its place on the scanner, which --fit-mounting finds"
  const message = `The elements explain the scan only to ${residualDb.toFixed(0)} dB, so the feeds may be wrong, and their uncertainties are widened. Check the element's pattern and polarisation, the probe, and the array's layout${advice}.`
  return [
    {
      code: "element-misfit",
      message,
      ...(grave && { grave }),
      ...(!options.fitMounting && { remedy: { "fit-mounting": true } })
    }
  ]
}

function undeterminedWarnings(
  { undeterminedShare, pitch, frequency, elements }: Findings,
  validAngle: number
): Warning[] {
  const wavelengths = pitch / wavelengthOf(frequency)
  // Feeds that alternate along both axes of a square lattice radiate at sin θ = λ/(√2·pitch).
  const needed = Math.SQRT1_2 / wavelengths
  if (undeterminedShare < NOTABLE_SHARE || pitch === 0 || needed <= Math.sin(validAngle)) return []
  const remedy =
    needed < 1
      ? `A valid angle of ${formatAngle(Math.asin(needed))} would show them all.`
      : "A wider or quieter scan shows more of them, but some hardly radiate: scan with every second element off to see those."
  const message = `At a pitch of ${wavelengths.toFixed(2)} λ and a valid angle of ${formatAngle(validAngle)}, about ${Math.round(undeterminedShare * elements.length)} of the ${elements.length} independent patterns of feeds do not reach the scan. They are taken to be as commanded, and the uncertainties allow for them. ${remedy}`
  return [{ code: "feeds-undetermined", message }]
}

function uncertaintyWarnings({ elements }: Findings, options: FeedOptions): Warning[] {
  const live = elements.filter(({ status, levelDb }) => status !== "dead" && levelDb !== undefined)
  const levelDb = median(live.map((element) => element.levelUncertaintyDb ?? 0))
  const phase = median(live.map((element) => element.phaseUncertainty ?? 0))
  const unknown = elements.filter(({ status }) => status === "undetermined").length
  const tolerances = tolerancesOf(options)
  if (unknown === 0 && !(levelDb > tolerances.levelDb / 2 || phase > tolerances.phase / 2)) return []
  const consequence =
    unknown > 0
      ? `For ${counted(unknown, "element")}, the scan cannot tell live from dead.`
      : "That is over half the tolerance, so elements near it may be flagged wrongly."
  const message = `A typical feed is known to ±${levelDb.toFixed(2)} dB and ±${toDegrees(phase).toFixed(1)}°. ${consequence} Scan more widely or with less noise.`
  return [{ code: "feeds-uncertain", message }]
}

function commandWarnings({ foundSteering }: Findings, { scatter }: FeedFit): Warning[] {
  if (foundSteering !== undefined) {
    const direction = [foundSteering.theta, foundSteering.phi].map((angle) => toDegrees(angle).toFixed(1)).join(",")
    const message = `No weights are stated, so the feeds are compared with equal ones, phased for the direction that fits best (θ, φ = ${direction}). A taper then shows as errors, and the corrections would undo it. Give the layout weights, or give --steer.`
    return [{ code: "weights-assumed", message, remedy: { steer: direction } }]
  }
  if (scatter < UNRELATED_SCATTER) return []
  const message =
    "The feeds bear little relation to the commanded weights. Unless the array is not yet calibrated at all, check the weights' order and the sign of their phases, --steer and --array-rotation."
  return [{ code: "weights-unrelated", message }]
}

function coverageWarnings(element: Pattern, validAngle: number): Warning[] {
  // Tables end on a whole step, so a shortfall of a few degrees is no news.
  if (toDegrees(validAngle - element.validAngle) < 3) return []
  const message = `The element's pattern is known only to θ = ${formatAngle(element.validAngle)}, and the scan's valid angle is ${formatAngle(validAngle)}. Beyond that it is extrapolated. Give a pattern that goes to 90°.`
  return [{ code: "element-coverage", message }]
}

export const unsettledMounting = ({ mounting: { x, y, rotation } }: Findings): Warning => ({
  code: "mounting-unsettled",
  message: `The search for the array's place did not settle, and ended at (${formatLength(x ?? 0)}, ${formatLength(y ?? 0)}) and ${formatAngle(rotation ?? 0)}. Start it nearer, with --array-offset and --array-rotation.`
})

export const feedWarnings = (
  findings: Findings,
  fit: FeedFit,
  options: FeedOptions,
  element: Pattern,
  validAngle: number
): Warning[] => [
  ...misfitWarnings(findings, fit, options),
  ...commandWarnings(findings, fit),
  ...coverageWarnings(element, validAngle),
  ...undeterminedWarnings(findings, validAngle),
  ...uncertaintyWarnings(findings, options)
]
