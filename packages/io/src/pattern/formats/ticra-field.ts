import { type FarField, componentsIn, ludwig3 } from "@nearfar/pattern"
import { type Place, invalidFile } from "../../problems.ts"
import { scaled } from "../../table/values.ts"
import { POLAR_PARTS, type Pair, ticraLinear, turned } from "../../vendors/polarisation.ts"
import { ISOTROPIC_VOLTS } from "../power.ts"
import { fortran } from "./printing.ts"

/** ICOMP for Ludwig's third definition, which is what we write. */
export const LUDWIG_3 = 3

export function checkFarField(place: Place, components: number): void {
  if (components !== 2) throw invalidFile(place, "This is a near field (NCOMP is 3), not a far-field pattern.")
}

/** Eθ and Eφ in volts. TICRA's |E|² is gain, so a file that gives no scale is read as for a drive of one watt. */
export function sphericalParts(
  values: Pair,
  icomp: number,
  phi: Float64Array,
  volts = ISOTROPIC_VOLTS
): Pick<FarField, "eTheta" | "ePhi"> {
  const parts = icomp === POLAR_PARTS ? values : turned(ticraLinear(values, icomp, phi), scaled(phi, -1))
  const [eTheta, ePhi] = parts.map(({ re, im }) => ({ re: scaled(re, volts), im: scaled(im, volts) }))
  return { eTheta, ePhi }
}

/** Gives the line of each direction. A negative index stands for no direction, and gives zeros. */
export function rowPrinter(field: FarField, volts: number): (index: number) => string {
  const { co, cross } = componentsIn(field, ludwig3())
  return (i) => `${[co.re, co.im, cross.re, cross.im].map((part) => fortran(i < 0 ? 0 : part[i] / volts)).join("")}\n`
}
