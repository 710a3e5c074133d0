import { FREQUENCY_UNITS, LENGTH_UNITS } from "@nearfar/geometry"
import { tidy } from "../input/numbers.ts"

/** A column as it was understood. */
export interface Column {
  /** As the file or `--columns` has it. */
  readonly name: string
  /** Such as "x", "frequency" or "v1_re"; undefined when the name means nothing here. */
  readonly role: string | undefined
  readonly unit: string | undefined
}

/** The role of a column that is known and not needed, such as a magnetic field. */
export const UNUSED = "unused"
/** The role of numbers that are carried along with the samples, such as a row number or a temperature. */
export const LOGGED = "logged"

type Spellings = ReadonlyArray<readonly [meaning: string, spelling: string]>

const UNIT_SPELLINGS: Spellings = [
  ["deg", "°|deg|degs|degrees?"],
  ["rad", "rad|radians?"],
  ["db", "db|dbm|dbv|dbi"],
  ["dbmv", "dbmv"],
  ["dbuv", "db[uμ]v"],
  ["linear", "lin|linear|v|volts?"],
  ["kv", "kv"],
  ["mv", "mv|millivolts?"],
  ["uv", "[uμ]v|microvolts?"],
  ["nv", "nv"],
  ["pv", "pv"],
  ["m", "meters?|metres?"],
  ["cm", "centimeters?|centimetres?"],
  ["mm", "millimeters?|millimetres?"],
  ["in", "inches"],
  ["lambda", "λ|lambda|wl|wavelengths?"]
]

const QUANTITIES: Spellings = [
  ...["x", "y", "z"].map((axis) => [axis, `(?:pos|position)?${axis}(?:pos|position|axis|coord|coordinate)?`] as const),
  ["rho", "rho|ρ|r|radius"],
  ["phi", "phi|φ"],
  ["theta", "theta|θ"],
  ["alpha", "alpha|α"],
  ["delta", "delta|δ"],
  ["frequency", "f|freq|frequency"],
  ["valid", "valid"],
  ["error_95", "error95"],
  ["date", "date"],
  ["channel", "channel|pol|polari[sz]ation"],
  [LOGGED, "index|idx|no|n|i|id|row|point|sample"],
  [UNUSED, "skip|unnamed\\d*|"]
]

/** A bare "t" may be a temperature, so it needs a unit of time. */
const TIME =
  /^(?:(?:elapsed|date|unix|epoch|clock|utc|local|scan|sample)?time(?:stamp)?(?:utc)?|elapsed|clock|utc|stamp)$/

const TIME_SPELLINGS: Spellings = [
  ["s", "s|secs?|seconds?"],
  ["ms", "ms|msec|milliseconds?"],
  ["us", "[uμ]s|microseconds?"],
  ["ns", "ns"],
  ["min", "mins?|minutes?"],
  ["h", "h|hrs?|hours?"],
  ["day", "d|days?"]
]

/** "v" is a value that does not say which channel it is. */
const CHANNELS: Spellings = [
  ["v1", "(?:v|ch|channel|pol)?1|[ev]x"],
  ["v2", "(?:v|ch|channel|pol)?2|[ev]y"],
  ["etheta", "r?[ef](?:theta|th|θ)"],
  ["ephi", "r?[ef](?:phi|ph|φ)"],
  ["ez", "ez"],
  [UNUSED, "h[xyz]"],
  ["v", "v|e|s21|s12|"]
]

const PARTS: Spellings = [
  ["re", "re|real|realpart"],
  ["im", "im|img|imag|imaginary|imaginarypart"],
  ["amplitude", "amp|ampl|amplitude|mag|magnitude|abs|level"],
  ["phase", "phase|pha|phs|ph|ang|angle|arg"]
]

const patterns = new Map<Spellings, RegExp>()

function lookUp(spellings: Spellings, word: string): string | undefined {
  const pattern =
    patterns.get(spellings) ?? new RegExp(`^(?:${spellings.map(([, spelling]) => `(${spelling})`).join("|")})$`)
  patterns.set(spellings, pattern)
  return spellings[(pattern.exec(word)?.indexOf(word, 1) ?? 0) - 1]?.[0]
}

/** The usual name of a unit, such as "deg" for "°". */
export const unitNamed = (word: string): string | undefined =>
  LENGTH_UNITS.has(word) || FREQUENCY_UNITS.has(word) ? word : lookUp(UNIT_SPELLINGS, word)

