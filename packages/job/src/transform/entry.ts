import { type Verdict, type Warning, sampleCount, toDegrees, verdictOn } from "@nearfar/geometry"
import { type Direction, type FiguresOfMerit, type Lobe, describeBasis } from "@nearfar/pattern"
import {
  type Agreement,
  type BudgetTable,
  type GainFindings,
  type NearToFarResult,
  type StepRecord,
  agreementOf
} from "@nearfar/pipeline"
import type { Outlier } from "@nearfar/transform"
import { type Warned, distinctWarnings, warningFields } from "../warnings.ts"
import type { PhaseReferenceEntry } from "./phase-reference.ts"

interface Bearing {
  readonly thetaDeg: number
  readonly phiDeg: number
}

export type LobeEntry = Bearing & { readonly levelDb: number }

/** One frequency of one file, as `--json` prints it. A figure that does not exist is left out. */
export interface Entry extends Warned {
  readonly verdict: Verdict
  readonly file: string
  readonly frequencyHz: number
  readonly samples: number
  readonly method: string
  readonly reason: string
  readonly probe: string
  readonly validAngleDeg: number
  readonly peak?: (Bearing & { readonly field: number }) | undefined
  readonly directivityDbi?: number | undefined
  readonly gainDbi?: number | undefined
  /** The realised gain, efficiency and EIRP, and what they were found from. */
  readonly gain?: GainFindings | undefined
  readonly powerOutsideValidAngle?: number | undefined
  readonly planes: ReadonlyArray<{
    readonly phiDeg: number
    readonly widthDeg?: number | undefined
    readonly firstSidelobe?: LobeEntry | undefined
  }>
  readonly firstSidelobe?: LobeEntry | undefined
  readonly highestSidelobe?: LobeEntry | undefined
  readonly basis: string
  readonly crossPolarAtPeakDb?: number | undefined
  readonly highestCrossPolar?: LobeEntry | undefined
  readonly polarisation?:
    | { readonly axialRatioDb: number; readonly sense: string; readonly tiltDeg: number }
    | undefined
  readonly phaseCentre?: Readonly<Record<"xMm" | "yMm" | "zMm" | "residualDeg", number>> | undefined
  readonly phaseReference?: PhaseReferenceEntry | undefined
  /** The largest 95% bound inside the valid angle, over the beam's peak. */
  readonly errorBoundDb?: number | undefined
  /** Worked out only for error bars, a report or a table of it. */
  readonly budget?: BudgetTable | undefined
  readonly diagnostics: Omit<NearToFarResult["diagnostics"], "ringSpread" | "foundRadius" | "outliers"> & {
    readonly outliers?:
      | ReadonlyArray<Omit<Outlier, "x" | "y"> & Partial<Record<"xMm" | "yMm", number | undefined>>>
      | undefined
    readonly ringSpreadMm?: number | undefined
    /** The antenna's radius, when it was found from the data. */
    readonly foundRadiusMm?: number | undefined
  }
  /** How well the scans agree, when several were joined. `samples`, `method` and `diagnostics` are then the first one's. */
  readonly agreement?: Agreement | undefined
  /** The steps that ran, in order, with their options and what each found. */
  readonly steps?: ReadonlyArray<StepRecord> | undefined
}

export const bearingOf = ({ theta, phi }: Direction): Bearing => ({
  thetaDeg: toDegrees(theta),
  phiDeg: toDegrees(phi)
})

const lobeOf = (lobe: Lobe | undefined): LobeEntry | undefined => lobe && { levelDb: lobe.levelDb, ...bearingOf(lobe) }

/** What the transform and the steps found on the way. */
export function findingsOf({ diagnostics, steps = [] }: NearToFarResult): Pick<Entry, "diagnostics" | "steps"> {
  const { ringSpread, foundRadius, ...found } = diagnostics
  return {
    diagnostics: {
      ...found,
      outliers: found.outliers?.map(({ x, y, ...rest }) => ({ ...rest, xMm: x && 1000 * x, yMm: y && 1000 * y })),
      ringSpreadMm: ringSpread && 1000 * ringSpread,
      foundRadiusMm: foundRadius && 1000 * foundRadius
    },
    steps: steps.length > 0 ? steps : undefined
  }
}

/** Of many frequencies or files. `told` holds their warnings, as the user is told them. */
export function verdictOver(entries: Iterable<Entry>, told: ReadonlyArray<Warning>): Verdict {
  // An entry from the ledger or a shard of an earlier release has no verdict, and its codes in `told` decide.
  for (const { verdict } of entries) if (verdict?.grade === "unsound") return verdict
  return verdictOn(distinctWarnings(told))
}

export function entryOf(
  result: NearToFarResult,
  figures: FiguresOfMerit,
  further: Pick<Entry, "gainDbi" | "gain" | "phaseReference" | "errorBoundDb" | "budget">,
  warnings: ReadonlyArray<Warning>
): Entry {
  const { peak, polarisation, phaseCentre: centre } = figures
  const { scan, method, reason, probe, pattern } = result
  // With one channel these would show only the zeros that stand for the other.
  const ofBothChannels = scan.v1 &&
    scan.v2 && {
      crossPolarAtPeakDb: figures.crossPolarAtPeakDb,
      highestCrossPolar: lobeOf(figures.highestCrossPolar),
      polarisation: polarisation && {
        axialRatioDb: polarisation.axialRatioDb,
        sense: polarisation.sense,
        tiltDeg: toDegrees(polarisation.tilt)
      }
    }
  return {
    verdict: verdictOn(distinctWarnings(warnings)),
    file: scan.source ?? "",
    frequencyHz: scan.frequency,
    samples: sampleCount(scan),
    method,
    reason,
    probe,
    validAngleDeg: toDegrees(pattern.validAngle),
    peak: peak && { ...bearingOf(peak), field: peak.field },
    directivityDbi: figures.directivityDbi,
    ...further,
    powerOutsideValidAngle: figures.powerOutsideValidAngle,
    planes: figures.planes.map(({ plane, width, firstSidelobe }) => ({
      phiDeg: toDegrees(plane),
      widthDeg: width && toDegrees(width),
      firstSidelobe: lobeOf(firstSidelobe)
    })),
    firstSidelobe: lobeOf(figures.firstSidelobe),
    highestSidelobe: lobeOf(figures.highestSidelobe),
    basis: describeBasis(figures.basis),
    ...ofBothChannels,
    phaseCentre: centre && {
      xMm: 1000 * centre.x,
      yMm: 1000 * centre.y,
      zMm: 1000 * centre.z,
      residualDeg: toDegrees(centre.residual)
    },
    agreement: agreementOf(result),
    ...findingsOf(result),
    ...warningFields(warnings)
  }
}
