import { LIMITS } from "../limits.ts"
import { type Place, checkSize } from "../problems.ts"

/** Columns of numbers, with the line that each row came from. */
export interface Block {
  readonly columns: ReadonlyArray<Float64Array>
  readonly lines: Uint32Array
}

/** Gathers chosen cells of each row. It grows with the rows that come, so a header's count reserves nothing. */
export class ColumnStore {
  rows = 0
  readonly #cells: ReadonlyArray<number>
  readonly #columns: Array<Float64Array>
  readonly #expected: number
  #lines = new Uint32Array(16)

  /** `expected` is a guess at the rows from the file's size. It saves copying, once a thousand rows have come. */
  constructor(cells: ReadonlyArray<number>, expected = 0) {
    this.#expected = Math.ceil(expected)
    this.#cells = cells
    this.#columns = cells.map(() => new Float64Array(this.#lines.length))
  }

  add(values: Float64Array, place: Required<Place>): void {
    const row = this.rows++
    if (row === this.#lines.length) this.#grow(place)
    const cells = this.#cells
    const columns = this.#columns
    for (let i = 0; i < cells.length; i++) columns[i][row] = values[cells[i]]
    this.#lines[row] = place.line ?? 0
  }

  finish(): Block {
    // A little spare room is cheaper to keep than to copy away.
    if (this.#lines.length > 1.6 * this.rows) this.#resize(this.rows)
    return {
      columns: this.#columns.map((column) => column.subarray(0, this.rows)),
      lines: this.#lines.subarray(0, this.rows)
    }
  }

  #grow(place: Place): void {
    checkSize(place, this.rows, LIMITS.samples, "or more rows at one frequency")
    const grown = (this.rows < 2 ** 13 ? 8 : 2) * this.#lines.length
    this.#resize(Math.min(this.rows > 1000 && this.#expected > this.rows ? this.#expected : grown, LIMITS.samples))
  }

  #resize(length: number): void {
    for (const [i, column] of this.#columns.entries()) {
      this.#columns[i] = new Float64Array(length)
      this.#columns[i].set(column.subarray(0, length))
    }
    const lines = new Uint32Array(length)
    lines.set(this.#lines.subarray(0, length))
    this.#lines = lines
  }
}