function valueRole(stem: string, unit: string | undefined): string | undefined {
  const named = (channel: string | undefined, part: string | undefined): string | undefined =>
    channel === undefined || part === undefined ? undefined : channel === UNUSED ? UNUSED : `${channel}_${part}`
  for (let cut = 0; cut <= stem.length; cut++) {
    const [front, back] = [stem.slice(0, cut), stem.slice(cut)]
    const role =
      named(lookUp(CHANNELS, front), lookUp(PARTS, back)) ?? named(lookUp(CHANNELS, back), lookUp(PARTS, front))
    if (role !== undefined) return role
  }
  const byUnit =
    unit === "deg" || unit === "rad" ? "phase" : /^(?:db.*|linear|[kmunp]v)$/.test(unit ?? "") ? "amplitude" : undefined
  return named(lookUp(CHANNELS, stem), byUnit)
}

function timeColumn(name: string, words: ReadonlyArray<string>): Column | undefined {
  const unit = lookUp(TIME_SPELLINGS, words.at(-1) ?? "")
  const stem = (unit === undefined ? words : words.slice(0, words.at(-2) === "in" ? -2 : -1)).join("")
  const isTime =
    TIME.test(stem) ||
    (unit !== undefined && (stem === "t" || /^(?:sec|min|hour)/.test(words.join(""))) && stem.length < 2)
  return isTime ? { name, role: "time", unit } : undefined
}

/** A name's words, without a trace's or a physics interface's prefix, and with a unit apart from what it follows. */
const wordsOf = (name: string): Array<string> =>
  tidy(name.replace(/[°º˚]/g, " deg "))
    .toLowerCase()
    .replace(/(?<![a-z])((?:db)?[kmuμnp]?)[va]\s*\/\s*m\b/, "$1v")
    .replace(/(?<![a-z])(?:trc|tr|trace) ?\d+[_ :]*(?=s\d\d)|\b[a-z]\w*\.(?=[eh][xyz]\b)/g, "")
    .replace(/(?<=\d|[ev][xyz]|mag|amp|phase|ang|angle)(db|deg|rad)\b/, " $1")
    .replace(/^(db)(?=s\d\d)|^(x|y|z|freq|frequency)(mm|cm|[kmg]?hz)$/, "$1$2 $3")
    .split(/[^a-z\d\u00c0-\u1fff\u3040-\ud7ff]+/)
    .filter((word) => word !== "")

/** Reads names such as `x_mm`, `X (mm)`, `Phase/deg`, `ExRe [V/m]`, `S21dB`, `re:Trc1_S21` and `real(emw.Ex)`. */
export function understandName(name: string): Column {
  if (name.length > 60) return { name, role: undefined, unit: undefined }
  const words = wordsOf(name)
  const time = timeColumn(name, words)
  if (time !== undefined) return time
  const at = words.findLastIndex((word, i) => (i > 0 || /^(db|deg)$/.test(word)) && unitNamed(word) !== undefined)
  // In "Re(Hz)" and "Re(V)" the last word is what was measured, not its unit.
  const measured = at === 1 && /^(hz|v)$/.test(words[1]) && lookUp(PARTS, words[0]) !== undefined
  let unit = at < 0 || (measured && words[1] === "hz") ? undefined : unitNamed(words[at])
  const stem = words.filter((word, i) => unit === undefined || (i !== at && !(i === at - 1 && word === "in"))).join("")
  const quantity = stem === "" && unit !== undefined ? undefined : lookUp(QUANTITIES, stem)
  const role = quantity ?? (stem.length > 24 ? undefined : valueRole(stem, unit))
  if (words.includes("abs")) unit ??= "linear"
  if (role !== undefined || words.length !== 2 || !/[([]/.test(name)) return { name, role, unit }
  // "x [furlong]" is still x, and its unit is the fault to report.
  return { name, role: lookUp(QUANTITIES, words[0]), unit: words[1] }
}

/** Whether any of the columns has the role. */
export const hasRole = (columns: ReadonlyArray<Column>, role: string): boolean =>
  columns.some((column) => column.role === role)

/** Whether the column holds a field's value or a part of one. */
export const isValue = ({ role }: Column): boolean => /_(re|im|amplitude|phase|complex)$/.test(role ?? "")

/** Whether the column gives a row's place or frequency. */
export const isCoordinate = (column: Column): boolean =>
  !isValue(column) && ![undefined, UNUSED, LOGGED, "time", "date", "channel"].includes(column.role)

/** The column as a whole channel of complex numbers, if its name is that of one, like `Ex`, `v1` or `S21`. */
export function asComplex(column: Column): Column | undefined {
  if (column.role?.endsWith("_complex")) return column
  if (column.name.trim() === "" || column.unit?.startsWith("db")) return undefined
  const { role, unit } = understandName(`re ${column.name.replace(/complex/i, "")}`)
  if (role === UNUSED) return { ...column, role }
  return role?.endsWith("_re")
    ? { ...column, role: role.replace("_re", "_complex"), unit: unit ?? column.unit }
    : undefined
}
