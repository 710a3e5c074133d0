import { FREE_SPACE_OHMS, InvalidSetting, TooLarge, toDegrees } from "@nearfar/geometry"
import { TWO_PI, largest, pairPower, smallest, toDigits } from "@nearfar/numerics"
import type { FarField } from "@nearfar/pattern"
import type { Warn, WriteOptions } from "./format.ts"
import { type Gridded, asGrid, isEven, stepOf, wholeSphere } from "./regular.ts"

/** The volts of r·E that an isotropic source of one watt gives. A field over this is the root of its gain. */
export const ISOTROPIC_VOLTS = Math.sqrt((2 * FREE_SPACE_OHMS) / (4 * Math.PI))

/** Two sums, over all points and over every other one, must agree this well. */
const SETTLED = 0.05

/** The power through the grid, from every `stride`th θ and φ. `columns` of the φ make one turn. */
function summed({ theta, phi }: Gridded, power: Float64Array, columns: number, stride: number): number {
  const step = stride * stepOf(theta)
  let total = 0
  for (let row = 0; row < theta.length; row += stride) {
    let [ring, points] = [0, 0]
    for (let column = 0; column < columns; column += stride, points++) ring += power[row * phi.length + column]
    const end = row === 0 || row + stride >= theta.length
    // |sin θ| has a corner at a pole, for which the trapezoid rule needs this correction.
    const weight = Math.abs(Math.sin(theta[row])) < 1e-9 ? step / 6 : Math.abs(Math.sin(theta[row]))
    total += (ring / points) * weight * (end ? 0.5 : 1)
  }
  // Cuts through the pole cover each direction once in half a turn, and twice in a whole one.
  return (total * step * (theta[0] < -1e-9 ? Math.PI : TWO_PI)) / (2 * FREE_SPACE_OHMS)
}

/** The watts in the pattern, if it goes all round the z axis in steps fine enough to sum. */
function gridPower(field: FarField): number | undefined {
  const grid = asGrid(field)
  if (grid === undefined || grid.theta.length < 5 || !isEven(grid.theta) || !isEven(grid.phi)) return undefined
  const { theta, phi } = grid
  const throughPole = Math.abs(smallest(theta) + largest(theta)) < 1e-9
  const columns = Math.round((throughPole ? Math.PI : TWO_PI) / stepOf(phi))
  const closes = Math.abs(columns * stepOf(phi) - (throughPole ? Math.PI : TWO_PI)) < 1e-4
  if (!(closes && columns >= 4 && columns <= phi.length && (throughPole || Math.abs(theta[0]) < 1e-9))) return undefined
  const power = pairPower(grid.eTheta, grid.ePhi)
  const [fine, coarse] = [summed(grid, power, columns, 1), summed(grid, power, columns, 2)]
  return fine > 0 && Math.abs(coarse - fine) <= SETTLED * fine ? fine : undefined
}

/** The watts in a pattern that covers the whole sphere, in any range of angles; undefined for any other. */
export function spherePower(field: FarField): number | undefined {
  let whole = true
  try {
    const sphere = wholeSphere(field, "", () => (whole = false))
    return whole ? gridPower(sphere) : undefined
  } catch (error) {
    if (error instanceof InvalidSetting || error instanceof TooLarge) return undefined
    throw error
  }
}

/** The radiated power, from the caller or the grid; undefined when neither gives it. */
export function radiatedPower(field: FarField, options: WriteOptions, warn: Warn): number | undefined {
  const given = options.radiatedPower?.(field)
  if (given !== undefined && given > 0 && given < Infinity) return given
  const power = gridPower(field)
  const widest = toDegrees(Math.max(largest(field.directions.theta), -smallest(field.directions.theta)))
  if (power === undefined) {
    const message =
      "The directions are too few to sum the radiated power, so the file's levels are gain for a 1 W drive, not directivity."
    warn({ code: "power-unknown", message })
  } else if (widest < 89.99) {
    const message = `The file's directivity counts only the power within θ = ${Number(widest.toFixed(3))}°, and so is too high if more lies outside.`
    warn({ code: "power-partial", message })
  }
  return power
}

/** The volts of r·E at a directivity of 1, or at a gain of 1 for one watt when the power is not known. */
export const voltsPerUnit = (field: FarField, options: WriteOptions, warn: Warn): number =>
  toDigits(ISOTROPIC_VOLTS * Math.sqrt(radiatedPower(field, options, warn) ?? 1), 12)
