import { type Fact, STANDARD_OUTPUT } from "@nearfar/job"

export { type Fact, phrase } from "@nearfar/job"

/** Control characters, and those that reorder a line. */
export const UNPRINTABLE = /[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu

/** One line that cannot move the cursor or set a terminal's colours or title. */
export const printable = (text: string): string =>
  text.replace(UNPRINTABLE, (character) => (/\s/.test(character) ? " " : "?"))

export function factLines(facts: ReadonlyArray<Fact>): string[] {
  const known = facts.filter(([, text]) => Boolean(text))
  const width = Math.max(...known.map(([name]) => name.length))
  return known.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`)
}

/** Aligns rows under their headings. Columns of numbers stand to the right, and those with nothing are left out. */
export function tableLines(headings: ReadonlyArray<string>, rows: ReadonlyArray<ReadonlyArray<string>>): string[] {
  const columns = headings
    .map((heading, at) => ({
      at,
      width: rows.reduce((widest, row) => Math.max(widest, row[at].length), heading.length),
      isNumeric: rows.every((row) => /^(-?\d[\d.,]*( to -?[\d.]+)?( ?[a-z°%]{1,3})?|-?)$/i.test(row[at]))
    }))
    .filter(({ at }) => rows.some((row) => row[at] !== "" && row[at] !== "-"))
  return [headings, ...rows].map((row) =>
    columns
      .map(({ at, width, isNumeric }) => `  ${isNumeric ? row[at].padStart(width) : row[at].padEnd(width)}`)
      .join("")
      .trimEnd()
  )
}

/** The line that ends a summary, if anything was written. */
export function wroteLine(files: ReadonlyArray<string | undefined>): string[] {
  const names = files
    .filter((file) => file !== undefined)
    .map((file) => (file === STANDARD_OUTPUT ? "standard output" : file))
  const shown = names.length > 5 ? [...names.slice(0, 3), `${names.length - 4} more`, names[names.length - 1]] : names
  return names.length === 0 ? [] : [`Wrote ${shown.join(", ")}`]
}
