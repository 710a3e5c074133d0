import type { FarField } from "@nearfar/pattern"
import { LIMITS } from "../../limits.ts"
import { settingLines } from "../../output/text.ts"
import { type Place, checkSize } from "../../problems.ts"
import { FAR_FIELD_VERSION_KEY, FORMAT_VERSION } from "../../settings/header.ts"
import type { Warn, WriteOptions } from "../format.ts"

/** As C's %e, with `places` decimals and an exponent of at least `width` digits. */
export function scientific(value: number, places: number, width = 2): string {
  const text = value.toExponential(places)
  const at = text.indexOf("e") + 2
  return text.slice(0, at) + text.slice(at).padStart(width, "0")
}

/** As Fortran's E18.10, such as " -0.7702356856E-01". What is too small for two digits of exponent is zero. */
export function fortran(value: number): string {
  if (Math.abs(value) < 1e-99) return "  0.0000000000E+00"
  const [digits, exponent] = Math.abs(value).toExponential(9).replace(".", "").split("e")
  const power = Number(exponent) + 1
  return ` ${value < 0 ? "-" : " "}0.${digits}E${power < 0 ? "-" : "+"}${String(Math.abs(power)).padStart(2, "0")}`
}

export const integers = (width: number, ...values: Array<number>): string =>
  values.map((value) => ` ${String(value).padStart(width - 1)}`).join("")

/** Eθ and Eφ in direction `i`: re, im, re, im. */
export const partsAt = ({ eTheta, ePhi }: FarField, i: number): Array<number> => [
  eTheta.re[i],
  eTheta.im[i],
  ePhi.re[i],
  ePhi.im[i]
]

/** The format version and the settings, as remarks that start with `lead`. */
export const remarks = ({ settings = {} }: WriteOptions, lead: string): string =>
  settingLines(
    [
      [FAR_FIELD_VERSION_KEY, String(FORMAT_VERSION)],
      ...Object.entries(settings).filter(([key]) => key !== FAR_FIELD_VERSION_KEY)
    ],
    lead
  )

/** Whether the value in direction `i` can be relied on. */
export const isValid = ({ directions, validAngle, probeBlind }: FarField, i: number): boolean =>
  Math.abs(directions.theta[i]) <= (validAngle ?? Infinity) + 1e-12 && probeBlind?.[i] !== 1

/** Only our CSV can mark the directions that are not valid. */
export function warnOfUnmarked(field: FarField, format: string, warn: Warn): void {
  if (field.directions.theta.every((_, i) => isValid(field, i))) return
  const message = `Some directions are past the valid angle or the probe's sight, and a ${format} file cannot mark them. A .csv, .npz or .mat does.`
  warn({ code: "validity-lost", message })
}

/** Counts the rows of a pattern file as its frequencies are read, and refuses past the limit. */
export function rowCounter(place: Place): (rows: number) => void {
  let total = 0
  return (rows) => checkSize(place, (total += rows), LIMITS.patternRows, "or more rows")
}
