import { deg, parseFrequency } from "@nearfar/geometry"
import type { Lines } from "../input/lines.ts"
import { LIMITS } from "../limits.ts"
import { type Place, checkSize, invalidFile, quote } from "../problems.ts"
import { RowReader, checkCounts, numbersOn } from "./number-rows.ts"
import { POLAR_PARTS, type Pair, checkPolarisation, pairOf } from "./polarisation.ts"
import { isCutHeader } from "./signatures.ts"
import { inOwnBasis } from "./ticra-basis.ts"

/** The cuts of one frequency. */
export interface CutSet {
  readonly place: Place
  readonly icomp: number
  readonly components: number
  /** θ in degrees, or ρ. */
  readonly radial: Float64Array
  /** In degrees. */
  readonly azimuth: Float64Array
  readonly values: Pair
  readonly lines: Uint32Array
  /** The format has no place for these two, so our own files give them in each cut's line of text. */
  readonly frequency: number | undefined
  readonly voltsPerUnit: number | undefined
}

interface Cut {
  readonly title: string
  readonly numbers: ReadonlyArray<number>
}

function nextCut(lines: Lines): Cut | undefined {
  let title: string | undefined
  for (let text = lines.nextFilled(); text !== undefined; text = lines.nextFilled()) {
    const numbers = numbersOn(text)
    if (numbers !== undefined && isCutHeader(numbers)) return { title: title ?? "", numbers }
    if (title !== undefined || (numbers !== undefined && numbers.length >= 4)) {
      throw invalidFile(
        lines,
        `A cut's line V_INI V_INC V_NUM C ICOMP ICUT NCOMP should stand here, not ${quote(text)}.`
      )
    }
    title = text.slice(0, 500)
  }
  if (title !== undefined) throw invalidFile(lines, "The file is cut short: no cut follows this line.")
  return undefined
}

const frequencyIn = (title: string): number | undefined =>
  parseFrequency(/\bfrequency:? ([\d.e+]+ ?[kmgt]?hz)/i.exec(title)?.[1] ?? "") || undefined

/**
 * Reads the cuts of one frequency, which end where a cut's constant comes again. That is seen only after the next
 * cut's heading has been read, so `lines` is then moved back to it.
 */
export function readCutSet(lines: Lines): CutSet | undefined {
  const first = nextCut(lines)
  if (first === undefined) return undefined
  const place = { path: lines.path, line: lines.line }
  const [, , , , icomp, , components] = first.numbers
  checkPolarisation(place, icomp)
  if (components !== 2 && components !== 3)
    throw invalidFile(place, `NCOMP is ${components}, where a field has 2 or 3.`)
  const rows = new RowReader({ width: 2 * components, cells: [0, 1, 2, 3] })
  const cuts = new Map<string, ReadonlyArray<number>>()
  const frequency = frequencyIn(first.title)
  for (let cut: Cut | undefined = first, mark = lines.markNext(); cut !== undefined; cut = nextCut(lines)) {
    const [, , count, constant, polarisation, kind, width] = cut.numbers
    if (cuts.has(`${kind} ${constant}`) || frequencyIn(cut.title) !== frequency) {
      lines.moveTo(mark)
      break
    }
    if (polarisation !== icomp || width !== components || (kind !== 1 && kind !== 2)) {
      throw invalidFile(lines, "ICUT must be 1 or 2, and all cuts must have the same ICOMP and NCOMP.")
    }
    checkSize(lines, cuts.set(`${kind} ${constant}`, cut.numbers).size, LIMITS.columns, "or more cuts")
    rows.take(lines, checkCounts(lines, [count], LIMITS.samples, "points"))
    mark = lines.markNext()
  }
  const [radial, azimuth] = [new Float64Array(rows.rows), new Float64Array(rows.rows)]
  const conical = new Uint8Array(rows.rows)
  let row = 0
  for (const [start, step, count, constant, , kind] of cuts.values()) {
    const [swept, fixed] = kind === 1 ? [radial, azimuth] : [azimuth, radial]
    conical.fill(kind === 1 ? 0 : 1, row, row + count)
    for (let i = 0; i < count; i++, row++) [swept[row], fixed[row]] = [start + i * step, constant]
  }
  const block = rows.finish()
  // A near field's cuts are taken as planar, where ρ = 0 is the one pole.
  const theta = radial.map((value) => (components === 2 ? deg(value) : (Math.sign(value) * Math.PI) / 2))
  const given = pairOf(block.columns)
  const values = icomp === POLAR_PARTS ? inOwnBasis(given, theta, azimuth.map(deg), conical) : given
  const voltsPerUnit = Number(/(?<![\d.e+-])([\d.e+-]+) V per unit/.exec(first.title)?.[1]) || undefined
  return {
    place,
    icomp,
    components,
    radial,
    azimuth,
    values,
    lines: block.lines,
    frequency,
    voltsPerUnit
  }
}

/** What is kept of each set once it has been read. */
export interface CutSummary {
  readonly frequency: number | undefined
  readonly rows: number
}

/** The frequencies, if every set names one. Sets that name none must be alike, or the last was cut short. */
export function cutFrequencies(lines: Lines, sets: ReadonlyArray<CutSummary>): Array<number> {
  if (sets.length === 0) throw invalidFile(lines, "The file holds no cuts.")
  const named = sets.flatMap(({ frequency }) => frequency ?? [])
  if (named.length === sets.length) return named
  if (sets.every(({ rows }) => rows === sets[0].rows)) return []
  throw invalidFile(lines, "The file is cut short, or a cut comes twice: its frequencies differ in their cuts.")
}
