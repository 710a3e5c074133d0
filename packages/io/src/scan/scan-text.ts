import { InvalidSetting, type ScanInput, coordinateArrays, faultSettings, formatFrequency } from "@nearfar/geometry"
import { numberLines } from "../output/number-lines.ts"
import { settingLines, textCell, tidyDegrees, tidyNumber } from "../output/text.ts"
import { FORMAT_VERSION, SCAN_VERSION_KEY, SEPARATE_PASSES_VERSION, isSettingLine } from "../settings/header.ts"
import { LOGGED, understandName } from "../table/column-names.ts"

/** Where to put the probe: a scan without its voltages. */
export type Positions = Omit<ScanInput, "v1" | "v2">

const POSITION_NAMES = { cartesian: "x_mm,y_mm", polar: "rho_mm,phi_deg", bipolar: "alpha_deg,delta_deg" } as const

const millimetres = (length: number): number => tidyNumber(length * 1000)

/** Under a name with a meaning, or one that starts a remark, a logged column would be read back as something else. */
function loggedName(name: string): string {
  const plain = name.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim()
  const { role } = understandName(plain)
  return textCell(role === undefined || role === LOGGED ? plain : `source-${plain}`)
}

/** A remark stays as it was, unless it would then be read as a setting. */
function remarkLine(remark: string): string {
  const keyed = settingLines([["remark", remark]])
  const bare = keyed.replace("remark: ", "")
  return isSettingLine(bare) ? keyed : bare
}

function headerOf(scan: ScanInput, swept: boolean, notes: Readonly<Record<string, string>>, kept: string): string {
  const { coordinates, antenna } = scan
  const length = (value: number | undefined): string | undefined =>
    value === undefined ? undefined : `${millimetres(value)} mm`
  const settings = Object.entries({
    [SCAN_VERSION_KEY]: String(scan.channel ? SEPARATE_PASSES_VERSION : FORMAT_VERSION),
    frequency: swept ? undefined : `${tidyNumber(scan.frequency / 1e9)} GHz`,
    distance: length(scan.distance),
    "aut-radius": length(antenna?.radius) ?? (scan.sizeFromData ? "auto" : undefined),
    "aut-half-height": length(antenna?.halfHeight),
    "arm-length": length(coordinates.kind === "bipolar" ? coordinates.armLength : scan.armLength),
    probe: scan.probe,
    "probe-frame": scan.probeFrame,
    ...faultSettings(scan.faults)
  }).filter((entry): entry is [string, string] => entry[1] !== undefined)
  // A note that looked like a setting would be applied when the file is read.
  const isSetting = (key: string): boolean => isSettingLine(`# ${key}:`)
  const remarks = Object.entries(notes).map(([key, value]) => [isSetting(key) ? `source-${key}` : key, value] as const)
  const names = [
    swept && "frequency_hz",
    POSITION_NAMES[coordinates.kind],
    scan.z && "z_mm",
    scan.channel && "channel",
    scan.v1 && "v1_re,v1_im",
    scan.v2 && "v2_re,v2_im",
    scan.time && "time_s",
    ...Object.keys(scan.columns ?? {}).map(loggedName)
  ]
  return `${settingLines(settings)}${kept}${settingLines(remarks)}${names.filter(Boolean).join(",")}\n`
}

function rowsOf(
  { coordinates, z, channel, v1, v2, frequency, time, columns = {} }: ScanInput,
  swept: boolean
): Iterable<string> {
  const [first, second] = coordinateArrays(coordinates)
  const firstUnit = coordinates.kind === "bipolar" ? tidyDegrees : millimetres
  const secondUnit = coordinates.kind === "cartesian" ? millimetres : tidyDegrees
  return numberLines([
    ...(swept ? [new Float64Array(first.length).fill(frequency)] : []),
    first.map(firstUnit),
    second.map(secondUnit),
    ...(z ? [z.map(millimetres)] : []),
    ...(channel ? [channel] : []),
    ...[v1, v2].flatMap((values) => (values ? [values.re, values.im] : [])),
    ...(time ? [time] : []),
    ...Object.values(columns)
  ])
}

/** Gives the text of a scan file, one scan at a time. The scans of a sweep must share their header. */
export function scanPrinter(
  swept: boolean,
  notes: Readonly<Record<string, string>> = {},
  remarks: ReadonlyArray<string> = []
): (scan: ScanInput) => Iterable<string> {
  const kept = remarks.map(remarkLine).join("")
  let shared: string | undefined
  const written = new Set<number>()
  return function* (scan) {
    const header = headerOf(scan, swept, notes, kept)
    if (shared === undefined) yield (shared = header)
    if (header !== shared || written.has(scan.frequency)) {
      const fault = header === shared ? "comes twice" : "differs from the first in its settings or columns"
      const message = `The scan at ${formatFrequency(scan.frequency)} ${fault}, so it needs a file of its own.`
      throw new InvalidSetting({ setting: "out", message })
    }
    written.add(scan.frequency)
    yield* rowsOf(scan, swept)
  }
}
