import { parseAngle } from "@nearfar/geometry"
import { angle, decibels, forwardAngle, frequency, number, oneOf, parseList, where, wholeNumber } from "../kinds.ts"
import { type Kind, type SettingGroups, type SettingTable, anyText, kind, repeated, toggle } from "../table.ts"
import { ORDER_SETTINGS, SIMULATED_FAULT_SETTINGS } from "./simulated-faults.ts"
import { parseSize, signedSize, size, sizeOrZero } from "./sizes.ts"

const pair = <Item>(placeholder: string, expected: string, parse: (item: string) => Item | undefined): Kind<Item[]> =>
  where(
    kind(placeholder, expected, (text) => parseList(text, parse)),
    expected,
    (items) => items.length === 2
  )

const elements: Kind<number[]> = kind("NxM", "columns by rows, as in 8x6", (text) =>
  /^(\d+)[x×](\d+)$/.exec(text.trim())?.slice(1).map(Number)
)

const steering: Kind<number[]> = where(
  kind("THETA[,PHI]", "", (text) => parseList(text, parseAngle)),
  "θ below 90, and perhaps φ, as in 20,45",
  (angles) => angles.length <= 2 && Math.abs(angles[0]) < Math.PI / 2
)

const place = repeated(pair("X,Y", "two lengths, as in 30mm,-15mm", parseSize))

const ANTENNA_SETTINGS = {
  paper: [toggle, "start from the paper's case: its 33.6 λ array, scanner, probe and position errors"],
  frequency: [frequency, "10GHz by default"],
  radius: [size, "the radius of a circular array; 3lambda by default"],
  elements: [elements, "make the array rectangular"],
  spacing: [size, "between elements; 0.5lambda by default"],
  element: [oneOf("huygens", "electric", "magnetic"), "huygens by default"],
  polarisation: [oneOf("x", "y", "rhcp", "lhcp"), "y by default"],
  sidelobes: [decibels, "taper the array for sidelobes this far down"],
  steer: [steering, "the beam's direction in degrees"],
  sag: [signedSize, "curve the array, with its rim this far above its middle"],
  dead: [place, "switch off the element nearest here; may be repeated"],
  reversed: [place, "reverse the phase of the element nearest here; may be repeated"]
} satisfies SettingTable

const SCANNER_SETTINGS = {
  distance: [size, "from the antenna's centre to the scan plane; 5lambda by default"],
  layout: [oneOf("rings", "scattered", "spiral", "grid"), "rings by default"],
  "valid-angle": [forwardAngle, "sets how far the scan reaches; 65 by default"],
  "scan-radius": [size, "the outer radius, or a grid's half-width, in place of --valid-angle"],
  "arm-length": [size, "make the scanner bi-polar"],
  step: [size, "the step of a grid; 0.5lambda by default"],
  redundancy: [number(), "1.2 for 20% more rings, and 20% more samples on each"],
  "planned-counts": [
    toggle,
    "a ring keeps its planned number of samples when its radius is off, as the iterative recovery needs"
  ],
  probe: [anyText("PROBE"), 'ideal (default), a guide such as WR90, or "circular-waveguide radius=10.13mm"'],
  "probe-frame": [oneOf("fixed", "polar", "arm"), "arm for a bi-polar scanner, and otherwise fixed, by default"]
} satisfies SettingTable

const ERROR_SETTINGS = {
  "radial-error": [number("STEPS"), "the largest error in ξ, or along x for a grid; the paper has 0.25"],
  "azimuthal-error": [number("STEPS"), "the largest error in φ, or along y for a grid; the paper has 0.5"],
  "jitter-error": [sizeOrZero, "the largest error in each sample's radius"],
  "height-error": [sizeOrZero, "the largest error in each sample's z"],
  "unrecorded-error": [sizeOrZero, "the standard deviation of an error in x, y and z that the scan does not record"],
  noise: [decibels, "the rms level of Gaussian noise under the largest sample, as in -60"],
  "noise-floor": [decibels, "the paper's background, uniform up to this level; it has -50"],
  "amplitude-error": [decibels, "the largest error of each amplitude; the paper has 0.5"],
  "phase-error": [angle, "the largest error of each phase; the paper has 5"],
  seed: [wholeNumber(0, 1e9), "1 by default"]
} satisfies SettingTable

export const SIMULATION_SETTINGS = {
  ...ANTENNA_SETTINGS,
  ...SCANNER_SETTINGS,
  ...ORDER_SETTINGS,
  ...ERROR_SETTINGS,
  ...SIMULATED_FAULT_SETTINGS
}

export const SIMULATION_GROUPS: SettingGroups = {
  "The antenna (a length may be in wavelengths, as in 3lambda)": ANTENNA_SETTINGS,
  "The scanner": SCANNER_SETTINGS,
  "The order of the readings": ORDER_SETTINGS,
  "Errors (those of position are recorded in the scan)": ERROR_SETTINGS,
  "Faults of the range (the scan states none of them)": SIMULATED_FAULT_SETTINGS
}
