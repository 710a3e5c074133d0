import { FREE_SPACE_OHMS } from "@nearfar/geometry"
import { type Place, invalidFile, quote } from "../../problems.ts"
import { ISOTROPIC_VOLTS } from "../power.ts"

/** What the numbers under Abs(...) are. */
export interface Level {
  readonly heading: string
  readonly scale: "amplitude" | "power" | "db"
  /** The r·E that a level of 1, or 0 dB, stands for. */
  readonly volts: number
  readonly isDirectivity: boolean
}

export interface Heading {
  readonly width: number
  /** The places of θ, φ, the total, and the level and phase of each component. */
  readonly cells: ReadonlyArray<number>
  readonly level: Level
  readonly basis: "theta-phi" | "ludwig3" | "circular"
}

interface Column {
  readonly text: string
  /** In lower case, without blanks: "abs(theta)". */
  readonly name: string
  readonly unit: string
}

const BASES = [
  ["theta-phi", "theta", "phi"],
  ["ludwig3", "horiz", "verti"],
  ["circular", "left", "right"]
] as const

const PREFIXES: Readonly<Record<string, number>> = { "": 1, k: 1e3, m: 1e-3, u: 1e-6, µ: 1e-6, μ: 1e-6 }
const REMEDY =
  "Export the 3D plot of directivity, gain or E, in spherical or Ludwig-3 axes, with linear or circular polarisation."

/** The file does not give the distance of a field or a power density, so that is taken as CST's default of 1 m. */
function levelOf(place: Place, { text: heading, name, unit }: Column): Level {
  const quantity = name.slice(4, -1).replace(".", "")
  const inDb = /^db/i.test(unit)
  const plain = unit.replace(/^db|[()]/gi, "")
  const level = (scale: Level["scale"], volts: number): Level => ({
    heading,
    scale: inDb ? "db" : scale,
    volts,
    isDirectivity: quantity === "dir"
  })
  if (["dir", "gain", "grlz"].includes(quantity) && /^i?$/.test(plain)) return level("power", ISOTROPIC_VOLTS)
  const prefix = PREFIXES[/^(.?)V(?:\/m)?$/.exec(plain)?.[1] ?? "none"]
  if (["e", "v"].includes(quantity) && prefix !== undefined) return level("amplitude", prefix)
  if (quantity === "p" && /^(?:W|VA)\/m\^?2$/.test(plain)) return level("power", Math.sqrt(2 * FREE_SPACE_OHMS))
  throw invalidFile(place, `The levels are ${quote(heading)}, which does not give the electric field. ${REMEDY}`)
}

/** Reads a line such as `Theta [deg.]  Phi [deg.]  Abs(E )[V/m ]  Abs(Theta)[V/m ]  Phase(Theta)[deg.] ...`. */
export function readHeading(line: string, place: Place): Heading {
  const columns = Array.from(
    line.slice(0, 2000).matchAll(/([a-z][^[\],;"]{0,30})\[([^\]]{0,30})\]/gi),
    ([text, name, unit]) => ({
      text: text.replace(/\s/g, ""),
      name: name.replace(/\s/g, "").toLowerCase(),
      unit: unit.replace(/\s/g, "")
    })
  )
  const placeOf = (name: string): number => columns.findIndex((column) => column.name === name)
  const angles = ["theta", "phi"].map(placeOf)
  if (angles.includes(-1)) {
    const axes = columns.slice(0, 2).map(({ text }) => quote(text))
    throw invalidFile(place, `The axes are ${axes.join(" and ") || "not named"}, not θ and φ. ${REMEDY}`)
  }
  const cellsOf = (part: string): Array<number> => [placeOf(`abs(${part})`), placeOf(`phase(${part})`)]
  const found = BASES.find(([, ...parts]) => !parts.flatMap(cellsOf).includes(-1))
  const total = columns.findIndex(({ name }) => name.startsWith("abs(") && placeOf(name.replace("abs", "phase")) < 0)
  if (found === undefined || total < 0) {
    const cause =
      placeOf("abs(copol)") >= 0
        ? "Copol and Cross refer to a slant angle that the file does not state"
        : "The heading does not name a total, and a level and a phase for Theta and Phi, Horiz and Verti, or Left and Right"
    throw invalidFile(place, `${cause}. ${REMEDY}`)
  }
  const [basis, ...parts] = found
  const cells = [...angles, total, ...parts.flatMap(cellsOf)]
  const odd = cells
    .map((cell) => columns[cell])
    .find(({ name, unit }) => (name.startsWith("abs") ? unit !== columns[total].unit : !/^deg/i.test(unit)))
  if (odd !== undefined)
    throw invalidFile(
      place,
      `${quote(odd.text)} has the wrong unit: angles must be in degrees, and all levels in one unit.`
    )
  return { width: columns.length, cells, level: levelOf(place, columns[total]), basis }
}
