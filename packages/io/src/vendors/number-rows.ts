import { type Block, ColumnStore } from "../input/column-store.ts"
import type { Lines } from "../input/lines.ts"
import { parseNumber } from "../input/numbers.ts"
import { LIMITS } from "../limits.ts"
import { InvalidFile, type Place, checkSize, invalidFile, quote } from "../problems.ts"
import { isBlank, isComment, separatorOf } from "../table/cells.ts"
import { RowParser } from "../table/rows.ts"

/** The numbers on a line, or undefined if anything else is there too. */
export function numbersOn(line: string): Array<number> | undefined {
  if (line.length > 10_000) return undefined
  const cells = line.split(/[\s,;]+/).filter((cell) => cell !== "")
  const numbers = cells.map((cell) => parseNumber(cell))
  return numbers.every(Number.isFinite) ? numbers : undefined
}

/** The next line, which must be `count` numbers. */
export function expectNumbers(lines: Lines, count: number, what: string): Array<number> {
  const text = lines.expect(what)
  const numbers = numbersOn(text)
  if (numbers?.length === count) return numbers
  throw invalidFile(lines, `This line should hold ${what}, but it is ${quote(text)}.`)
}

/** The product of counts that a header gives, refused at once if it is absurd. */
export function checkCounts(place: Place, counts: ReadonlyArray<number>, limit: number, things: string): number {
  const wrong = counts.find((count) => !(Number.isInteger(count) && count >= 1))
  if (wrong !== undefined) throw invalidFile(place, `The header gives ${wrong} as a number of ${things}.`)
  const total = counts.reduce((a, b) => a * b, 1)
  checkSize(place, total, limit, things)
  return total
}

/** What a vendor's rows hold. */
export interface RowsSpec {
  /** The numbers in a row. */
  readonly width: number
  /** The cells to keep, in the order wanted. */
  readonly cells: ReadonlyArray<number>
  /** Those among them that are NaN, and no fault, when they hold no number. */
  readonly loose?: ReadonlyArray<number> | undefined
}

/** A cell that holds no number, told only once its block has been read through, so that the next block can be read. */
export class BadCell extends InvalidFile {}

/** Reads the rows of a vendor's file, in one run or many, into one block. */
export class RowReader {
  readonly #spec: RowsSpec
  readonly #store: ColumnStore
  #parser: RowParser | undefined
  #fault: InvalidFile | undefined

  constructor(spec: RowsSpec) {
    this.#spec = spec
    this.#store = new ColumnStore(spec.cells)
  }

  get rows(): number {
    return this.#store.rows
  }

  /** Reads the number of rows that a header promised. */
  take(lines: Lines, count: number): this {
    checkSize(lines, this.rows + count, LIMITS.samples, "rows at one frequency")
    for (let row = 0; row < count;) {
      if (this.#addPlain(lines)) {
        row++
        continue
      }
      const text = lines.next()
      if (text === undefined)
        throw invalidFile(lines, `The file is cut short: it ends here, after ${row} of ${count} rows.`)
      if (this.#add(text, lines)) row++
    }
    return this
  }

  /** Reads rows up to the end of the file, or up to a line that `ends` them, which is left unread. */
  takeUntil(lines: Lines, ends: (text: string) => boolean): this {
    for (;;) {
      if (this.#addPlain(lines)) continue
      const text = lines.next()
      if (text === undefined) break
      if (ends(text)) {
        lines.back()
        break
      }
      this.#add(text, lines)
    }
    if (this.rows === 0) throw invalidFile(lines, "The file is cut short: no rows follow this heading.")
    return this
  }

  /** The rows read. Throws BadCell for the first cell among them that held no number. */
  finish(): Block {
    const fault = this.#fault
    if (fault !== undefined) throw new BadCell({ path: fault.path, line: fault.line, message: fault.message })
    return this.#store.finish()
  }

  #addPlain(lines: Lines): boolean {
    const parser = this.#parser
    if (parser === undefined || !lines.nextPlain(parser.plain)) return false
    this.#store.add(parser.values, lines)
    return true
  }

  #add(text: string, lines: Lines): boolean {
    if (isBlank(text) || isComment(text)) return false
    const parser = (this.#parser ??= this.#parserFor(text))
    parser.parse(text, lines, (_, error) => (this.#fault ??= error))
    this.#store.add(parser.values, lines)
    return true
  }

  #parserFor(text: string): RowParser {
    const found = separatorOf(text, undefined) ?? "space"
    const separator = found === "tab" ? "space" : found
    const decimal = separator !== "comma" && !text.includes(".") && /\d,\d/.test(text) ? "comma" : "point"
    const { width, cells, loose = [] } = this.#spec
    const wanted = Array.from({ length: width }, (_, cell) => (cells.includes(cell) ? String(cell + 1) : undefined))
    const forms = wanted.map((_, cell) => (loose.includes(cell) ? "loose" : undefined))
    // Solvers never group thousands.
    return new RowParser({ separator, decimal, decimalStated: decimal === "comma", wanted, forms })
  }
}

/** Nothing but remarks may follow the rows that a header counts. */
export function expectEnd(lines: Lines): void {
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    if (isBlank(text) || isComment(text)) continue
    throw invalidFile(lines, `The file goes on past the rows that its header counts, with ${quote(text)}.`)
  }
}
