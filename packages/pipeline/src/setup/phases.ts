import { type Scan, type Warning, deg, toCartesian, toDegrees, wavelengthOf } from "@nearfar/geometry"
import { type ComplexArray, dot, largest, smallest, sum } from "@nearfar/numerics"
import { adviceOf, phaseRemedy } from "./advice.ts"
import { phasesOf } from "./changes.ts"

/** A turn in radians, read as degrees, with room for rounding. */
const TURN_AS_DEGREES = 1.01 * deg(2 * Math.PI)
/** In wavelengths. Over a narrower scan, or one that sees the antenna from afar, a true phase can be nearly flat. */
const LEAST_PATH_SPREAD = 0.25
/** The share of a channel's power that may lie off one line of the complex plane: rounding to four digits. */
const OFF_LINE = 1e-7

export function radiansWarning(scan: Scan, evidence: string): Warning {
  const remedy = phaseRemedy(scan, "rad")
  const message = `${evidence}: they are radians that were read as degrees, and the pattern is wrong. ${adviceOf(remedy)}`
  return { code: "wrong-phase-unit", message, grave: true, remedy }
}

/** Whether every value has one phase, or its opposite. */
function isReal({ re, im }: ComplexArray): boolean {
  const [real, imaginary] = [dot(re, re), dot(im, im)]
  return Math.hypot(real - imaginary, 2 * dot(re, im)) >= (1 - OFF_LINE) * (real + imaginary)
}

/** Whether a wave from the origin would turn through much of a cycle over the scan. */
function shouldTurn({ coordinates, distance, frequency }: Scan): boolean {
  const { x, y } = toCartesian(coordinates)
  const reach = Math.max(largest(x) - smallest(x), largest(y) - smallest(y)) / 2
  return Math.hypot(reach, distance) - distance > LEAST_PATH_SPREAD * wavelengthOf(frequency)
}

/** Phases that are missing, or that never leave the few degrees which a turn in radians would give. */
export function flatPhaseWarning(scan: Scan): Warning | undefined {
  const channels = (["v1", "v2"] as const).flatMap((name) => {
    const values = scan[name]
    return values !== undefined && dot(values.re, values.re) + dot(values.im, values.im) > 0 ? [{ name, values }] : []
  })
  if (channels.length === 0) return undefined
  if (channels.every(({ values }) => isReal(values))) {
    const message =
      "The scan has no phase: its values differ only in size and sign. A transform needs the phase, so the pattern means nothing. Check that --columns names a phase or an imaginary part, and that the receiver recorded one."
    return shouldTurn(scan) ? { code: "no-phase", message, grave: true } : undefined
  }
  // Such phases leave next to nothing in the imaginary parts, which is quicker to see.
  const leaning = sum(channels.map(({ values: { re, im } }) => dot(im, im) - TURN_AS_DEGREES ** 2 * dot(re, re)))
  if (leaning > 0) return undefined
  const spans = channels.map(({ name, values }) => {
    const phases = phasesOf(scan, name, values).filter((_, i) => values.re[i] !== 0 || values.im[i] !== 0)
    return largest(phases) - smallest(phases)
  })
  if (largest(spans) > TURN_AS_DEGREES || !shouldTurn(scan)) return undefined
  return radiansWarning(scan, `The phases span only ${toDegrees(largest(spans)).toFixed(2)}° over the whole scan`)
}
