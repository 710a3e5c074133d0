import { tidy } from "../input/numbers.ts"
import { type Place, invalidFile, quote } from "../problems.ts"
import { type Column, understandName } from "../table/column-names.ts"

/** A column of a layout, with its place in a row. */
export interface LayoutColumn extends Column {
  readonly cell: number
}

const NAME = /^(?:(?:element|elem|el|port) ?)?(?:name|label|designator|ref)$/
const NUMBER = /^(?:(?:element|elem|el|port|channel) ?)?(?:id|no|nr|number|index|idx|n)?$/
const ROTATION = /^(?:element )?(?:rotation|rot|orientation|clocking)\b/
const WEIGHT = /^(?:(?:commanded|command|cmd|weights?|w|excitation|taper)\b ?)+/
const ATTENUATION = /^(?:attenuation|attenuator|atten|att)\b/
/** Such columns say nothing of the feeds, so nobody need be told that they are passed over. */
const BESIDE_THE_POINT = /^(?:row|col|column|comments?|notes?|remarks?|unnamed ?\d*|)$/

const wordsIn = (name: string): string =>
  tidy(name.replace(/°/g, " deg "))
    .replace(/([a-z])([A-Z][a-z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d]+/gu, " ")
    .trim()

/** The roles are x, y, z, name, number, rotation, attenuation, and v_re, v_im, v_amplitude and v_phase for a weight. */
function understand(column: Column): Column {
  const { name, role, unit } = column
  const words = wordsIn(name)
  const as = (found: string): Column => ({ name, role: found, unit })
  if (role === "x" || role === "y" || role === "z") return column
  if (NAME.test(words)) return as("name")
  if (words !== "" && NUMBER.test(words)) return as("number")
  if (ROTATION.test(words)) return as("rotation")
  if (ATTENUATION.test(words)) return as("attenuation")
  const rest = words.replace(WEIGHT, "")
  if (rest === "" && words !== "" && unit === undefined) return { name, role: "v_amplitude", unit: "linear" }
  // The unit may come from a row of units under the names.
  const part = understandName(`v ${rest} ${rest.endsWith(unit ?? "") ? "" : unit}`)
  const isWeight = words !== "" && /^v_(re|im|amplitude|phase)$/.test(part.role ?? "")
  return isWeight ? { ...part, name, unit: part.unit ?? unit } : { name, role: undefined, unit }
}

export interface LayoutColumns {
  readonly find: (role: string) => LayoutColumn | undefined
  /** The names of the columns that were not understood. */
  readonly unknown: ReadonlyArray<string>
}

export function layoutColumns(place: Place, given: ReadonlyArray<Column>): LayoutColumns {
  const columns = given.map((column, cell) => ({ ...understand(column), cell }))
  function find(role: string): LayoutColumn | undefined {
    const [first, second] = columns.filter((column) => column.role === role)
    if (second === undefined || role === "number") return first
    throw invalidFile(place, `Columns ${quote(first.name)} and ${quote(second.name)} say the same thing. Remove one.`)
  }
  const unknown = columns.filter(({ role, name }) => role === undefined && !BESIDE_THE_POINT.test(wordsIn(name)))
  return { find, unknown: unknown.map(({ name }) => name) }
}
