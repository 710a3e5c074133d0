import { counted, fixed, formatFrequency } from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import type { Inspection, PatternSurvey, Survey } from "./inspect.ts"
import { type Fact, phrase } from "../facts.ts"

const short = (value: number): string => String(toDigits(value, 4) + 0)
const span = (ends: ReadonlyArray<number>): string =>
  ends.map((end) => short(Math.abs(end) < 1e-9 ? 0 : end)).join(" to ")
const MOST_COLUMNS = 10
const MOST_BAD = 10

function scanFacts(scan: Survey): Fact[] {
  const { grid, wavelengthMm, samplesNeeded, isDenseEnough } = scan
  const waves = (lengths: ReadonlyArray<number>): string =>
    wavelengthMm === undefined ? "" : ` (${lengths.map((each) => short(each / wavelengthMm)).join(" by ")} λ)`
  const sized = (label: string, length: number | undefined): string | false =>
    length !== undefined && `${label}${short(length)} mm${waves([length])}`
  const layouts = {
    grid: `a regular grid of ${grid?.counts.join(" by ")}`,
    rings: counted(scan.rings ?? 0, "ring"),
    scattered: "no grid and no rings"
  }
  const verdict = isDenseEnough ? "enough" : "NOT enough"
  const spacing = grid
    ? phrase(
        `${grid.stepsMm.map(short).join(" by ")} mm${waves(grid.stepsMm)}`,
        isDenseEnough !== undefined && `${isDenseEnough ? "within" : "COARSER than"} λ/2`
      )
    : isDenseEnough === undefined
      ? "cannot be judged without the frequency, the distance and --aut-radius"
      : `${verdict} for this antenna${samplesNeeded ? `, whose nonredundant grid has ${counted(samplesNeeded, "sample")}` : ""}`
  const widths = [scan.xMm, scan.yMm].map(([low, high]) => high - low)
  const bound = scan.autRadiusMm === undefined ? "at most " : ""
  return [
    ["Layout", `${counted(scan.samples, "sample")} on ${layouts[scan.layout]}, in ${scan.coordinates} coordinates`],
    ["Extent", `x ${span(scan.xMm)} mm, y ${span(scan.yMm)} mm${waves(widths)}`],
    ["Spacing", spacing],
    ["Distance", phrase(sized("", scan.distanceMm), scan.zMm && `z from ${span(scan.zMm)} mm`)],
    [
      "Antenna",
      phrase(sized("radius ", scan.autRadiusMm), sized("half-height ", scan.autHalfHeightMm)) || "size not stated"
    ],
    ["Probe", phrase(scan.probe, scan.probeFrame && `${scan.probeFrame} frame`, scan.channels.join(" and "))],
    ["Valid angle", scan.validAngleDeg !== undefined && `${bound}${fixed(scan.validAngleDeg, 1)}°`],
    ["Edge level", fixed(scan.edgeLevelDb, 1, " dB")]
  ]
}

const patternFacts = ({ directions, grid, thetaDeg, phiDeg, strongest, validAngleDeg }: PatternSurvey): Fact[] => [
  ["Directions", `${counted(directions, "direction")}${grid ? ` on a ${grid} grid` : ""}`],
  ["Extent", `θ ${span(thetaDeg)}°, φ ${span(phiDeg)}°`],
  ["Strongest", `${short(strongest.field)} V at θ = ${short(strongest.thetaDeg)}°, φ = ${short(strongest.phiDeg)}°`],
  ["Valid angle", validAngleDeg !== undefined && fixed(validAngleDeg, 1, "°")]
]

/** An inspection in words. */
export function inspectionFacts(found: Inspection): Fact[] {
  const { frequenciesHz: frequencies, columns = [], badFrequencies: bad = [], missing, scan, pattern } = found
  const names = columns.slice(0, MOST_COLUMNS).map(({ name, role, unit }) => {
    const meaning = [role ?? "unused", unit].filter(Boolean).join("_")
    return name === "" || name.toLowerCase() === meaning.replace(/^(\w+)_(amplitude|phase)/, "$1")
      ? meaning
      : `"${name}" as ${meaning}`
  })
  const ends = [frequencies[0], frequencies[frequencies.length - 1]].map(formatFrequency)
  const swept = `${frequencies.length} from ${ends.join(" to ")}${(scan ?? pattern) ? "; what follows is of the highest" + (bad.length > 0 ? " sound one" : "") : ""}`
  const format = phrase(
    found.format,
    found.encoding,
    found.separator && `${found.separator}-separated`,
    found.decimal === "comma" && "decimal commas",
    found.rows !== undefined && counted(found.rows, "row")
  )
  return [
    ["Format", format],
    ["Columns", phrase(...names, columns.length > MOST_COLUMNS && `and ${columns.length - MOST_COLUMNS} more`)],
    ["Frequency", frequencies.length > 1 ? swept : frequencies.length === 1 && ends[0]],
    ...bad
      .slice(0, MOST_BAD)
      .map(({ frequencyHz, cause }): Fact => ["Bad", `${formatFrequency(frequencyHz)}: ${cause}`]),
    ["Bad", bad.length > MOST_BAD && `and ${bad.length - MOST_BAD} more, which --json lists`],
    ...(scan ? scanFacts(scan) : []),
    ...(pattern ? patternFacts(pattern) : []),
    ["Missing", missing.map((name) => `--${name}`).join(", ") || "nothing"]
  ]
}
