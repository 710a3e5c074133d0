import { deg, degreesOf } from "@nearfar/geometry"
import { directionList } from "@nearfar/pattern"
import { SOURCE, dipole, partsOf } from "./dipole.ts"

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step)

/** Re and im of the dipole's Eθ and Eφ, in the basis of these very angles, in degrees. */
export const partsAt = (theta, phi) =>
  partsOf(dipole(directionList(degreesOf([theta]), degreesOf([phi])), SOURCE)).map(([value]) => value)

const CST_NAMES = { spherical: ["Theta", "Phi  "], ludwig: ["Horiz", "Verti"], circular: ["Left ", "Right"] }

/** CST's far-field text for the dipole. `level` turns volts into the heading's unit. */
export function cstText({
  theta = steps(0, 180, 15),
  phi = steps(0, 345, 15),
  axes = "spherical",
  circular = false,
  quantity = "V   ",
  unit = "V     ",
  level = (volts) => volts
} = {}) {
  const names = CST_NAMES[circular ? "circular" : axes].map((name) => `Abs(${name})[${unit}]  Phase(${name})[deg.]`)
  const rowAt = (t, p) => {
    const [a, b, c, d] = partsAt(t, p)
    const [cos, sin] = axes === "ludwig" ? [Math.cos(deg(p)), Math.sin(deg(p))] : [1, 0]
    const [xRe, xIm, yRe, yIm] = [a * cos - c * sin, b * cos - d * sin, a * sin + c * cos, b * sin + d * cos]
    const hands = [-1, 1].map((hand) => [xRe - hand * yIm, xIm + hand * yRe].map((part) => part * Math.SQRT1_2))
    const parts = circular
      ? hands
      : [
          [xRe, xIm],
          [yRe, yIm]
        ]
    // CST's total of a field is the major semi-axis of its ellipse.
    const major = (Math.hypot(...hands[0]) + Math.hypot(...hands[1])) * Math.SQRT1_2
    const total = /^[EV]/.test(quantity) ? major : Math.hypot(a, b, c, d)
    const size = (volts) => level(volts).toExponential(3)
    const cells = parts.flatMap(([re, im]) => [
      size(Math.hypot(re, im)),
      ((Math.atan2(im, re) / deg(1) + 360) % 360).toFixed(3)
    ])
    return [t.toFixed(3), p.toFixed(3), size(total), ...cells, "1.000e+02"].map((cell) => cell.padStart(14)).join("")
  }
  const heading = `Theta [deg.]  Phi   [deg.]  Abs(${quantity})[${unit}]   ${names.join("  ")}  Ax.Ratio[      ]  `
  return `${[heading, "-".repeat(150), ...phi.flatMap((p) => theta.map((t) => rowAt(t, p)))].join("\n")}\n`
}
