import { type Angle, type Length, type Warning, deg, formatAngle, metres, rad, radiansOf } from "@nearfar/geometry"
import { largest, pairPower, quadPower, scaleQuad } from "@nearfar/numerics"
import { type FarField, directionList, soundnessWarnings } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { BLIND_LEVEL } from "./compensate.ts"
import { type HarmonicTable, SAME_ANGLE, harmonicTable, harmonicsBetweenRings } from "./harmonics.ts"
import { ProbeError, type ProbeResponse, emptyMatrix } from "./response.ts"

export interface TableOptions {
  /** The azimuth, in the table's own frame, of the axis that lies along ψ for `v1`. By default +x or +y, as polarised. */
  readonly axis?: Angle | undefined
  /** Half the physical aperture. */
  readonly radius?: Length | undefined
  /** For messages, such as the file's name. */
  readonly name?: string | undefined
}

const LEAST_COVERAGE = deg(30)
const COARSE_STEP = deg(10)
const WIDEST_STEP = deg(30)
const NEAR_AN_AXIS = deg(20)
/** The other harmonics of a first-order probe are 50 dB below its boresight. */
const FIRST_ORDER_POWER = 1e-5

export const badTable = (fault: string): ProbeError =>
  new ProbeError({ reason: "bad-table", message: `The probe's pattern ${fault}. Check the file in --probe.` })

/**
 * The probe faces −z with its axis along x. A wave that travels along (θ, φ) then comes from (θ, axis + π − φ) in the
 * probe's own frame, where θ̂ is reversed and φ̂ is not. Turning the probe to y adds a quarter turn to that azimuth.
 */
function mounted(table: HarmonicTable, axis: number): ProbeResponse["at"] {
  const harmonicsAt = harmonicsBetweenRings(table)
  const reach = table.theta[table.theta.length - 1] + SAME_ANGLE
  const { order } = table
  // The harmonics are summed by m mod 4, which gives both channels at once.
  const sums = new Float64Array(16)
  return ({ theta, phi }) => {
    const matrix = emptyMatrix(theta.length)
    const columns = [
      [matrix.xTheta, matrix.yTheta],
      [matrix.xPhi, matrix.yPhi]
    ]
    let harmonics = harmonicsAt(0)
    for (let i = 0; i < theta.length; i++) {
      if (Math.abs(theta[i]) > reach) continue
      if (theta[i] !== theta[i - 1]) harmonics = harmonicsAt(theta[i])
      const stepCos = -Math.cos(axis - phi[i])
      const stepSin = -Math.sin(axis - phi[i])
      for (let part = 0; part < 16; part++) sums[part] = part < 4 ? harmonics[4 * order + part] : 0
      for (let m = 1, cos = stepCos, sin = stepSin; m <= order; m++) {
        for (let part = 0; part < 4; part += 2) {
          const up = 4 * (order + m) + part
          const down = 4 * (order - m) + part
          sums[4 * (m & 3) + part] += harmonics[up] * cos - harmonics[up + 1] * sin
          sums[4 * (m & 3) + part + 1] += harmonics[up + 1] * cos + harmonics[up] * sin
          sums[4 * (-m & 3) + part] += harmonics[down] * cos + harmonics[down + 1] * sin
          sums[4 * (-m & 3) + part + 1] += harmonics[down + 1] * cos - harmonics[down] * sin
        }
        const turned = cos * stepCos - sin * stepSin
        sin = sin * stepCos + cos * stepSin
        cos = turned
      }
      for (let column = 0; column < 2; column++) {
        const sign = 2 * column - 1
        const re = 2 * column
        const im = re + 1
        columns[column][0].re[i] = sign * (sums[re] + sums[4 + re] + sums[8 + re] + sums[12 + re])
        columns[column][0].im[i] = sign * (sums[im] + sums[4 + im] + sums[8 + im] + sums[12 + im])
        columns[column][1].re[i] = sign * (sums[re] - sums[4 + im] - sums[8 + re] + sums[12 + im])
        columns[column][1].im[i] = sign * (sums[im] + sums[4 + re] - sums[8 + im] - sums[12 + re])
      }
    }
    return matrix
  }
}

/** The answers to waves along +z that are polarised along the axis and across it. */
function boresightOf(table: HarmonicTable, axis: number): [number, number, number, number] {
  const { xTheta, xPhi } = mounted(table, axis)(directionList(radiansOf([0]), radiansOf([0])))
  return [xTheta.re[0], xTheta.im[0], xPhi.re[0], xPhi.im[0]]
}

