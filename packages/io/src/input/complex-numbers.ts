import { type DecimalMark, parseNumber, tidy } from "./numbers.ts"

const SIZE = String.raw`(?:\d[\d.,]*|[.,]\d+)(?:[ed][+-]?\d+)?`
/** 1+2i (MATLAB, Excel), 1 + 2i (MATLAB's display), 1+-2j (old NumPy), 2j, 3-i and 1+2*I. */
const SUM = new RegExp(String.raw`^(?:([+-]?${SIZE}) *(?=[+-]))?(\+?-?) *(${SIZE})? ?\*?[ij]$`, "i")
/** (1.0,2.0), as Fortran and C++ print it. */
const PAIR = /^\(([^,()]+),([^,()]+)\)$/
const LONGEST_CELL = 100

/** The real and imaginary parts of a cell that is written as a complex number; undefined for any other. */
export function parseComplex(cell: string, decimal: DecimalMark = "point"): [re: number, im: number] | undefined {
  if (cell.length > LONGEST_CELL || !/[ij)]/i.test(cell)) return undefined
  const text = tidy(cell)
  const pair = PAIR.exec(text)
  const sum = pair === null ? SUM.exec(text.replace(/^\( *(.*?) *\)$/, "$1")) : null
  if (pair === null && sum === null) return undefined
  // No program groups thousands within a complex number, so a comma there is a decimal mark.
  const part = (digits: string): number => parseNumber(digits, digits.includes(",") ? "comma" : "point")
  const [re, im] =
    sum === null
      ? [parseNumber(pair![1]), decimal === "point" ? parseNumber(pair![2]) : NaN]
      : [part(sum[1] ?? "0"), (sum[2].endsWith("-") ? -1 : 1) * part(sum[3] ?? "1")]
  return Number.isNaN(re + im) ? undefined : [re, im]
}

/** Whether the cell is a complex number with a digit in it: a bare "i" is more often a column's name. */
export const isComplex = (cell: string): boolean => /\d/.test(cell) && parseComplex(cell) !== undefined

/** Closes up MATLAB's "1 + 2i", so that it is one cell between blanks. */
export const withoutInnerBlanks = (line: string): string =>
  line.replace(/(?<=[\d.]) {1,3}([+-]) {1,9}(?=[\d.][\d.e+-]{0,40}[ij](?:\s|$))/gi, "$1")
