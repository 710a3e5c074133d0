import { angleRange, range } from "../kinds.ts"
import type { SettingTable } from "../table.ts"

export const DIRECTION_SETTINGS = {
  theta: [
    angleRange("0:60:1", 90),
    "θ in degrees, ends included; by default out to the valid angle, finely enough for the beam",
    { title: "θ", common: true }
  ],
  phi: [
    angleRange("0:345:15", 720),
    "φ in degrees; by default a whole turn. A list such as 0,90 gives cuts",
    { title: "φ", common: true }
  ],
  u: [range("-0.8:0.8:0.01", 1), "u = sin θ cos φ, for a u/v grid"],
  v: [range("-0.8:0.8:0.01", 1), "v = sin θ sin φ; the same as --u by default"],
  azimuth: [angleRange("-60:60:1", 90), "for an azimuth/elevation grid, in degrees"],
  elevation: [angleRange("-60:60:1", 90), "the same as --azimuth by default"]
} satisfies SettingTable
