import type { Block } from "../../input/column-store.ts"
import type { InputFile } from "../../input/input-file.ts"
import type { Lines, Mark } from "../../input/lines.ts"
import { KEPT_VALUES } from "../../limits.ts"
import { type Place, invalidFile, missingSetting, throwIfAll } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { scaled } from "../../table/values.ts"
import { BadCell } from "../../vendors/number-rows.ts"
import { pairOf } from "../../vendors/polarisation.ts"
import { isConstant } from "../assemble.ts"
import { inPlane, listHeights } from "../plane.ts"
import type { Recording, Samples } from "../recording.ts"

/** Why an export of H is refused. */
export const MAGNETIC = "This is a magnetic field. Export the electric field."

/** From the columns x, y, z, and the real and imaginary parts of Ex, Ey and perhaps Ez. */
export function fieldSamples({ columns, lines }: Block, scale = 1): Samples {
  const [first, second, z] = columns.slice(0, 3).map((values) => scaled(values, scale))
  const [v1, v2] = pairOf(columns.slice(3))
  const ez = columns.length < 9 ? undefined : { re: columns[7], im: columns[8] }
  return { kind: "cartesian", first, second, z, v1, v2, ez, lines }
}

/**
 * Of the columns x, y, z, Ex, Ey and Ez, those that may hold NaN. Ez is only a check. In a volume, a NaN counts only
 * if it lies in the plane that is picked: solvers write it for points within metal.
 */
export const looseAmong = <Item>(columns: ReadonlyArray<Item>, { planeZ }: ReadOptions): Array<Item> =>
  columns.slice(planeZ === undefined ? 7 : 3)

/** The one plane of constant z that a solver's export is, or that `--plane-z` picks from it. */
export function planar(place: Place, all: Samples, options: ReadOptions): Samples {
  const samples = inPlane(place, all, options.planeZ)
  const { first, second, z } = samples
  const flat = Object.entries({ x: first, y: second }).flatMap(([name, values]) => (isConstant(values) ? [name] : []))
  const level = z === undefined || isConstant(z)
  if (level && flat.length === 0) return samples
  if (!level && flat.length === 0) {
    const cause = `This is not a planar scan across z: ${listHeights(z)}.`
    throw missingSetting(place, "plane-z", `${cause} Pick a plane in front of the antenna with --plane-z.`)
  }
  const shape = level ? "its points lie on one line" : `its points have a constant ${flat.join(" and ")}`
  throw invalidFile(
    place,
    `This is not a planar scan across z: ${shape}. Export one plane of constant z, in front of the antenna.`
  )
}

/** In a format that gives no count, a grid whose last row stops early shows that the file was cut. */
export function wholeGrid(path: string, samples: Samples): Samples {
  const { first, second, lines } = samples
  const fast = first[1] === first[0] ? second : first
  const period = fast.indexOf(fast[0], 1)
  if (period < 2 || fast.length % period === 0 || !fast.every((value, i) => value === fast[i % period])) return samples
  const cause = `The file is cut short: the grid's last row has ${fast.length % period} of ${period} points.`
  throw invalidFile({ path, line: lines?.at(-1) }, cause)
}

const VALUES_A_SAMPLE = 10

const held = (samples: Samples) => (): Samples => samples
const reread = (file: InputFile, mark: Mark, read: (lines: Lines) => Samples) => (): Samples => read(file.lines(mark))

/** The sets of a file of blocks. Each is read once to check it; those past the memory allowed are read again. */
export class SampleSets {
  readonly #file: InputFile
  readonly #keptValues: number
  readonly #sets: Array<() => Samples> = []
  readonly #faults: Array<BadCell | undefined> = []
  #rows = 0

  constructor(file: InputFile, options: ReadOptions) {
    this.#file = file
    this.#keptValues = options.keptValues ?? KEPT_VALUES
  }

  /** Reads a set from where `lines` stands. A bad cell in it is thrown only when that set is asked for. */
  add(lines: Lines, read: (lines: Lines) => Samples): void {
    const mark = lines.markNext()
    try {
      const samples = read(lines)
      this.#rows += samples.first.length
      const keep = this.#sets.length === 0 || this.#rows * VALUES_A_SAMPLE <= this.#keptValues
      this.#sets.push(keep ? held(samples) : reread(this.#file, mark, read))
      this.#faults.push(undefined)
    } catch (error) {
      if (!(error instanceof BadCell)) throw error
      this.#sets.push(reread(this.#file, mark, read))
      this.#faults.push(error)
    }
  }

  /** The sets as a recording. It throws if none of them can be read. */
  recording(frequencies: ReadonlyArray<number>): Recording {
    throwIfAll(this.#faults)
    return { frequencies, sets: this.#sets.length, rows: this.#rows, samplesAt: (index) => this.#sets[index]() }
  }
}
