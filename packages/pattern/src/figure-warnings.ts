import { type Warning, deg, formatAngle, wavelengthOf } from "@nearfar/geometry"
import { powerDb } from "@nearfar/numerics"
import type { Pattern } from "./fields.ts"
import { type Survey, powerWithin, strongestBeyond } from "./survey.ts"
import { MOST_RADIUS_WAVELENGTHS, type Spot } from "./terrain.ts"

/** Shares of the forward half's power. */
const MOST_OUTSIDE = 0.05
const MOST_NEAR_HORIZON = 0.01
const NEAR_HORIZON = deg(80)

const GRAVE = { grave: true }

const percent = (share: number): string => `${(100 * share).toFixed(1)}%`

export const NO_FIELD: Warning = {
  code: "no-field",
  message: "The pattern is zero or not finite, so it has no figures of merit. Check the scan's voltage columns.",
  grave: true
}

/** Doubts about the figures. `limit` is the θ that the search kept within. */
export function figureWarnings(
  pattern: Pattern,
  survey: Survey,
  limit: number,
  beam: Spot,
  sidelobe: Spot | undefined
): Warning[] {
  const warnings: Warning[] = []
  const warn = (code: string, message: string, gravity?: typeof GRAVE): void =>
    void warnings.push({ code, message, ...gravity })
  const shareBeyond = (theta: number): number => 1 - powerWithin(survey, theta) / powerWithin(survey, Math.PI)
  const outside = strongestBeyond(survey, limit)
  const valid = formatAngle(pattern.validAngle)
  if (!(pattern.validAngle > 0)) {
    warn(
      "no-valid-angle",
      "The valid angle is zero, so the figures were sought over the whole forward half and the scan backs none of " +
        "them. Scan a wider area, or give the antenna's true size with --aut-radius.",
      GRAVE
    )
  } else if (outside !== undefined && outside.power > beam.power) {
    warn(
      "stronger-outside",
      `At θ = ${formatAngle(outside.theta)}, beyond the valid angle of ${valid}, the pattern is at least ` +
        `${powerDb(outside.power / beam.power).toFixed(1)} dB above the beam reported. Scan wider or closer to take it in.`,
      GRAVE
    )
  } else if (beam.theta >= limit) {
    warn("stronger-outside", `The pattern still rises at the valid angle of ${valid}. Scan wider or closer.`, GRAVE)
  }
  if (pattern.validAngle > 0 && shareBeyond(limit) > MOST_OUTSIDE) {
    warn(
      "power-outside",
      `${percent(shareBeyond(limit))} of the power lies beyond the valid angle of ${valid}, where the pattern is not ` +
        `reliable. Without it the directivity would be ${(-powerDb(1 - shareBeyond(limit))).toFixed(1)} dB higher. Scan wider or closer.`
    )
  }
  if (shareBeyond(NEAR_HORIZON) > MOST_NEAR_HORIZON) {
    warn(
      "power-near-horizon",
      `${percent(shareBeyond(NEAR_HORIZON))} of the power lies within 10° of the horizon. If that is real, the antenna ` +
        "radiates backward too, which a planar scan cannot see and the directivity leaves out."
    )
  }
  if (sidelobe !== undefined && sidelobe.power > beam.power / 2) {
    warn(
      "several-beams",
      `A second lobe, at θ = ${formatAngle(sidelobe.theta)}, is within 3 dB of the beam, as in a difference pattern ` +
        "or with a grating lobe. The figures describe the strongest lobe alone."
    )
  }
  if (pattern.sourceRadius > MOST_RADIUS_WAVELENGTHS * wavelengthOf(pattern.frequency)) {
    warn(
      "figures-undersampled",
      `The figures are exact for a radius of up to ${MOST_RADIUS_WAVELENGTHS} wavelengths, and this one may be ` +
        "larger, so they may miss a lobe. If the antenna is smaller than the scan, give --aut-radius."
    )
  }
  return warnings
}
