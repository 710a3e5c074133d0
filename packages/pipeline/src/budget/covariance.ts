import type { Quads } from "@nearfar/numerics"
import { CIRCULAR_95, type Mode, NORMAL_95 } from "./modes.ts"

/** A mode's error in some directions, at its 95% size. */
export interface Sampled {
  /** Empty for an instance of noise that stands for it in the figures alone. */
  readonly values: Quads
  /** The same in the few directions that decide the figures. */
  readonly deciding: Quads
  readonly phase: Mode["phase"]
  /** The error in the beam's direction, over the field there. */
  readonly atBeam: { readonly re: number; readonly im: number }
  /** Whether its share in the beam's phase is left out, as it is of all that the total bar adds to the result's own. */
  readonly isReferred?: boolean | undefined
}

/** The upper triangle of a symmetric 4×4 matrix has ten entries. Its diagonal is kept first. */
const ENTRIES = 10

/** Adds variance·e·eᵀ in each direction, for e = (re + j·im)·values − j·turn·field. */
function addError(
  sums: Float64Array,
  variance: number,
  re: number,
  im: number,
  values: Quads,
  turn: number,
  field: Quads
): void {
  for (let at = 0, to = 0; at < values.length; at += 4, to += ENTRIES) {
    const a = re * values[at] - im * values[at + 1] + turn * field[at + 1]
    const b = re * values[at + 1] + im * values[at] - turn * field[at]
    const c = re * values[at + 2] - im * values[at + 3] + turn * field[at + 3]
    const d = re * values[at + 3] + im * values[at + 2] - turn * field[at + 2]
    sums[to] += variance * a * a
    sums[to + 1] += variance * b * b
    sums[to + 2] += variance * c * c
    sums[to + 3] += variance * d * d
    sums[to + 4] += variance * a * b
    sums[to + 5] += variance * a * c
    sums[to + 6] += variance * a * d
    sums[to + 7] += variance * b * c
    sums[to + 8] += variance * b * d
    sums[to + 9] += variance * c * d
  }
}

/** The 95% point of χ²(ν)/ν, to within 0.5% for ν from 1 to 4. */
const coverageFactor = (freedom: number): number => 1 + (NORMAL_95 ** 2 - 1) * freedom ** -0.52

function radiusAt(sums: Float64Array, at: number): number {
  const trace = sums[at] + sums[at + 1] + sums[at + 2] + sums[at + 3]
  let squares = 0
  for (let entry = 0; entry < ENTRIES; entry++) squares += (entry < 4 ? 1 : 2) * sums[at + entry] * sums[at + entry]
  return squares > 0 ? Math.sqrt(trace * coverageFactor((trace * trace) / squares)) : 0
}

/**
 * In each direction, the radius that holds the sum of these errors with 95% confidence. That depends on how they share out
 * among the four real parts of the field vector, which Satterthwaite's degrees of freedom sum up. `field` is the pattern itself.
 */
export function radiusOf(errors: Iterable<Sampled>, field: Quads): Float64Array {
  const radii = new Float64Array(field.length / 4)
  const sums = new Float64Array(ENTRIES * radii.length)
  for (const { values, phase, atBeam, isReferred } of errors) {
    const variance = phase === "known" ? NORMAL_95 ** -2 : CIRCULAR_95 ** -2 / 2
    addError(sums, variance, 1, 0, values, isReferred ? atBeam.im : 0, field)
    if (phase !== "known") addError(sums, variance, 0, 1, values, isReferred ? atBeam.re : 0, field)
  }
  for (let i = 0; i < radii.length; i++) radii[i] = radiusAt(sums, ENTRIES * i)
  return radii
}
