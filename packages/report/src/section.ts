import {
  type Frequency,
  type Length,
  type Warning,
  formatFrequency,
  layoutOf,
  metres,
  toDegrees,
  verdictOn
} from "@nearfar/geometry"
import { largest, smallest } from "@nearfar/numerics"
import { type FiguresOfMerit, type Position, describeBasis, figuresOfMerit } from "@nearfar/pattern"
import {
  type GainFindings,
  type NearToFarResult,
  type UncertaintyBudget,
  agreementOf,
  summariseAgreement,
  uncertaintyBudget
} from "@nearfar/pipeline"
import { hologramOf } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { budgetOf } from "./budget-rows.ts"
import { type Subject, boundedWithin, centreOf, closeCuts, cutsOf, principalCuts } from "./cuts.ts"
import { type Findings, furtherFigures, gainRows, keyFigures, scanFacts, transformFacts } from "./facts.ts"
import { hologramPanels, uvPanels } from "./maps.ts"
import { significant } from "./plot/markup.ts"
import { pack } from "./plot/packing.ts"
import { faultRows, rangeGroups } from "./range-panels.ts"
import { samplePanels } from "./sample-maps.ts"
import { verdictOf, worstBoundOf } from "./verdict.ts"
import type { Grade, MapGroup, Summary, View } from "./view.ts"

export interface SectionOptions {
  /** They are worked out unless given. */
  readonly figures?: FiguresOfMerit | undefined
  /** From `gainByComparison`. */
  readonly gainDbi?: number | undefined
  /** From `absoluteGain`, in place of `gainDbi`. */
  readonly gain?: GainFindings | undefined
  /** The point given to `referPhase`, to be recorded. */
  readonly phaseReference?: Position | undefined
  /** For the error band: the standard deviation of each coordinate of a sample. */
  readonly positionUncertainty?: Length | undefined
  /** From `uncertaintyBudget`. By default it is drawn up with no tolerance but `positionUncertainty`. */
  readonly budget?: UncertaintyBudget | undefined
  /** Warnings to show with the result's and the figures'. Those of the output grid are shown only if they are here. */
  readonly warnings?: ReadonlyArray<Warning> | undefined
  /** This result's place in a sweep, from 0. A long sweep then skips maps that the report would not keep. */
  readonly sweep?: { readonly index: number; readonly count: number } | undefined
}

/** The figures that a sweep plots and tabulates. Angles are in degrees and levels in dB. */
export type Trend = Readonly<
  Partial<
    Record<
      | "directivity"
      | "gain"
      | "realisedGain"
      | "efficiency"
      | "eirp"
      | "theta"
      | "width"
      | "otherWidth"
      | "firstSidelobe"
      | "highestSidelobe"
      | "crossPolar"
      | "axialRatio"
      | "edge"
      | "residual"
      | "bound",
      number | undefined
    >
  >
>

/** One frequency of a report, as small plain data that holds on to nothing of the result. Its parts are not an API. */
export interface ReportSection {
  readonly _tag: "ReportSection"
  readonly frequency: Frequency
  readonly source?: string | undefined
  readonly grade: Grade
  readonly warningCodes: ReadonlyArray<string>
  readonly trend: Trend
  readonly view: View
}

const MOST_WITH_MAPS = 32

/** The report does not show the output grid, and greys the invalid region of its own plots. */
function concernsReport({ code }: Warning, { farField, pattern }: NearToFarResult): boolean {
  if (code !== "probe-blind") return code !== "past-valid-angle"
  const { probeBlind, directions } = farField
  return probeBlind?.some((blind, i) => blind > 0 && Math.abs(directions.theta[i]) <= pattern.validAngle) ?? true
}

/** Whether an index is among at most `kept` that are spread evenly over `count`, both ends included. */
export function isAmongSpread(index: number, count: number, kept: number): boolean {
  if (count <= kept || index === 0) return true
  const stride = (count - 1) / (kept - 1)
  return Math.round(Math.round(index / stride) * stride) === index
}

