import { FAULT_SYNTAX, type Warning, flagName } from "@nearfar/geometry"
import { type DecimalMark, isAmbiguous, parseNumber, tidy } from "../input/numbers.ts"
import { invalidFile, missingSetting, quote } from "../problems.ts"
import { isComment } from "../table/cells.ts"
import { decodeValues } from "./flags.ts"
import type { ReadOptions } from "./options.ts"

/** The version of our own files. */
export const FORMAT_VERSION = 1
/** That of a scan file with a `channel` column, whose placeholders a reader of version 1 would take for voltages. */
export const SEPARATE_PASSES_VERSION = 2
/** The key that gives a scan file's version. */
export const SCAN_VERSION_KEY = "nearfar-scan"
/** The key that gives a far-field file's version. */
export const FAR_FIELD_VERSION_KEY = "nearfar-far-field"

const FAULT_KEYS = Object.keys(FAULT_SYNTAX).map(flagName)

/** The keys of a scan file that are settings. */
export const HEADER_KEYS: ReadonlyArray<string> = [
  "frequency",
  "distance",
  "aut-radius",
  "aut-half-height",
  "arm-length",
  "probe",
  "probe-frame",
  "time-convention",
  ...FAULT_KEYS
]

interface Entry {
  readonly key: string
  readonly value: string
  readonly line: number
}

/** Any `# key: value` line, also after a spreadsheet has padded it, quoted it or split it into cells. */
export function keyAndValue(line: string): [key: string, value: string] | undefined {
  if (line.length > 10_000) return undefined
  const text = tidy(line)
  const unquoted = text.startsWith('"') ? text.replace(/""|"/g, (marks) => marks.slice(1)) : text
  const match = /^#[#\s,;]*([a-z][\w μ()[\]-]{0,40})[:=](.*)$/is.exec(unquoted)
  if (match === null) return undefined
  const [, name, unit] = /^(.*?)(?:[([]([a-zμ]+)[)\]])?$/i.exec(match[1].trim())!
  let value = match[2].replace(/^[\s,;|]+/, "").replaceAll("\t", " ")
  while (/(?:[\s,;|]|[,; ]"")$/.test(value.slice(-3))) value = value.slice(0, value.endsWith('"') ? -2 : -1)
  const key = name
    .trim()
    .toLowerCase()
    .replace(/[\s_]+/g, "-")
  return [key, unit === undefined ? value : `${value} ${unit}`]
}

/** As `keyAndValue`, for the keys that are settings. */
export function headerEntry(line: string): [key: string, value: string] | undefined {
  const entry = keyAndValue(line)
  return entry !== undefined && HEADER_KEYS.includes(entry[0]) ? entry : undefined
}

/** Whether one slip of the finger turns one word into the other. */
function isSlip(word: string, key: string): boolean {
  if (word === key || key.length < 8) return false
  let at = 0
  while (word[at] === key[at]) at++
  const swapped = word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2)
  const [rest, keyRest] = [word.slice(at + 1), key.slice(at + 1)]
  return swapped === key || rest === keyRest || rest === key.slice(at) || word.slice(at) === keyRest
}

/** Writes the numbers in a setting as a flag takes them. */
function withPoints(path: string, { key, value, line }: Entry, decimal: DecimalMark | undefined): string {
  if (key === "probe") return value.replace(/(=\s*\d+),(\d)/g, "$1.$2")
  if (FAULT_KEYS.includes(key) && /db/i.test(value)) return value
  const [, digits, unit] = /^([\d.,+−-]+(?:[ed][+−-]?\d+)?)[\s,;]*(.*)$/is.exec(value) ?? []
  if (digits === undefined || key === "time-convention") return value
  const number = digits.replace(/,$/, "")
  if (decimal === undefined && number.includes(",") && isAmbiguous(number)) {
    const cause = `${quote(value)} has either a decimal mark or a thousands mark.`
    throw missingSetting({ path, line }, "decimal", `${cause} Give --decimal comma or --decimal point.`)
  }
  const parsed = [parseNumber(number, decimal), parseNumber(number), parseNumber(number, "comma")]
  // A header typed with a point is not a thousand times larger because the rows have commas.
  const read = /^[^,]*\.[^,]*$/.test(number) ? parsed[1] : parsed.find(Number.isFinite)
  return read === undefined || Number.isNaN(read) ? value : `${read} ${unit}`
}

