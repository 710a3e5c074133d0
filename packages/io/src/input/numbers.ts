/** What stands between a number's whole part and its fraction. */
export type DecimalMark = "point" | "comma"

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}([,'’ ])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}([.'’ ])\d{3}(?:\1\d{3})*(?:,\d*)?$/
}

/** Undoes typography: a Unicode minus, full-width digits, hard spaces and marks of no width. */
export const tidy = (text: string): string =>
  /^[ -~]*$/.test(text)
    ? text.trim()
    : text
        .normalize("NFKC")
        .replace(/[\u2010-\u2013\u2212]/g, "-")
        .replace(/[\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff]/g, "")
        .trim()

/** Whether the cell, like 1,234 or 1.234, is one number with a decimal comma and another with a decimal point. */
export const isAmbiguous = (cell: string): boolean => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(tidy(cell))

/** A number as people and Fortran write it, or NaN. */
export function parseNumber(cell: string, decimal: DecimalMark = "point"): number {
  if (decimal === "point" && PLAIN.test(cell)) return Number(cell)
  let text = tidy(cell)
  const grouping = GROUPED[decimal].exec(text)
  if (grouping !== null) text = text.replaceAll(grouping[1], "")
  if (decimal === "comma") {
    if (text.includes(".")) return NaN
    text = text.replace(",", ".")
  }
  // Fortran writes 1.0D+03, and leaves the letter out when the exponent has three digits.
  text = text.replace(/d/i, "e").replace(/^([+-]?\d*\.\d+)([+-]\d{3})$/, "$1e$2")
  return PLAIN.test(text) ? Number(text) : NaN
}

/** Whether the cell stands where a number should: one under either decimal mark, NaN or infinity. */
export const isNumberLike = (cell: string): boolean =>
  !Number.isNaN(parseNumber(cell)) || !Number.isNaN(parseNumber(cell, "comma")) || /^[+-]?(nan|inf)/i.test(cell)
