import { counted, fixed, formatFrequency } from "@nearfar/geometry"
import { warningsIn } from "@nearfar/job"
import { type Entry, type LobeEntry, verdictOver } from "@nearfar/job/transform"
import { largest, smallest } from "@nearfar/numerics"
import { summariseAgreement, gainFacts, gainMethodText, summariseFault } from "@nearfar/pipeline"
import { findingsText, stepText } from "@nearfar/report/step-text"
import { budgetFacts } from "./budget.ts"
import { type Fact, factLines, phrase, tableLines } from "./text.ts"

const labelled = (label: string, value: number | undefined, decimals: number, unit = " dB"): string | false =>
  Number.isFinite(value) && `${label} ${fixed(value, decimals, unit)}`.trim()

/** A φ just short of a whole turn is shown as 0, not 360. */
const shownPhi = (phiDeg: number, decimals: number): number => Number(phiDeg.toFixed(decimals)) % 360

const lobeText = (label: string, lobe: LobeEntry | undefined, decimals: number): string | undefined =>
  lobe &&
  `${label} ${fixed(lobe.levelDb, decimals)} dB at θ = ${fixed(lobe.thetaDeg, 1)}°, φ = ${fixed(shownPhi(lobe.phiDeg, 1), 1)}°`

const methodText = ({ method, reason }: Entry): string => `${method}, because ${reason.replace(/\.$/, "")}`

function solveFacts({ diagnostics: found, steps = [] }: Entry): Fact[] {
  const outliers = found.outliers?.length ?? 0
  return [
    ...steps.map((step): Fact => ["Step", [stepText(step), findingsText(step)].filter(Boolean).join(": ")]),
    ...(found.faults ?? [])
      .map(summariseFault)
      .map(({ title, numbers, effect }): Fact => [
        "Range",
        `${title}: ${[numbers, effect].filter(Boolean).join("; ")}`
      ]),
    ["Antenna", labelled("radius", found.foundRadiusMm, 1, " mm, found from the data")],
    [
      "Solve",
      phrase(
        found.solver && `${found.solver} solver`,
        Boolean(found.iterations) &&
          `${found.converged ? "converged in " : ""}${counted(found.iterations ?? 0, "step")}`,
        labelled("condition number", found.conditionNumber, 1, ""),
        labelled("damping", found.dampingDb, 0)
      )
    ],
    ["Rings", phrase(labelled("", found.rings, 0, ""), labelled("radial spread up to", found.ringSpreadMm, 3, " mm"))],
    [
      "Data",
      phrase(
        labelled("residual", found.residualDb, 1),
        labelled("noise", found.noiseDb, 1),
        labelled("edge level", found.edgeLevelDb, 1),
        outliers > 0 && counted(outliers, "outlier")
      )
    ]
  ]
}

const agreementFacts = ({ agreement }: Entry): Fact[] =>
  (agreement ? summariseAgreement(agreement) : []).map(([name, found, remark]) => [name, `${found} (${remark})`])

function gainLines({ gainDbi, gain }: Entry): Fact[] {
  if (gain === undefined) return [["Gain", labelled("", gainDbi, 2, " dBi, by comparison")]]
  const kind = gain.mismatchCorrected ? "" : ", realised"
  return [
    ["Gain", labelled("", gainDbi, 2, ` dBi, ${gainMethodText(gain)}${kind}`)],
    ...gainFacts(gain).map(([name, value, note]): Fact => [name, phrase(value, note)])
  ]
}

const pointText = ({ xMm, yMm, zMm }: Readonly<Record<"xMm" | "yMm" | "zMm", number>>): string =>
  `x = ${fixed(xMm, 1)}, y = ${fixed(yMm, 1)}, z = ${fixed(zMm, 1)} mm`

function phaseReferenceText(entries: ReadonlyArray<Entry>): string | undefined {
  const references = entries.flatMap(({ phaseReference }) => phaseReference ?? [])
  if (!references.some(({ from }) => from === "phase-centre")) return references[0] && pointText(references[0])
  return entries.length === 1 ? "the phase centre" : "the phase centre of each frequency"
}

function figureFacts(entry: Entry): Fact[] {
  const { peak, polarisation, phaseCentre: centre } = entry
  const widths = entry.planes.map(
    ({ phiDeg, widthDeg }) => widthDeg !== undefined && `${fixed(widthDeg, 3)}° in the plane φ = ${+phiDeg.toFixed(1)}°`
  )
  const sense = polarisation?.sense === "linear" ? "linear" : `${polarisation?.sense}-hand`
  return [
    ["Valid angle", fixed(entry.validAngleDeg, 1, "°")],
    ["Beam", peak && `θ = ${fixed(peak.thetaDeg, 2)}°, φ = ${fixed(shownPhi(peak.phiDeg, 2), 2)}°`],
    ["Directivity", labelled("", entry.directivityDbi, 2, " dBi, over the forward half")],
    ...gainLines(entry),
    ["-3 dB width", phrase(...widths)],
    [
      "Sidelobes",
      phrase(labelled("first", entry.firstSidelobe?.levelDb, 2), lobeText("highest", entry.highestSidelobe, 2))
    ],
    [
      "Polarisation",
      polarisation && `${sense}, axial ratio ${fixed(polarisation.axialRatioDb, 2)} dB; co-polar is ${entry.basis}`
    ],
    [
      "Cross-polar",
      phrase(labelled("in the beam", entry.crossPolarAtPeakDb, 1), lobeText("highest", entry.highestCrossPolar, 1))
    ],
    ["Phase centre", centre && pointText(centre)],
    ["Phase about", phaseReferenceText([entry])],
    ["Error bound", labelled("at most", entry.errorBoundDb, 1, " dB over the directions asked for (95%)")],
    ...budgetFacts(entry)
  ]
}

