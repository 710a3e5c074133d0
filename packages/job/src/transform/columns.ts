import { FREE_SPACE_OHMS, toDegrees } from "@nearfar/geometry"
import { type ComplexArray, amplitudeDb, pairPower, powerDb, toDigits } from "@nearfar/numerics"
import { type Basis, type FarField, type FiguresOfMerit, circular, componentsIn, ludwig3 } from "@nearfar/pattern"

export type Columns = Record<string, Float64Array>
export type ColumnSet = "co-cross" | "ludwig3" | "circular" | "directivity"

/** The level is left empty where the field is exactly zero. */
const finite = (value: number): number => (Number.isFinite(value) ? value : NaN)

function axisColumns({ directions: { grid, theta } }: FarField): Columns {
  if (grid === undefined || grid.kind === "theta-phi") return {}
  const { first, second, cells } = grid
  const across = theta.map((_, i) => first[Math.floor((cells?.[i] ?? i) / second.length)])
  const up = theta.map((_, i) => second[(cells?.[i] ?? i) % second.length])
  const inDegrees = (angle: number): number => toDigits(toDegrees(angle), 13)
  return grid.kind === "u-v"
    ? { u: across, v: up }
    : { azimuth_deg: across.map(inDegrees), elevation_deg: up.map(inDegrees) }
}

/** The columns that follow Eθ and Eφ in a CSV. Levels in dB are over the beam's peak. */
export function furtherColumns(field: FarField, sets: ReadonlyArray<ColumnSet>, figures: FiguresOfMerit): Columns {
  const peak = figures.peak?.field ?? NaN
  const partsOf = (name: string, { re, im }: ComplexArray): Columns => ({
    [`${name}_re`]: re,
    [`${name}_im`]: im,
    [`${name}_db`]: re.map((part, i) => finite(amplitudeDb(Math.hypot(part, im[i]) / peak)))
  })
  const inBasis = (basis: Basis, first: string, second: string): Columns => {
    const { co, cross } = componentsIn(field, basis)
    return { ...partsOf(first, co), ...partsOf(second, cross) }
  }
  const directivity = (power: number): number => finite((figures.directivityDbi ?? NaN) + powerDb(power / peak ** 2))
  const makers: Record<ColumnSet, () => Columns> = {
    "co-cross": () => inBasis(figures.basis, "co", "cross"),
    ludwig3: () => inBasis(ludwig3(), "ludwig_x", "ludwig_y"),
    circular: () => inBasis(circular("right"), "rhcp", "lhcp"),
    directivity: () => ({ directivity_dbi: pairPower(field.eTheta, field.ePhi).map(directivity) })
  }
  return Object.assign(axisColumns(field), ...sets.map((set) => makers[set]()))
}

/** In watts, over the forward half, whatever part of it is written. */
export const radiatedPowerOf = ({ peak, directivityDbi }: FiguresOfMerit): number | undefined =>
  peak && directivityDbi !== undefined
    ? (4 * Math.PI * peak.field ** 2) / (2 * FREE_SPACE_OHMS * 10 ** (directivityDbi / 10))
    : undefined
