import { parseAngle } from "@nearfar/geometry"
import { type Basis, circular, ludwig3, thetaPhiBasis } from "@nearfar/pattern"
import { angle, length, listOf, oneOf } from "../kinds.ts"
import { type Kind, type SettingTable, kind, toggle } from "../table.ts"
import { FORMAT_SETTING } from "./outputs.ts"

export const basis: Kind<Basis, "x" | "y" | "rhcp" | "lhcp" | "theta-phi" | number> = kind(
  "BASIS",
  "x, y, a tilt in degrees, rhcp, lhcp or theta-phi",
  (text) => {
    const name = text.trim().toLowerCase()
    if (name === "theta-phi") return thetaPhiBasis
    if (name === "rhcp" || name === "lhcp") return circular(name === "rhcp" ? "right" : "left")
    const tilt = parseAngle(name === "x" ? "0" : name === "y" ? "90" : name)
    return tilt === undefined ? undefined : ludwig3(tilt)
  }
)

export const RESULT_SETTINGS = {
  basis: [
    basis,
    "the co-polar basis: x, y, a Ludwig-3 tilt, rhcp, lhcp or theta-phi; by default found from the beam",
    { title: "Co-polar basis", common: true }
  ],
  plane: [angle, "the φ of the first principal plane; 0 by default"],
  "add-columns": [
    listOf(oneOf("co-cross", "ludwig3", "circular", "directivity")),
    "more columns in a CSV: co-cross, ludwig3, circular, directivity"
  ],
  ...FORMAT_SETTING,
  "plot-kind": [oneOf("cuts", "polar", "uv"), "what a plot shows; cuts by default"],
  "plot-cuts": [listOf(angle), "the φ of each cut in a plot; by default the principal planes"],
  "error-bars": [
    toggle,
    "give the uncertainty budget, and a 95% error bound for each direction; any tolerance implies it"
  ],
  "position-uncertainty": [length, "the standard deviation of each coordinate of a sample; implies --error-bars"]
} satisfies SettingTable
