import type { Warning } from "@nearfar/geometry"
import type { FarField } from "@nearfar/pattern"
import type { WriteOptions } from "./format.ts"

const AXES = ["x", "y", "z"] as const

/** To a nanometre, which is far below a degree of phase at any frequency that is scanned. */
const inMillimetres = (length: number): number => Number((1000 * length).toFixed(6)) || 0

/** The point that a field's phase is referred to, as `--phase-reference` takes it; undefined for the origin. */
export const phaseReferenceText = ({ phaseReference: point }: FarField): string | undefined =>
  point && AXES.map((axis) => `${inMillimetres(point[axis])}mm`).join(",")

/** The key of a remark that gives that point. */
export const PHASE_REFERENCE_KEY = "phase-reference-point"

/** The point can differ between frequencies, so formats with columns hold it in three more. */
export const withPhaseReferenceColumns = (options: WriteOptions): WriteOptions => ({
  ...options,
  columns(field) {
    const { phaseReference: point, directions } = field
    const filled = (length: number): Float64Array =>
      new Float64Array(directions.theta.length).fill(inMillimetres(length))
    const own = point && Object.fromEntries(AXES.map((axis) => [`reference_${axis}_mm`, filled(point[axis])]))
    return { ...options.columns?.(field), ...own }
  }
})

export const phaseReferenceLost = (fault: string): Warning => ({
  code: "phase-reference-lost",
  message: `The phase is referred as asked, but ${fault}. Keep the point from --json, or write a .csv too.`
})
