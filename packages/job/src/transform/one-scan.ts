import type { Frequency, Scan, Warning } from "@nearfar/geometry"
import { amplitudeDb, largest } from "@nearfar/numerics"
import { type FarField, type FiguresOfMerit, figuresOfMerit, referPhase } from "@nearfar/pattern"
import {
  type NearToFarResult,
  directionWarnings,
  namesWrongSetUp,
  planNearToFar,
  uncertaintyBudget
} from "@nearfar/pipeline"
import type { Figure, ReportSection } from "@nearfar/report"
import * as Effect from "effect/Effect"
import { type Reach, gridOf, onAxis } from "../directions.ts"
import { type Handler, Host } from "../host.ts"
import type { Call, Work } from "../job.ts"
import { idleFlagWarnings } from "../layers/choose.ts"
import { type Session, openSession } from "../layers/session.ts"
import { loadReport } from "../outputs.ts"
import { asksForGain } from "../settings/groups/gain.ts"
import { RESULT_SETTINGS } from "../settings/groups/results.ts"
import { tolerancesOf } from "../settings/groups/tolerances.ts"
import { type Given, decode } from "../settings/table.ts"
import { distinctWarnings } from "../warnings.ts"
import { NO_BUDGET } from "./budget.ts"
import { type Entry, entryOf } from "./entry.ts"
import { phaseReferenceOf } from "./phase-reference.ts"
import type { Planner } from "./plans.ts"

export interface ScanTask {
  readonly scan: Scan
  /** Its place in its file's sweep. */
  readonly index: number
  readonly count: number
  readonly highestFrequency: Frequency
  /** From the file's first result, so that all share one default grid. */
  readonly reach: Reach | undefined
  readonly wants: Readonly<Record<"field" | "section" | "figure" | "budget", boolean>>
}

/** Plain data that holds on to nothing of the solve. */
export interface ScanResult {
  readonly entry: Entry
  readonly warnings: ReadonlyArray<Warning>
  readonly figures: FiguresOfMerit
  readonly reach: Reach
  readonly field: FarField | undefined
  readonly section: ReportSection | undefined
  readonly figure: Figure | undefined
  /** The probe that the gain standard's scan names. */
  readonly standardProbe: string | undefined
}

export type ScanHandler = Handler<ScanTask, ScanResult>

const noErrorBars = ({ method }: NearToFarResult): Warning => ({
  code: "no-error-bars",
  message: `There are no error bars: the ${method} method cannot tell the noise from the field in these data.${
    method === "sources" ? "" : " The source fit can: give --aut-radius and --method sources."
  }`
})

function worstBoundDb({ errorBound, directions, validAngle }: FarField, peak: number): number | undefined {
  const inside = errorBound?.filter((_, i) => Math.abs(directions.theta[i]) <= (validAngle ?? Infinity))
  return inside?.length ? amplitudeDb(largest(inside) / peak) : undefined
}

/** From one scan to everything that the flags ask of it. */
export const makeScanHandler = (session: Session, given: Given, planner: Planner = planNearToFar): Work<ScanHandler> =>
  Effect.gen(function* () {
    const host = yield* Host
    const flags = decode(RESULT_SETTINGS, given)
    const tolerances = tolerancesOf(given)
    const { positionUncertainty } = tolerances
    const wantsBound = flags["error-bars"] === true || Object.keys(tolerances).length > 0
    const isToleranced = Object.keys(tolerances).some((name) => name !== "positionUncertainty")
    const grid = gridOf(given)
    const findGain = asksForGain(given)
      ? yield* session.use((yield* Effect.promise(() => import("./gain.ts"))).gainFinder(given))
      : undefined
    const join =
      given["add-scan"] === undefined
        ? undefined
        : yield* session.use((yield* Effect.promise(() => import("./added-scans.ts"))).scanJoiner(given))

    return Effect.fnUntraced(function* ({ scan, index, count, wants, ...task }: ScanTask) {
      const alone = Effect.flatMap(planner(scan, index), (plan) => plan.apply(scan, grid.fixed ?? onAxis()))
      const result = yield* join?.(scan, alone) ?? alone
      const { sourceRadius, validAngle } = result.pattern
      const reach = task.reach ?? { frequency: task.highestFrequency, sourceRadius, validAngle }
      host.announce("Finding the figures of merit")
      const found = figuresOfMerit(result.pattern, { basis: flags.basis, plane: flags.plane })
      // An odd pattern is only a symptom of a wrong set-up, and the user should hear the one cause.
      const figures = namesWrongSetUp(result.warnings) ? { ...found, warnings: [] } : found
      const gain = findGain && (yield* findGain(result, figures, count > 1))
      const reference = phaseReferenceOf(given, figures)
      const wantsBudget = wantsBound || wants.section || wants.budget
      if (wantsBudget) host.announce("Drawing up the uncertainty budget")
      const budget = wantsBudget ? yield* uncertaintyBudget(result, { ...tolerances, figures }) : undefined
      const bounded = wantsBound ? (budget?.pattern ?? result.withErrorBound?.({ positionUncertainty })) : undefined
      const pattern = bounded ?? result.pattern

      host.announce(bounded ? "Finding the error bars" : "Evaluating the pattern")
      const isEvaluated = grid.fixed !== undefined && bounded === undefined
      const isWanted = wants.field || grid.isAsked || bounded !== undefined
      const field = isEvaluated ? result.farField : isWanted ? pattern.at(grid.within(reach)) : undefined
      const own = [
        ...idleFlagWarnings(session.method, given, result),
        ...(gain?.warnings ?? []),
        ...(reference?.warnings ?? []),
        ...(wantsBound && bounded === undefined ? [noErrorBars(result)] : []),
        ...((wants.budget || isToleranced) && figures.peak && !budget ? [NO_BUDGET] : [])
      ]
      const warnings = [...result.warnings, ...(field ? directionWarnings(field) : []), ...figures.warnings, ...own]
      const further = {
        gainDbi: gain?.found.gainDbi,
        gain: gain?.found,
        phaseReference: reference?.entry,
        errorBoundDb: field && worstBoundDb(field, figures.peak?.field ?? NaN),
        budget: budget?.table
      }

      const report = wants.section || wants.figure ? yield* loadReport : undefined
      if (report) host.announce("Drawing")
      const kind = flags["plot-kind"]
      const crossPolar = scan.v1 !== undefined && scan.v2 !== undefined
      const drawing = { figures, crossPolar, polar: kind === "polar", phi: flags["plot-cuts"] }
      const noted = {
        figures,
        gain: gain?.found,
        phaseReference: reference?.point,
        positionUncertainty,
        budget,
        warnings,
        sweep: { index, count }
      }
      return {
        entry: entryOf(result, figures, further, warnings),
        warnings: distinctWarnings(warnings),
        figures,
        reach,
        standardProbe: gain?.probe,
        field: wants.field ? field && (reference ? referPhase(field, reference.point) : field) : undefined,
        section: wants.section ? report?.reportSection(result, noted) : undefined,
        figure: wants.figure ? report?.[kind === "uv" ? "uvFigure" : "cutsFigure"](pattern, drawing) : undefined
      }
    }, session.use)
  })

/** For a worker thread that takes some of a sweep's frequencies. */
export const scanHandler = ({ given }: Call): Work<ScanHandler> =>
  Effect.flatMap(openSession(given), (session) => makeScanHandler(session, given))