/** What the lines above a table say. */
export interface Header {
  /** Every `# key: value` line, as written. */
  readonly entries: Readonly<Record<string, string>>
  /** The settings among them that no option overrides. */
  readonly settings: ReadOptions
  /** Every other line above the table, titles too, without its leading mark. */
  readonly remarks: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<Warning>
}

function checkVersion(path: string, { key, value, line }: Entry): void {
  if (key !== SCAN_VERSION_KEY && key !== FAR_FIELD_VERSION_KEY) return
  const newest = key === SCAN_VERSION_KEY ? SEPARATE_PASSES_VERSION : FORMAT_VERSION
  if (Number(value) >= 1 && Number(value) < newest + 1) return
  const cause = `The file is in format version ${quote(value)}, and this nearfar reads up to version ${newest}.`
  throw invalidFile({ path, line }, `${cause} Update nearfar.`)
}

/** Whether a line is one of ours that is applied when the file is read. */
export const isSettingLine = (text: string): boolean =>
  [SCAN_VERSION_KEY, ...HEADER_KEYS].includes(keyAndValue(text)?.[0] ?? "")

function remarkIn(text: string): Array<string> {
  if (isSettingLine(text)) return []
  let end = text.length
  while (end > 0 && " \t,;".includes(text[end - 1])) end--
  const padless = text.slice(0, end).trim()
  const unquoted = /^"[^]*"$/.test(padless) ? padless.slice(1, -1).replaceAll('""', '"') : padless
  const remark = unquoted.replace(/^(?:[#%!]+|\/\/)\s*/, "")
  return remark === "" ? [] : [remark]
}

/** The lines above a table. */
export interface HeaderText {
  readonly path: string
  readonly lines: ReadonlyArray<{ readonly text: string; readonly line: number }>
  /** Undefined when neither the rows nor the user have settled it. */
  readonly decimal?: DecimalMark | undefined
  /** The number of the line that names the columns. It and its units are no remarks. */
  readonly heading?: number | undefined
  /** The keys that count as settings. */
  readonly keys?: ReadonlyArray<string> | undefined
}

/** Decodes the `# key: value` lines above a table. */
export function readHeader(header: HeaderText, options: ReadOptions): Header {
  const { path, lines, decimal, heading = Infinity, keys = HEADER_KEYS } = header
  const entries = lines.flatMap(({ text, line }): Array<Entry> => {
    const entry = keyAndValue(text)
    return entry === undefined ? [] : [{ key: entry[0], value: entry[1], line }]
  })
  for (const entry of entries) checkVersion(path, entry)
  const overridden = Object.entries(options).flatMap(([key, value]) => (value === undefined ? [] : [flagName(key)]))
  const settings = new Map<string, Entry>()
  const warnings: Array<Warning> = []
  for (const entry of entries) {
    const { key, line } = entry
    const meant = keys.find((known) => isSlip(key, known))
    if (meant !== undefined) {
      const message = `Line ${line} has the unknown key ${quote(key)}, and is taken as a remark. Was ${meant} meant?`
      warnings.push({ code: "unknown-key", message })
    }
    if (!keys.includes(key) || overridden.includes(key)) continue
    const earlier = settings.get(key)
    if (earlier !== undefined && earlier.value !== entry.value) {
      throw invalidFile(
        { path, line },
        `The ${key} differs from that on line ${earlier.line}. Remove one, or give --${key}.`
      )
    }
    settings.set(key, entry)
  }
  const texts = Object.fromEntries([...settings].map(([key, entry]) => [key, withPoints(path, entry, decimal)]))
  return {
    entries: Object.fromEntries(entries.map(({ key, value }) => [key, value])),
    settings: decodeValues(texts, (key, cause) =>
      invalidFile({ path, line: settings.get(key)?.line }, `The ${key} ${cause} Mend the line, or give --${key}.`)
    ),
    remarks: lines.flatMap(({ text, line }) =>
      line < heading || (isComment(text) && line > heading) ? remarkIn(text) : []
    ),
    warnings
  }
}
