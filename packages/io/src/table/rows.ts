import { parseComplex } from "../input/complex-numbers.ts"
import type { Lines } from "../input/lines.ts"
import { type DecimalMark, isAmbiguous, parseNumber } from "../input/numbers.ts"
import { PlainRow } from "../input/plain-row.ts"
import { parseStamp } from "../input/times.ts"
import { InvalidFile, invalidFile, missingSetting, quote } from "../problems.ts"
import { SEPARATORS, type Separator, splitCells } from "./cells.ts"

/**
 * "complex" and "imaginary" are the two parts of a cell like 1+2i. A "stamp" is a clock or a date, and a "label" names a
 * channel. Those, and a "loose" number, are NaN when the cell holds anything else.
 */
export type CellForm = "complex" | "imaginary" | "stamp" | "loose" | "label"

/** How the rows of a table are written. */
export interface RowFormat {
  readonly separator: Separator
  readonly decimal: DecimalMark
  /** Whether the user gave the decimal mark, which settles cells like 1,234. */
  readonly decimalStated?: boolean | undefined
  /** For each cell of a row, its name when it must be a number, and undefined when it is passed over. */
  readonly wanted: ReadonlyArray<string | undefined>
  /** The cells that may be empty or infinite, which gives NaN. */
  readonly optional?: ReadonlyArray<number> | undefined
  /** For each cell, how it is written, if not as a plain number. */
  readonly forms?: ReadonlyArray<CellForm | undefined> | undefined
}

/** 1 for a probe along x or horizontal, 2 along y or vertical, and NaN for any other label. */
export const channelLabelled = (cell: string): number =>
  /^(?:e?x|h|hor\w*|v1|ch1)$/i.test(cell) ? 1 : /^(?:e?y|v|ver\w*|v2|ch2)$/i.test(cell) ? 2 : NaN

const isLenient = (form: CellForm | undefined): boolean => form === "stamp" || form === "loose" || form === "label"

/** Turns lines into numbers, in `values`. The imaginary parts of complex cells follow the row, in the same order. */
export class RowParser {
  /** For `Lines.nextPlain`, which is to be tried first unless `neverPlain`. */
  readonly plain: PlainRow
  readonly neverPlain: boolean
  readonly values: Float64Array
  readonly #format: RowFormat

  constructor(format: RowFormat) {
    this.plain = new PlainRow(
      format.wanted.map((name) => name !== undefined),
      SEPARATORS[format.separator],
      format.decimal
    )
    this.neverPlain = format.forms?.some((form) => form !== undefined && form !== "loose") ?? false
    this.values = this.neverPlain ? new Float64Array(2 * format.wanted.length) : this.plain.values
    this.#format = format
  }

  /**
   * Reads a row in any spelling, or throws what is wrong with it. With `onBadCell`, a cell that holds no number is
   * handed to that and left as NaN, so that the rest of a sweep can be read.
   */
  parse(line: string, lines: Lines, onBadCell?: (cell: number, error: InvalidFile) => void): void {
    const { wanted, separator, optional = [], forms = [] } = this.#format
    const cells = splitCells(line, separator)
    const remark = cells.findIndex((cell, i) => i >= wanted.length && cell.startsWith("#"))
    if (remark >= 0) cells.length = remark
    // Between blanks, a short row does not show which of its cells is missing.
    const needed =
      separator === "space"
        ? wanted.length
        : wanted.findLastIndex((name, i) => name !== undefined && !optional.includes(i) && !isLenient(forms[i])) + 1
    const endsEmpty = (): boolean =>
      onBadCell !== undefined && separator !== "space" && line.split(SEPARATORS[separator]).length >= needed
    if ((cells.length < needed && !endsEmpty()) || cells.length > wanted.length) {
      throw this.#wrongWidth(line, cells.length, lines)
    }
    for (const [i, name] of wanted.entries()) {
      try {
        if (name !== undefined) this.#read(i, cells.at(i) ?? "", name, lines)
      } catch (error) {
        if (onBadCell === undefined || !(error instanceof InvalidFile)) throw error
        this.values[i] = NaN
        onBadCell(i, error)
      }
    }
  }

  #read(i: number, cell: string, name: string, lines: Lines): void {
    const { wanted, optional, forms } = this.#format
    const form = forms?.[i]
    if (form === "stamp") this.values[i] = parseStamp(cell)
    else if (form === "label") this.values[i] = channelLabelled(cell)
    else if (form === "loose") this.values[i] = this.#eitherMark(cell)
    else if (form !== undefined) [this.values[i], this.values[wanted.length + i]] = this.#complex(cell, name, lines)
    else this.values[i] = optional?.includes(i) && /^(?:inf.*)?$/i.test(cell) ? NaN : this.#number(cell, name, lines)
  }

  #complex(cell: string, name: string, lines: Lines): [number, number] {
    const parts = parseComplex(cell, this.#format.decimal)
    // Excel and MATLAB write a value with no imaginary part as a real number.
    return parts?.every(Number.isFinite) ? parts : [this.#number(cell, name, lines), 0]
  }

  /** A spreadsheet changes the decimal mark only in the cells that it took for numbers. */
  #eitherMark(cell: string): number {
    const { decimal } = this.#format
    const usual = parseNumber(cell, decimal)
    const value = Number.isNaN(usual) ? parseNumber(cell, decimal === "point" ? "comma" : "point") : usual
    return Number.isFinite(value) ? value : NaN
  }

  #wrongWidth(line: string, count: number, lines: Lines): Error {
    const place = { path: lines.path, line: lines.line }
    const width = this.#format.wanted.length
    const found = `${quote(line)} has ${count} ${count === 1 ? "cell" : "cells"} where a row has ${width}.`
    if (count < width && /^[\s"]*[-+.\d]/.test(line) && lines.nextFilled() === undefined) {
      return invalidFile(place, `The file is cut short: ${found} Copy it again, or remove the line.`)
    }
    const commas = count > width && this.#format.separator === "comma"
    const hint = commas ? " Decimal commas need quotes, or semicolons between the cells." : ""
    return invalidFile(place, `${found} Mend or remove the line.${hint}`)
  }

  #number(cell: string, name: string, lines: Lines): number {
    const { decimal, decimalStated } = this.#format
    const other = decimal === "point" ? "comma" : "point"
    if (!decimalStated && isAmbiguous(cell) && cell.includes(other === "comma" ? "," : ".")) {
      const cause = `${quote(cell)} has either a decimal mark or a thousands mark.`
      throw missingSetting(lines, "decimal", `${cause} Give --decimal comma or --decimal point.`)
    }
    const value = this.#eitherMark(cell)
    if (Number.isFinite(value)) return value
    const found = `Column ${quote(name)} ${cell === "" ? "is empty" : `holds ${quote(cell)}`}`
    throw invalidFile(lines, `${found}, where a finite number is needed. Mend or remove the line.`)
  }
}
