import {
  type Frequency,
  type Length,
  SPEED_OF_LIGHT,
  type Warning,
  formatFrequency,
  formatLength,
  metres,
  wavenumberOf
} from "@nearfar/geometry"
import { TWO_PI, besselSequence, toDigits } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { ProbeError, type ProbeResponse, emptyMatrix, firstOrderResponse } from "./response.ts"
import type { WaveguideSize } from "./waveguide-sizes.ts"

/** χ: the first zero of J₁′. */
export const TE11_ROOT = 1.8411837813406593
const TM01_ROOT = 2.404825557695773
/** An open guide wider than this is a slip of units. */
const MOST_WAVELENGTHS = 20

/** g: a mode's propagation constant over k. Both arguments are wavenumbers. */
export const propagationRatio = (cutOff: number, wavenumber: number): number =>
  Math.sqrt(1 - (cutOff / wavenumber) ** 2)

const asFrequency = (wavenumber: number): string => formatFrequency(toDigits((wavenumber * SPEED_OF_LIGHT) / TWO_PI, 4))

/** Checks the frequency against the cut-off wavenumbers of the first two modes. */
function checkBand(
  description: string,
  frequency: Frequency,
  aperture: number,
  [first, second]: readonly [number, number]
): Effect.Effect<Warning[], ProbeError> {
  const wavenumber = wavenumberOf(frequency)
  const remedy = "Check the size in --probe, and --frequency."
  if (!(wavenumber > first)) {
    const message = `The probe (${description}) is below cut-off at ${formatFrequency(frequency)}: it works from ${asFrequency(first)} up. ${remedy}`
    return Effect.fail(new ProbeError({ reason: "below-cut-off", message }))
  }
  if (wavenumber * aperture > TWO_PI * MOST_WAVELENGTHS) {
    const message = `The probe (${description}) is over ${MOST_WAVELENGTHS} wavelengths wide at ${formatFrequency(frequency)}. ${remedy}`
    return Effect.fail(new ProbeError({ reason: "bad-size", message }))
  }
  const message = `The probe (${description}) carries higher modes above ${asFrequency(second)}, and only its lowest is modelled. ${remedy}`
  return Effect.succeed(wavenumber > second ? [{ code: "probe-overmoded", message }] : [])
}

const badSize = (message: string): ProbeError => new ProbeError({ reason: "bad-size", message })

/** The unflanged open end of a circular guide that carries TE11. */
export const circularResponse = Effect.fnUntraced(function* (
  radius: Length,
  frequency: Frequency
): Effect.fn.Return<ProbeResponse, ProbeError> {
  if (!(radius > 0 && radius < Infinity)) return yield* badSize("The radius in --probe must be above zero.")
  const description = `circular waveguide of radius ${formatLength(radius)}`
  const warnings = yield* checkBand(description, frequency, 2 * radius, [TE11_ROOT / radius, TM01_ROOT / radius])
  const size = wavenumberOf(frequency) * radius
  const ratio = propagationRatio(TE11_ROOT, size)
  const bessel = new Float64Array(3)
  const e = (theta: number): number => {
    besselSequence(size * Math.sin(theta), bessel)
    return ((1 + ratio * Math.cos(theta)) / (1 + ratio)) * (bessel[0] + bessel[2])
  }
  const h = (theta: number): number => {
    const z = size * Math.sin(theta)
    const nearRoot = Math.abs(z - TE11_ROOT) < 1e-5
    // At Z = χ the quotient is 0/0. J₁′(Z)/(χ − Z) is then −J₁″ half way between them, from Bessel's equation.
    const at = nearRoot ? (z + TE11_ROOT) / 2 : z
    besselSequence(at, bessel)
    const slope = (bessel[0] - bessel[2]) / 2
    const quotient = nearRoot ? slope / at + (1 - 1 / (at * at)) * bessel[1] : slope / (TE11_ROOT - z)
    return (((ratio + Math.cos(theta)) / (1 + ratio)) * 2 * TE11_ROOT ** 2 * quotient) / (TE11_ROOT + z)
  }
  return firstOrderResponse({ description, radius, warnings, e, h })
})

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x)

/** cos(x)/(1 − (2x/π)²), in a form that holds at x = π/2. */
const cosineAperture = (x: number): number =>
  (sinc(Math.PI / 2 - Math.abs(x)) * (Math.PI / 2) ** 2) / (Math.PI / 2 + Math.abs(x))

/** The unflanged open end of a rectangular guide that carries TE10. */
export const rectangularResponse = Effect.fnUntraced(function* (
  { width, height }: WaveguideSize,
  frequency: Frequency
): Effect.fn.Return<ProbeResponse, ProbeError> {
  if (!(height > 0 && height <= width && width < Infinity)) {
    return yield* badSize(
      "In --probe the height must be above zero and no more than the width, which is the broad side."
    )
  }
  const description = `rectangular waveguide of ${formatLength(width)} by ${formatLength(height)}`
  const warnings = yield* checkBand(description, frequency, width, [
    Math.PI / width,
    Math.PI / Math.max(width / 2, height)
  ])
  const wavenumber = wavenumberOf(frequency)
  const ratio = propagationRatio(Math.PI / width, wavenumber)
  const at: ProbeResponse["at"] = ({ theta, phi }) => {
    const matrix = emptyMatrix(theta.length)
    for (let i = 0; i < theta.length;) {
      const run = theta[i]
      const e = (1 + ratio * Math.cos(run)) / (1 + ratio)
      const h = (ratio + Math.cos(run)) / (1 + ratio)
      const across = (wavenumber * width * Math.sin(run)) / 2
      const along = (across * height) / width
      do {
        const cos = Math.cos(phi[i])
        const sin = Math.sin(phi[i])
        const xFactor = sinc(along * cos) * cosineAperture(across * sin)
        const yFactor = sinc(along * sin) * cosineAperture(across * cos)
        matrix.xTheta.re[i] = xFactor * e * cos
        matrix.xPhi.re[i] = -xFactor * h * sin
        matrix.yTheta.re[i] = yFactor * e * sin
        matrix.yPhi.re[i] = yFactor * h * cos
      } while (++i < theta.length && theta[i] === run)
    }
    return matrix
  }
  return { description, firstOrder: false, radius: metres(Math.hypot(width, height) / 2), warnings, at }
})
