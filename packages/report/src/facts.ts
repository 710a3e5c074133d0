import {
  type Length,
  counted,
  formatAngle,
  formatFrequency,
  layoutOf,
  toDegrees,
  wavelengthOf
} from "@nearfar/geometry"
import { amplitudeDb, largest, smallest } from "@nearfar/numerics"
import { type Direction, type FiguresOfMerit, type Lobe, type Position, describeBasis } from "@nearfar/pattern"
import {
  type GainFindings,
  type NearToFarResult,
  type Uncertainty,
  gainFacts,
  gainMethodText,
  uncertaintyCells
} from "@nearfar/pipeline"
import { planeName } from "./cuts.ts"
import { fixed, significant } from "./plot/markup.ts"
import type { Row } from "./view.ts"
import { findingsText, stepText } from "./step-text.ts"

const NONE = "—"
const NOT_FOUND = "none inside the valid angle"

const angle = (value: number, decimals: number): string => `${fixed(toDegrees(value), decimals)}°`
const decibels = (value: number, decimals = 1): string => `${fixed(value, decimals)} dB`
const millimetres = (value: number): string => `${significant(1000 * value, 5)} mm`
const azimuthOf = (phi: number): string => `φ = ${angle(phi, 1).replace("360.0", "0.0")}`
const placeOf = ({ theta, phi }: Direction): string => `θ = ${angle(theta, 2)}, ${azimuthOf(phi)}`
const widthOf = (width: number): string => `${toDegrees(width).toPrecision(4)}°`

/** A row for each entry whose value is known. */
const known = <Value>(name: string, value: Value | undefined, write: (value: Value) => string, note?: string): Row[] =>
  value === undefined ? [] : [[name, write(value), note]]

export interface Findings {
  readonly figures: FiguresOfMerit
  readonly crossPolar: boolean
  readonly gainDbi?: number | undefined
  readonly gain?: GainFindings | undefined
  readonly phaseReference?: Position | undefined
  /** Of the uncertainty budget. */
  readonly total?: Uncertainty | undefined
  /** The 95% error bound at a lobe, in dB over the beam's peak. */
  readonly boundAt: (lobe: Lobe) => number | undefined
}

function lobeRow(name: string, lobe: Lobe | undefined, { boundAt, figures, total }: Findings): Row {
  if (lobe === undefined) return [name, NONE, NOT_FOUND]
  // Past this the level is that of the arithmetic, and its place means nothing.
  if (lobe.levelDb < -120) return [name, "< −120 dB"]
  const share = 10 ** (((boundAt(lobe) ?? NaN) - lobe.levelDb) / 20)
  if (Number.isNaN(share)) return [name, decibels(lobe.levelDb, 2), `at ${placeOf(lobe)}`]
  // The budget has this lobe's level itself. The band also holds errors that only move a lobe or turn its phase.
  const ofBudget = lobe === figures.highestSidelobe && total ? uncertaintyCells(total)[2] : undefined
  const spread =
    share < 1 ? (ofBudget ?? `±${decibels(Math.max(0.01, -amplitudeDb(1 - share)), 2)}`) : "within the error band,"
  return [name, decibels(lobe.levelDb, 2), `${spread} at ${placeOf(lobe)}`]
}

const [NEARLY_CIRCULAR_DB, NEARLY_LINEAR_DB] = [3, 20]
const ONE_CHANNEL = "one channel was measured"

function polarisationRow({ figures: { polarisation }, crossPolar }: Findings): Row {
  if (!crossPolar || polarisation === undefined) return ["Polarisation", NONE, crossPolar ? undefined : ONE_CHANNEL]
  const { axialRatioDb, sense, tilt } = polarisation
  const ratio = axialRatioDb > 80 ? "> 80 dB" : decibels(axialRatioDb, 2)
  const hand = sense === "right" ? "Right-hand" : "Left-hand"
  if (axialRatioDb < NEARLY_CIRCULAR_DB) return ["Polarisation", hand, `circular, axial ratio ${ratio}`]
  const ellipse = `tilt ${angle(tilt, 1)}, axial ratio ${ratio}`
  if (axialRatioDb < NEARLY_LINEAR_DB) return ["Polarisation", hand, `elliptical, ${ellipse}`]
  return ["Polarisation", "Linear", sense === "linear" ? ellipse : `${ellipse}, ${hand.toLowerCase()}`]
}

const gainTitle = (gain: GainFindings | undefined): string =>
  gain === undefined
    ? "Gain by comparison"
    : `${gain.mismatchCorrected ? "Gain" : "Realised gain"} ${gainMethodText(gain)}`

export const gainRows = ({ gain }: Findings): Row[] => (gain ? gainFacts(gain) : [])

const pointText = ({ x, y, z }: Position): string => `${[x, y, z].map((part) => fixed(1000 * part, 2)).join(", ")} mm`

