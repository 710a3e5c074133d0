import { InvalidSetting, metres, wavenumberOf } from "@nearfar/geometry"
import { rotatePhase } from "@nearfar/numerics"
import type { FarField, Pattern, Position } from "./fields.ts"

const ORIGIN: Position = { x: metres(0), y: metres(0), z: metres(0) }

function referField(field: FarField, { x, y, z }: Position): FarField {
  const from = field.phaseReference ?? ORIGIN
  const [alongX, alongY, alongZ] = [x - from.x, y - from.y, z - from.z]
  const k = wavenumberOf(field.frequency)
  const { theta, phi } = field.directions
  const lead = theta.map(
    (angle, i) =>
      k * (Math.sin(angle) * (alongX * Math.cos(phi[i]) + alongY * Math.sin(phi[i])) + alongZ * Math.cos(angle))
  )
  return {
    ...field,
    eTheta: rotatePhase(field.eTheta, lead, -1),
    ePhi: rotatePhase(field.ePhi, lead, -1),
    phaseReference: { x, y, z }
  }
}

/**
 * The same radiation with its phase referred to a point p, such as `figures.phaseCentre`: F · exp(−jk r̂·p). The point
 * is counted from the scan's origin, even if the field was referred elsewhere before.
 */
export function referPhase<Field extends FarField | Pattern>(field: Field, point: Position): Field {
  if (![point.x, point.y, point.z].every(Number.isFinite))
    throw new InvalidSetting({ setting: "phase-reference", message: "The phase reference needs a finite x, y and z." })
  if ("directions" in field) return referField(field, point) as Field
  return {
    ...field,
    // Seen from the point, the sources lie farther out, and the phase varies faster.
    sourceRadius: metres(field.sourceRadius + Math.hypot(point.x, point.y)),
    at: (directions) => referField(field.at(directions), point)
  }
}
