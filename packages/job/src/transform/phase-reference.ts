import { type Warning, metres } from "@nearfar/geometry"
import type { FiguresOfMerit, Position } from "@nearfar/pattern"
import { PHASE_SETTINGS } from "../settings/groups/phase.ts"
import { type Given, decode } from "../settings/table.ts"

/** The point that the far field's phase is referred to, from the scan's origin, as JSON holds it. */
export interface PhaseReferenceEntry extends Readonly<Record<"xMm" | "yMm" | "zMm", number>> {
  readonly from: "stated" | "phase-centre" | "origin"
}

export interface PhaseReference {
  readonly point: Position
  readonly entry: PhaseReferenceEntry
  readonly warnings: ReadonlyArray<Warning>
}

const NO_PHASE_CENTRE: Warning = {
  code: "no-phase-centre",
  message:
    "The beam has no phase centre to be found, so the phase stays referred to the origin. Give --phase-reference a point."
}

const referenceAt = (
  { x, y, z }: Position,
  from: PhaseReferenceEntry["from"],
  ...warnings: Warning[]
): PhaseReference => ({
  point: { x, y, z },
  entry: { xMm: 1000 * x, yMm: 1000 * y, zMm: 1000 * z, from },
  warnings
})

/** What `--phase-reference` asks for at one frequency, if it is given. */
export function phaseReferenceOf(given: Given, { phaseCentre }: FiguresOfMerit): PhaseReference | undefined {
  const asked = decode(PHASE_SETTINGS, given)["phase-reference"]
  if (asked !== "phase-centre") return asked && referenceAt(asked, "stated")
  if (phaseCentre !== undefined) return referenceAt(phaseCentre, "phase-centre")
  return referenceAt({ x: metres(0), y: metres(0), z: metres(0) }, "origin", NO_PHASE_CENTRE)
}