export function keyFigures(findings: Findings): Row[] {
  const { figures, crossPolar, gainDbi, gain } = findings
  const { peak, directivityDbi, planes } = figures
  if (peak === undefined || directivityDbi === undefined) return [["Directivity", NONE, "the pattern holds no field"]]
  const doubted = figures.warnings.some(({ code }) => code.startsWith("power-"))
  const directivity = `${fixed(directivityDbi, 2)} dBi`
  const [ofGain, ofBeam] = uncertaintyCells(findings.total ?? {}).map((cell) => (cell ? `${cell}; ` : ""))
  return [
    gainDbi === undefined
      ? ["Directivity", directivity, doubted ? "forward half; in doubt, see warnings" : "over the forward half"]
      : [gainTitle(gain), `${fixed(gainDbi, 2)} dBi`, `${ofGain}directivity ${directivity}, forward half`],
    ...known("EIRP", gain?.eirpDbm, (level) => `${fixed(level, 2)} dBm`, `${ofGain}at the beam's peak`),
    [
      "Beam direction",
      `θ = ${angle(peak.theta, 2)}`,
      ofBeam + (toDegrees(peak.theta) < 0.005 ? "on the z axis" : azimuthOf(peak.phi))
    ],
    ...planes.map(({ plane, width }): Row => {
      const name = `Width, ${planeName(plane)} plane`
      return width === undefined
        ? [name, NONE, "wider than the valid angle"]
        : [name, widthOf(width), "at half power (−3 dB)"]
    }),
    lobeRow("First sidelobe", figures.firstSidelobe, findings),
    lobeRow("Highest sidelobe", figures.highestSidelobe, findings),
    crossPolar
      ? lobeRow("Highest cross-polar", figures.highestCrossPolar, findings)
      : ["Highest cross-polar", NONE, ONE_CHANNEL],
    polarisationRow(findings)
  ]
}

export function furtherFigures(findings: Findings): Row[] {
  const { figures, crossPolar } = findings
  const { phaseCentre } = figures
  return [
    ["Co-polar basis", describeBasis(figures.basis)],
    ...known(
      "Peak far field",
      figures.peak?.field,
      (field) => significant(field, 5),
      "r·|E|: volts, for a scan in V/m"
    ),
    ...figures.planes.map(({ plane, firstSidelobe }) =>
      lobeRow(`First sidelobe, ${planeName(plane)} plane`, firstSidelobe, findings)
    ),
    ...known("Cross-polar at the peak", crossPolar ? figures.crossPolarAtPeakDb : undefined, (level) =>
      level < -120 ? "< −120 dB" : decibels(level)
    ),
    ...known(
      "Phase centre (x, y, z)",
      phaseCentre,
      pointText,
      phaseCentre && `fits the beam's phase to ${angle(phaseCentre.residual, 2)} rms`
    ),
    ...known(
      "Phase reference (x, y, z)",
      findings.phaseReference,
      pointText,
      "of the far field's files; the hologram keeps the scan's origin"
    ),
    ...known("Power beyond the valid angle", figures.powerOutsideValidAngle, (share) => `${fixed(100 * share, 2)}%`)
  ]
}

export function scanFacts({ scan, probe, diagnostics }: NearToFarResult): Row[] {
  const { x, y, z } = layoutOf(scan)
  const length = (value: number): string =>
    `${millimetres(value)} (${significant(value / wavelengthOf(scan.frequency), 3)} λ)`
  const range = (values: Float64Array): string =>
    `${significant(1000 * smallest(values), 5)} to ${millimetres(largest(values))}`
  const channels = scan.v1 && scan.v2 ? "two channels" : `channel ${scan.v1 ? "v1" : "v2"} only`
  return [
    ...known("File", scan.source, String),
    ["Frequency", `${formatFrequency(scan.frequency)} (λ = ${millimetres(wavelengthOf(scan.frequency))})`],
    ["Samples", `${counted(x.length, "", "").trim()}, ${channels}`],
    ["Coordinates", { cartesian: "Cartesian", polar: "plane-polar", bipolar: "bi-polar" }[scan.coordinates.kind]],
    ["Extent in x", range(x)],
    ["Extent in y", range(y)],
    ["Distance", length(scan.distance)],
    ...known("Heights of the samples", z, range),
    [
      "Antenna radius",
      scan.antenna
        ? length(scan.antenna.radius) + (diagnostics.foundRadius ? ", found from the data" : "")
        : "not stated"
    ],
    ...known("Antenna half-height", scan.antenna?.halfHeight, length),
    ...known("Arm length", scan.armLength, length),
    ["Probe", probe],
    ...known("Probe, as stated", scan.probe === probe ? undefined : scan.probe, String),
    ["Probe frame", scan.probeFrame]
  ]
}

const MOST_OUTLIERS_NAMED = 20

export function transformFacts(result: NearToFarResult, positionUncertainty: Length | undefined): Row[] {
  const { diagnostics: found, method, reason, pattern } = result
  const outliers = found.outliers
    ?.slice(0, MOST_OUTLIERS_NAMED)
    .map(({ line, index }) => (line ? `line ${line}` : `sample ${index + 1}`))
  return [
    ["Method", method, reason],
    ...(result.steps ?? []).map((step): Row => ["Step", stepText(step), findingsText(step)]),
    ...known("Solver", found.solver, String),
    ["Valid angle", formatAngle(pattern.validAngle), "from the geometry; it is not an error bound"],
    ...known("Edge level", found.edgeLevelDb, decibels, "over the strongest sample"),
    ...known("Residual", found.residualDb, decibels, "over the data's norm"),
    ...known("Noise found", found.noiseDb, decibels, "rms, over the strongest sample"),
    ...known("Position uncertainty", positionUncertainty, millimetres, "one standard deviation, as stated"),
    ...known("Damping", found.dampingDb, decibels),
    ...known("Iterations", found.iterations, String),
    ...known("Condition number", found.conditionNumber, (value) => significant(value, 3)),
    ...known("Rings", found.rings, String),
    ...known("Spread within a ring", found.ringSpread, (spread) => `${fixed(1000 * spread, 3)} mm`),
    ...known("Outliers", found.outliers?.length, String, outliers?.join(", "))
  ]
}
