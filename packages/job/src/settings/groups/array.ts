import { ELEMENT_MODELS } from "@nearfar/array"
import { type Length, parseAngle, rad } from "@nearfar/geometry"
import type { Direction } from "@nearfar/pattern"
import { angle, decibels, length, listOf, oneOf, parseList, signedLength, where, wholeNumber } from "../kinds.ts"
import { type Kind, type SettingTable, anyText, inputFile, kind, repeated, toggle } from "../table.ts"
import { basis } from "./results.ts"

const size: Kind<readonly [columns: number, rows: number], string> = kind(
  "COLUMNSxROWS",
  "a size such as 16x8",
  (text) => {
    const match = /^\s*([1-9]\d{0,5})\s*[x×]\s*([1-9]\d{0,5})\s*$/i.exec(text)
    return match ? ([Number(match[1]), Number(match[2])] as const) : undefined
  }
)

const direction: Kind<Direction, string> = kind("THETA,PHI", "θ and φ in degrees, as in 20,90", (text) => {
  const angles = parseList(text, parseAngle)
  return angles?.length === 2 && Math.abs(angles[0]) <= Math.PI / 2
    ? { theta: rad(angles[0]), phi: rad(angles[1]) }
    : undefined
})

const lengths = (
  one: Kind<Length, string>,
  placeholder: string,
  expected: string,
  counts: ReadonlyArray<number>
): Kind<Length[], string | ReadonlyArray<string>> => ({
  ...where(listOf(one), expected, (values) => counts.includes(values.length)),
  placeholder
})

const positiveDecibels = where(decibels, "a number of decibels above zero", (value) => value > 0)

export const LAYOUT_SETTINGS = {
  array: [
    repeated(inputFile("LAYOUT")),
    "a table of x_mm and y_mm, and perhaps z_mm, name, rotation_deg and weights; once, or once for each scan"
  ],
  lattice: [size, "a plain lattice in place of --array, centred on its origin"],
  pitch: [
    lengths(length, "X[,Y]", "one length or two, as in 15mm,13mm", [1, 2]),
    "the lattice's pitch along a row, and between rows"
  ],
  triangular: [toggle, "shift every second row of the lattice by half a pitch"],
  steer: [
    repeated(direction),
    "the commanded beam, whose phases are added to the weights; once, or once for each scan"
  ],
  "array-offset": [
    lengths(signedLength, "X,Y[,Z]", "two lengths or three, as in 5mm,-2mm", [2, 3]),
    "where the layout's origin is on the scanner"
  ],
  "array-rotation": [angle, "how far the array is turned on the scanner, from x towards y"],
  "fit-mounting": [toggle, "find the offset and the rotation from the scan, starting from those stated"],
  "array-length-unit": [oneOf("mm", "cm", "m", "in"), "for a layout whose columns name none"],
  "array-decimal": [oneOf("point", "comma"), "the layout's decimal mark, where its numbers do not show it"],
  "array-encoding": [anyText("NAME"), "the layout's encoding, if it is neither Unicode nor Windows-1252"],
  "array-sheet": [anyText("NAME"), "the layout's worksheet"]
} satisfies SettingTable

export const ELEMENT_SETTINGS = {
  "element-pattern": [
    inputFile("FILE"),
    "one element's far field in any pattern format, with its phase referred to the element"
  ],
  "good-unit": [
    inputFile("SCAN"),
    "find the element from a scan of a sound array, mounted and commanded like the first scan's"
  ],
  element: [
    { ...oneOf(...ELEMENT_MODELS), placeholder: "MODEL" },
    `a built-in model of the element: ${ELEMENT_MODELS.join(", ")}`
  ],
  "element-polarisation": [
    where(basis, "x, y, a tilt in degrees, rhcp or lhcp", (value) => value.kind !== "theta-phi"),
    "the polarisation of --element: x, y, a tilt, rhcp or lhcp; by default found from the beam"
  ]
} satisfies SettingTable

export const JUDGING_SETTINGS = {
  "level-tolerance": [positiveDecibels, "an element whose level is further from its command is flagged; 1 by default"],
  "phase-tolerance": [
    where(angle, "above 0 and at most 180 degrees", (value) => value > 0 && value <= Math.PI),
    "an element whose phase is further from its command is flagged; 10 by default"
  ],
  "phase-bits": [wholeNumber(1, 16), "round the corrections to a phase shifter of this many bits"],
  "attenuator-step": [positiveDecibels, "round the corrections to this step"]
} satisfies SettingTable

export const ARRAY_SETTINGS = { ...LAYOUT_SETTINGS, ...ELEMENT_SETTINGS, ...JUDGING_SETTINGS }