const findAxis = Effect.fnUntraced(function* (
  table: HarmonicTable,
  peakPower: number,
  given: Angle | undefined
): Effect.fn.Return<number, ProbeError> {
  const [xRe, xIm, yRe, yIm] = boresightOf(table, 0)
  const [xPower, yPower] = [xRe * xRe + xIm * xIm, yRe * yRe + yIm * yIm]
  if (!(xPower + yPower > 0.1 * peakPower))
    return yield* badTable("must look along +z, but is over 10 dB below its peak there")
  const circularity = (2 * Math.abs(xRe * yIm - xIm * yRe)) / (xPower + yPower)
  if (1 - circularity < (3 * BLIND_LEVEL) ** 2) {
    return yield* badTable("is circularly polarised, so turning the probe by 90° gives no second channel")
  }
  // The probe's own y points along −y once it is mounted.
  const tilt = Math.atan2(-2 * (xRe * yRe + xIm * yIm), xPower - yPower) / 2
  const axis = given ?? (Math.abs(tilt) < Math.PI / 4 ? 0 : Math.PI / 2)
  if (Math.abs(Math.cos(axis - tilt)) >= Math.cos(given === undefined ? NEAR_AN_AXIS : deg(60))) return axis
  const cause = given === undefined ? "along neither x nor y" : `far from the stated axis of ${formatAngle(given)}`
  const message = `The probe's pattern is polarised at φ = ${formatAngle(tilt)}, ${cause}. In --probe, give as axis=ANGLE the direction in the table that lies along the first channel.`
  return yield* new ProbeError({ reason: "bad-table", message })
})

function samplingWarnings({ theta, widestStep, fewestAzimuths }: HarmonicTable): Warning[] {
  const reach = theta[theta.length - 1]
  const warnings: Warning[] = []
  const warn = (code: string, fault: string): void =>
    void warnings.push({ code, message: `The probe's pattern ${fault}` })
  if (reach < Math.PI / 2 - SAME_ANGLE)
    warn(
      "probe-coverage",
      `ends at θ = ${formatAngle(reach)}. Beyond that the far field is flagged and set to zero, which raises the directivity. Tabulate it to 90°.`
    )
  if (widestStep > COARSE_STEP + SAME_ANGLE)
    warn(
      "probe-coarse",
      `has steps of ${formatAngle(widestStep)} in θ, and is interpolated between them. Tabulate it at 5° or less.`
    )
  if (fewestAzimuths < 8)
    warn(
      "probe-few-cuts",
      `has only ${fewestAzimuths} values of φ, which describe a probe of first order and no other. Tabulate it at 15° or less.`
    )
  return warnings
}

/** The response that one table gives, at its own frequency. */
export const tableResponse = Effect.fnUntraced(function* (
  farField: FarField,
  options: TableOptions
): Effect.fn.Return<ProbeResponse & { readonly axis: Angle }, ProbeError> {
  const table = harmonicTable(farField)
  if (typeof table === "string") return yield* badTable(table)
  const { theta, rings, order } = table
  if (theta[theta.length - 1] < LEAST_COVERAGE - SAME_ANGLE || table.widestStep > WIDEST_STEP + SAME_ANGLE) {
    return yield* badTable(
      `must cover θ from 0 to ${formatAngle(LEAST_COVERAGE)} or more, in steps of ${formatAngle(WIDEST_STEP)} or less`
    )
  }
  // A probe's back half is never used, so a fault there does no harm.
  const forwardHalf = { ...farField, validAngle: rad(Math.min(Math.PI / 2, farField.validAngle ?? Infinity)) }
  const faults = soundnessWarnings(forwardHalf, "The probe's pattern")
  // Values that disagree on the axis may cancel there, and then they are the cause to give.
  const axis = yield* findAxis(table, largest(pairPower(farField.eTheta, farField.ePhi)), options.axis).pipe(
    Effect.mapError((error) =>
      faults.length > 0
        ? new ProbeError({ reason: "bad-table", message: `${faults[0].message} ${error.message}` })
        : error
    )
  )
  const [re, im] = boresightOf(table, axis)
  const power = re * re + im * im
  const otherPower = rings.map((ring) => {
    let total = 0
    for (let m = -order; m <= order; m++) {
      scaleQuad(ring, m + order, re / power, -im / power)
      if (Math.abs(m) !== 1) total += quadPower(ring, m + order)
    }
    return total
  })
  return {
    description: `${options.name ?? "tabulated pattern"}, with its axis at φ = ${formatAngle(axis)}`,
    firstOrder: largest(otherPower) < FIRST_ORDER_POWER,
    radius: options.radius ?? metres(0),
    warnings: [...faults, ...samplingWarnings(table)],
    at: mounted(table, axis),
    axis: rad(axis)
  }
})
