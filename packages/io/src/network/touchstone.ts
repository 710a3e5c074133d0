import { type SParameters, deg, hertz } from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import type { InputFile } from "../input/input-file.ts"
import type { Lines } from "../input/lines.ts"
import { isNumberLike, parseNumber } from "../input/numbers.ts"
import { PlainRow } from "../input/plain-row.ts"
import { LIMITS } from "../limits.ts"
import { checkSize, invalidFile, quote } from "../problems.ts"
import { fromDecibels, fromPolar, scaled } from "../table/values.ts"
import { type TouchstoneHeader, nextStatement, readTouchstoneHeader } from "./touchstone-header.ts"

/** A line of a two-port's noise parameters has this many numbers. */
const NOISE_WIDTH = 5

function numbersIn(lines: Lines, text: string): Array<number> {
  // Some analysers write the decimal comma of their locale.
  const decimal = text.includes(".") ? "point" : "comma"
  return text.split(decimal === "point" ? /[\s,]+/ : /\s+/).map((word) => {
    if (!isNumberLike(word)) throw invalidFile(lines, `${quote(word)} stands where a number is needed.`)
    return /^-inf/i.test(word) ? -Infinity : parseNumber(word, decimal)
  })
}

/** Without a name like .s2p, a first line of 3 or 9 numbers shows one port or two, if the next line is like it. */
function portsShown(lines: Lines): number {
  const start = lines.markNext()
  const [first, second = first] = [nextStatement(lines), nextStatement(lines)].map((text) => text?.split(/\s+/).length)
  lines.moveTo(start)
  if (first === second && (first === 3 || first === 9)) return first === 3 ? 1 : 2
  throw invalidFile({ path: lines.path }, "The number of ports does not show. Give the file a name such as .s4p.")
}

/** Each frequency's numbers: the frequency, and then a pair for each parameter. They may run over several lines. */
function readRecords(lines: Lines, width: number): Array<Float64Array> {
  const records: Array<Float64Array> = []
  const wanted = Array.from({ length: width }, () => true)
  const plainRows = [" ", "\t"].map((separator) => new PlainRow(wanted, separator, "point"))
  let partial: Array<number> = []
  for (;;) {
    let record = partial.length === 0 ? plainRows.find((row) => lines.nextPlain(row))?.values.slice() : undefined
    if (record === undefined) {
      const text = nextStatement(lines)
      if (text === undefined || /^\[(?:end|noise data)]/i.test(text)) break
      if (text.startsWith("#")) continue
      const numbers = numbersIn(lines, text)
      const isNoise = width === 9 && numbers.length === NOISE_WIDTH && numbers[0] <= (records.at(-1)?.[0] ?? -1)
      if (partial.length === 0 && isNoise) break
      // A frequency and its pairs are an odd count, and a line that goes on has pairs alone.
      if (numbers.length % 2 === Number(partial.length > 0) || partial.length + numbers.length > width) {
        throw invalidFile(lines, `This line's ${numbers.length} numbers do not make up the ${width} of a frequency.`)
      }
      if (partial.push(...numbers) < width) continue
      record = Float64Array.from(partial)
      partial = []
    }
    if (!(record[0] >= 0 && record[0] > (records.at(-1)?.[0] ?? -1))) {
      throw invalidFile(lines, "The frequencies of a Touchstone file must rise, and this one does not.")
    }
    checkSize(lines, records.push(record), LIMITS.frequencies, "or more frequencies")
    checkSize(lines, 8 * width * records.length, LIMITS.heldBytes, "or more bytes of numbers")
  }
  if (partial.length > 0) throw invalidFile(lines, "The file is cut short: it ends within a frequency's numbers.")
  return records
}

/** Which of a frequency's pairs is that of a row and column, counted from 0. Half a matrix stands for a symmetric one. */
function pairAt({ matrix, forwardFirst }: TouchstoneHeader, ports: number, row: number, column: number): number {
  if (matrix === "full") return ports === 2 && forwardFirst ? column * ports + row : row * ports + column
  const [low, high] = [Math.min(row, column), Math.max(row, column)]
  return matrix === "lower" ? (high * (high + 1)) / 2 + low : low * ports - (low * (low + 1)) / 2 + high
}

/** Reads S-parameters in Touchstone 1 or 2, with any number of ports. Noise parameters are passed over. */
export function parseTouchstone(file: InputFile): SParameters {
  const lines = file.lines()
  const header = readTouchstoneHeader(lines)
  const ports = header.ports ?? portsShown(lines)
  const pairs = header.matrix === "full" ? ports * ports : (ports * (ports + 1)) / 2
  const records = readRecords(lines, 1 + 2 * pairs)
  if (records.length !== (header.frequencyCount ?? Math.max(1, records.length))) {
    throw invalidFile(
      lines,
      `The file holds ${records.length} frequencies, not ${header.frequencyCount ?? "one or more"}.`
    )
  }
  const frequencies = records.map(([value]) => hertz(toDigits(value * header.unit, 15)))
  if (frequencies.at(-1) === Infinity) throw invalidFile(lines, "The last frequency is not a finite number.")
  return {
    ports,
    frequencies,
    impedances: Array.from({ length: ports }, (_, port) => header.impedances.at(port) ?? header.impedances[0]),
    s(to, from) {
      if (![to, from].every((port) => Number.isInteger(port) && port >= 1 && port <= ports)) {
        throw new RangeError(`A network of ${ports} ports has no S${to},${from}.`)
      }
      const at = 1 + 2 * pairAt(header, ports, to - 1, from - 1)
      const [first, second] = [at, at + 1].map((cell) => Float64Array.from(records, (record) => record[cell]))
      if (header.form === "ri") return { re: first, im: second }
      return fromPolar(header.form === "db" ? fromDecibels(first) : first, scaled(second, deg(1)))
    }
  }
}
