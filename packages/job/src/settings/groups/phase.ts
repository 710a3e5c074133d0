import type { Position } from "@nearfar/pattern"
import { listOf, signedLength } from "../kinds.ts"
import { type Kind, type SettingTable, kind } from "../table.ts"

const reference: Kind<Position | "phase-centre", string | ReadonlyArray<string>> = kind(
  "X,Y,Z|phase-centre",
  "phase-centre, or x, y and z with units, as in 0,0,-25mm",
  (text) => {
    if (/^phase-cent(re|er)$/i.test(text.trim())) return "phase-centre"
    const parts = listOf(signedLength).parse(text)
    return parts?.length === 3 ? { x: parts[0], y: parts[1], z: parts[2] } : undefined
  }
)

export const PHASE_SETTINGS = {
  "phase-reference": [reference, "the point that the far field's phase is referred to; the scan's origin by default"]
} satisfies SettingTable