type Column = readonly [heading: string, decimals: number, value: (entry: Entry) => number | undefined]

const COLUMNS: ReadonlyArray<Column> = [
  ["Dir. dBi", 2, (entry) => entry.directivityDbi],
  ["Gain dBi", 2, (entry) => entry.gainDbi],
  ["Eff. %", 1, ({ gain }) => gain?.efficiency && 100 * gain.efficiency],
  ["EIRP dBm", 2, ({ gain }) => gain?.eirpDbm],
  ["Beam θ°", 2, (entry) => entry.peak?.thetaDeg],
  ["φ°", 1, ({ peak }) => peak && shownPhi(peak.phiDeg, 1)],
  ["Width 1°", 2, (entry) => entry.planes[0]?.widthDeg],
  ["Width 2°", 2, (entry) => entry.planes[1]?.widthDeg],
  ["Sidelobe", 1, (entry) => entry.highestSidelobe?.levelDb],
  ["Cross", 1, (entry) => entry.highestCrossPolar?.levelDb],
  ["Residual", 1, (entry) => entry.diagnostics.residualDb],
  ["Agreement", 1, (entry) => entry.agreement?.differenceDb],
  ["Echo", 1, (entry) => entry.agreement?.echoDb],
  ["Gain ±", 3, (entry) => entry.budget?.total.gainDb],
  ["Bound", 1, (entry) => entry.errorBoundDb]
]

export const FIGURE_HEADINGS: ReadonlyArray<string> = COLUMNS.map(([heading]) => heading)

/** One figure, or the span of several. */
function spanOf(values: ReadonlyArray<number | undefined>, decimals: number): string {
  const known = values.filter((value): value is number => Number.isFinite(value))
  return [...new Set([smallest(known), largest(known)].map((value) => fixed(value, decimals)))].join(" to ")
}

export const figureCells = (entries: ReadonlyArray<Entry>): string[] =>
  COLUMNS.map(([, decimals, value]) => spanOf(entries.map(value), decimals))

/** Marks the rows that the verdict is about. */
export const verdictCell = (entries: ReadonlyArray<Entry>): string =>
  verdictOver(entries, entries.flatMap(warningsIn)).grade === "unsound" ? "DO NOT RELY" : ""

/** A file's summary: every figure for one frequency, and a row each for a sweep. */
export function summaryLines(entries: ReadonlyArray<Entry>): string[] {
  const [first] = entries
  const distinct = (text: (entry: Entry) => string): string => [...new Set(entries.map(text))].join("; ")
  const chosen: Fact[] = [
    ["Method", distinct(methodText)],
    ["Probe", distinct(({ probe }) => probe)]
  ]
  const samples = counted(first.samples, "sample")
  if (entries.length === 1) {
    const facts = [...chosen, ...solveFacts(first), ...agreementFacts(first), ...figureFacts(first)]
    return [`${first.file}: ${formatFrequency(first.frequencyHz)}, ${samples}`, ...factLines(facts)]
  }
  const validAngles = entries.map(({ validAngleDeg }) => validAngleDeg)
  const radii = entries.map(({ diagnostics }) => diagnostics.foundRadiusMm)
  const rows = entries.map((entry) => [
    formatFrequency(entry.frequencyHz).replace(/(\.\d{4})\d+/, "$1"),
    ...figureCells([entry]),
    String(entry.warnings.length || ""),
    verdictCell([entry])
  ])
  return [
    `${first.file}: ${entries.length} frequencies, ${samples}`,
    ...factLines([
      ...chosen,
      ["Scans", first.agreement?.scans.map(({ name }) => name).join(", ")],
      ["Steps", first.steps?.map(stepText).join(", ")],
      [
        "Range",
        [
          ...new Set(
            entries.flatMap(({ diagnostics }) => (diagnostics.faults ?? []).map((fault) => summariseFault(fault).title))
          )
        ].join("; ")
      ],
      ["Antenna", radii.some(Boolean) && `radius ${spanOf(radii, 1)} mm, found from the data`],
      ["Valid angle", `${spanOf(validAngles, 1)}°`],
      [
        "Gain",
        first.gain?.gainDbi !== undefined &&
          phrase(gainMethodText(first.gain), !first.gain.mismatchCorrected && "realised")
      ],
      ["Phase about", phaseReferenceText(entries)]
    ]),
    "",
    ...tableLines(["Frequency", ...FIGURE_HEADINGS, "Warnings", "Verdict"], rows)
  ]
}