/** One result's part of a report, as plain data for `renderReport`. */
export function reportSection(result: NearToFarResult, options: SectionOptions = {}): ReportSection {
  const { scan, pattern, diagnostics } = result
  const { gain, gainDbi = gain?.gainDbi, phaseReference, positionUncertainty, sweep } = options
  const figures = options.figures ?? figuresOfMerit(pattern)
  const subject: Subject = { pattern, figures, crossPolar: scan.v1 !== undefined && scan.v2 !== undefined }
  const budget = options.budget ?? Effect.runSync(uncertaintyBudget(result, { figures, positionUncertainty }))
  const bounded = budget?.pattern ?? (figures.peak && result.withErrorBound?.({ positionUncertainty }))
  const plans = principalCuts(figures)
  const lobes = [
    figures.highestSidelobe,
    figures.highestCrossPolar,
    figures.firstSidelobe,
    ...figures.planes.map((plane) => plane.firstSidelobe)
  ].flatMap((lobe) => lobe ?? [])
  const widest = Math.max(pattern.validAngle, ...lobes.map(({ theta }) => Math.abs(theta)))
  const shown = bounded ? boundedWithin(pattern, bounded, widest) : pattern
  const { cuts, bounds } = cutsOf({ ...subject, pattern: shown }, [...plans, ...closeCuts(figures)], lobes)
  const findings: Findings = {
    ...subject,
    gainDbi,
    gain,
    phaseReference,
    total: budget?.table.total,
    boundAt: (lobe) => bounds?.[lobes.indexOf(lobe)]
  }
  const all = [
    ...result.warnings.filter((warning) => concernsReport(warning, result)),
    ...figures.warnings,
    ...(options.warnings ?? [])
  ]
  const warnings = [...new Map(all.map(({ code, message, grave }) => [message, { code, message, grave }])).values()]
  const [grade, bound] = [verdictOn(warnings).grade, worstBoundOf(cuts)]
  const agreement = agreementOf(result)
  const summary: Summary = {
    label: formatFrequency(scan.frequency),
    grade,
    verdict: verdictOf(warnings, pattern.validAngle, budget?.table, bound),
    budget: budget && budgetOf(budget.table),
    figures: keyFigures(findings),
    warnings,
    cutsNote: cutsNoteOf(figures),
    tables: [
      { title: "Further figures", rows: furtherFigures(findings) },
      { title: "Gain and power", rows: gainRows(findings) },
      { title: agreement ? "First scan" : "Scan", rows: scanFacts(result) },
      { title: "Transform", rows: transformFacts(result, positionUncertainty) },
      { title: "Joined scans", rows: agreement ? summariseAgreement(agreement) : [] },
      { title: "Faults of the range", rows: faultRows(result) }
    ].filter(({ rows }) => rows.length > 0)
  }
  const [width, otherWidth] = figures.planes.map((plane) => plane.width && toDegrees(plane.width))
  return {
    _tag: "ReportSection",
    frequency: scan.frequency,
    source: scan.source,
    grade,
    warningCodes: [...new Set(warnings.map(({ code }) => code))],
    trend: {
      directivity: figures.directivityDbi,
      gain: gainDbi,
      realisedGain: gain?.mismatchCorrected ? gain.realisedGainDbi : undefined,
      efficiency: gain?.efficiency && 100 * gain.efficiency,
      eirp: gain?.eirpDbm,
      theta: figures.peak && toDegrees(figures.peak.theta),
      width,
      otherWidth,
      firstSidelobe: figures.firstSidelobe?.levelDb,
      highestSidelobe: figures.highestSidelobe?.levelDb,
      crossPolar: subject.crossPolar ? figures.highestCrossPolar?.levelDb : undefined,
      axialRatio: subject.crossPolar ? figures.polarisation?.axialRatioDb : undefined,
      edge: diagnostics.edgeLevelDb,
      residual: diagnostics.residualDb,
      bound
    },
    view: {
      summary: pack(summary),
      cuts: pack({ whole: cuts.slice(0, plans.length), close: cuts.slice(plans.length) }),
      ...(isAmongSpread(sweep?.index ?? 0, sweep?.count ?? 1, MOST_WITH_MAPS) && {
        faults: rangeGroups(result, subject),
        maps: mapsOf(result, subject)
      })
    }
  }
}

function cutsNoteOf(figures: FiguresOfMerit): string {
  const path =
    centreOf(figures).theta === 0
      ? "Negative θ is the opposite side, φ + 180°."
      : "Each cut is a great circle through the beam, with 0° at its point nearest the z axis."
  return `Levels are over the beam's peak, and the basis is ${describeBasis(figures.basis)}. ${path}`
}

function mapsOf(result: NearToFarResult, subject: Subject): MapGroup[] {
  const fitted = result.residual
    ? "The residual is each sample less the fitted field; it should look like noise."
    : "This method fits no model to the samples, so there is no residual."
  return [
    {
      title: "Pattern over u and v",
      note: "Levels are over the beam's peak. The pale rim is beyond the valid angle.",
      panels: uvPanels(subject)
    },
    {
      title: "Measured samples",
      note: `Each point shows its nearest sample, and levels are over the strongest sample. ${fitted}`,
      panels: samplePanels(result, subject.figures.basis)
    },
    hologramGroup(result, subject)
  ]
}

/** About a shade of the picture, at the bottom of its scale. */
const HOLOGRAM_TOLERANCE = 2e-4

function hologramGroup({ scan }: NearToFarResult, { pattern, figures }: Subject): MapGroup {
  const title = "Hologram"
  const { x, y } = layoutOf(scan)
  // With no size stated, the antenna can be anywhere under the scan.
  const halfWidth = scan.antenna ? undefined : metres(Math.max(largest(x), largest(y), -smallest(x), -smallest(y)))
  return Effect.runSync(
    Effect.match(hologramOf(pattern, { basis: figures.basis, halfWidth, tolerance: HOLOGRAM_TOLERANCE }), {
      onFailure: ({ message }) => ({ title, note: message, panels: [] }),
      onSuccess: (hologram) => ({
        title,
        note:
          `The field projected back to the plane through the origin. It resolves ${significant(1000 * hologram.resolution, 3)} mm. ` +
          "The phase is about its mean, and blank where the field is weak.",
        panels: hologramPanels(hologram, { antennaRadius: scan.antenna?.radius, beam: centreOf(figures) })
      })
    })
  )
}
