import { FREQUENCY_UNITS } from "@nearfar/geometry"
import type { Lines } from "../input/lines.ts"
import { parseNumber } from "../input/numbers.ts"
import { type Place, checkSize, invalidFile, quote } from "../problems.ts"

/** More than any analyser has. */
const MOST_PORTS = 64

/** What a Touchstone file says above its numbers. */
export interface TouchstoneHeader {
  ports: number | undefined
  /** Hertz in the file's unit. */
  unit: number
  form: "ri" | "ma" | "db"
  /** In ohms: one for all ports, or one for each. */
  impedances: Array<number>
  /** Whether a two-port's S21 comes before its S12, as it does unless version 2 says otherwise. */
  forwardFirst: boolean
  matrix: "full" | "lower" | "upper"
  frequencyCount: number | undefined
}

/** The next line that holds more than a remark, without its remark. */
export function nextStatement(lines: Lines): string | undefined {
  for (let text = lines.next(); text !== undefined; text = lines.next()) {
    const statement = text.split("!", 1)[0].trim()
    if (statement !== "") return statement
  }
  return undefined
}

/** Reads a line such as `# GHz S MA R 50`, whose words may come in any order or be left out. */
function readOptionLine(place: Place, text: string, header: TouchstoneHeader): void {
  const words = text.slice(1, 1000).trim().toLowerCase().split(/\s+/).filter(Boolean)
  for (let at = 0; at < words.length; at++) {
    const word = words[at]
    if (FREQUENCY_UNITS.has(word)) header.unit = FREQUENCY_UNITS.get(word)!
    else if (word === "ri" || word === "ma" || word === "db") header.form = word
    else if (word === "r" && parseNumber(words[at + 1] ?? "") > 0) header.impedances = [parseNumber(words[++at])]
    else if (/^[yzhg]$/.test(word)) {
      throw invalidFile(place, `The file holds ${word.toUpperCase()}-parameters. Save S-parameters.`)
    } else if (word !== "s") throw invalidFile(place, `${quote(word)} has no meaning in a Touchstone option line.`)
  }
}

function readKeyword(lines: Lines, keyword: string, value: string, header: TouchstoneHeader): void {
  const wrong = (): Error => invalidFile(lines, `[${keyword}] cannot be ${quote(value)}.`)
  const count = (): number => {
    if (!/^[1-9]\d{0,14}$/.test(value)) throw wrong()
    return Number(value)
  }
  if (keyword === "number of ports") header.ports = count()
  else if (keyword === "number of frequencies") header.frequencyCount = count()
  else if (keyword === "mixed-mode order") throw invalidFile(lines, "Mixed-mode parameters are not read.")
  else if (keyword === "two-port data order") {
    if (value !== "12_21" && value !== "21_12") throw wrong()
    header.forwardFirst = value === "21_12"
  } else if (keyword === "matrix format") {
    if (value !== "full" && value !== "lower" && value !== "upper") throw wrong()
    header.matrix = value
  } else if (keyword === "reference") {
    const words = value.split(/\s+/).filter(Boolean)
    while (words.length < Math.min(MOST_PORTS, header.ports ?? 1))
      words.push(...(nextStatement(lines) ?? "?").split(/\s+/, MOST_PORTS))
    header.impedances = words.map((word) => parseNumber(word))
    if (!header.impedances.every((ohms) => ohms > 0 && ohms < Infinity)) throw wrong()
  } else if (keyword === "begin information") {
    while (!/^\[end information]/i.test(lines.expect("[End Information]").trim()));
  }
}

/** Reads the header of version 1 or 2, and leaves `lines` at the first numbers. Version 1 has its ports in its name. */
export function readTouchstoneHeader(lines: Lines): TouchstoneHeader {
  const named = /\.s([1-9]\d*)p$/i.exec(lines.path)?.[1]
  const header: TouchstoneHeader = {
    ports: named === undefined ? undefined : Number(named),
    unit: 1e9,
    form: "ma",
    impedances: [50],
    forwardFirst: true,
    matrix: "full",
    frequencyCount: undefined
  }
  let hasOptions = false
  for (let text = nextStatement(lines); text !== undefined; text = nextStatement(lines)) {
    const [, keyword, value] = /^\[([^\]]{1,40})](.*)$/.exec(text.slice(0, 2000).toLowerCase()) ?? []
    if (keyword !== undefined) readKeyword(lines, keyword, value.trim(), header)
    else if (text.startsWith("#")) {
      if (!hasOptions) readOptionLine(lines, text, header)
      hasOptions = true
    } else {
      if (!hasOptions) throw invalidFile(lines, "No option line, such as # GHz S MA R 50, stands above this line.")
      checkSize(lines, header.ports ?? 1, MOST_PORTS, "ports")
      lines.back()
      return header
    }
  }
  throw invalidFile(lines, "The file is cut short: it holds no network data.")
}
