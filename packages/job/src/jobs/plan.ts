import { deg } from "@nearfar/geometry"
import { writePositions } from "@nearfar/io"
import { type ScanPlan, type ScanRequest, planScan } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { Call, Job, Work } from "../job.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, outputTo } from "../outputs.ts"
import { problemOf } from "../problems.ts"
import { filesNamedBy } from "../settings/groups/index.ts"
import { GRID_SETTINGS, PLUGIN_SETTINGS } from "../settings/groups/method.ts"
import { tableFile } from "../settings/groups/outputs.ts"
import { RANGE_SETTINGS, readOptionsOf } from "../settings/groups/reading.ts"
import { angle, oneOf } from "../settings/kinds.ts"
import { type Given, type SettingTable, decode, pickGiven, recorded, refuseAny, required } from "../settings/table.ts"
import { VERSION } from "../version.ts"

const SETTINGS = {
  "valid-angle": [angle, "the θ out to which the pattern must be valid; 60 by default"],
  path: [oneOf("bipolar", "plane-polar", "spiral", "grid"), "bipolar with --arm-length, and otherwise plane-polar"],
  out: [tableFile, "write the positions in driving order, as a scan file that lacks only its values"]
} satisfies SettingTable

const planWith = (given: Given, request: ScanRequest): Work<ScanPlan> =>
  Effect.flatMap(openSession(given), ({ use }) => use(planScan(request)))

interface Saving {
  readonly sourceModel: string
  readonly samples?: number
  readonly error?: string
}

const savingOf = (sourceModel: string, given: Given, request: ScanRequest): Work<Saving> =>
  Effect.match(planWith({ ...given, "source-model": sourceModel }, request), {
    onSuccess: ({ samples }) => ({ sourceModel, samples }),
    onFailure: (error) => ({ sourceModel, error: problemOf(error).message })
  })

export interface Planned {
  readonly request: ScanRequest
  readonly plan: ScanPlan
  /** What the same scan needs with each source model. */
  readonly savings: ReadonlyArray<Saving>
  readonly written: ReadonlyArray<string>
}

const run = ({ given }: Call): Work<Planned> =>
  Effect.gen(function* () {
    const { "valid-angle": validAngle = deg(60), out, ...flags } = decode(SETTINGS, given)
    const { armLength, probe, probeFrame, ...options } = yield* readOptionsOf(given)
    const path = flags.path ?? (armLength ? "bipolar" : "plane-polar")
    const request: ScanRequest = {
      frequency: required(options.frequency, "--frequency 10GHz"),
      distance: required(options.distance, "--distance 600mm"),
      antenna: {
        radius: required(typeof options.autRadius === "number" ? options.autRadius : undefined, "--aut-radius 500mm"),
        halfHeight: options.autHalfHeight
      },
      validAngle,
      path,
      armLength
    }
    if (path !== "bipolar" && probeFrame !== "arm") refuseAny(given, ["arm-length"], "is for --path bipolar")
    if (path === "grid") refuseAny(given, Object.keys(GRID_SETTINGS), "has no effect on --path grid")
    if (out === undefined) refuseAny(given, ["probe", "probe-frame"], "only goes into the header of --out")
    const inputs = filesNamedBy(given)
    yield* checkOutputs([out], inputs)
    const { catalogue, use } = yield* openSession(given)
    const plan = yield* use(planScan(request))
    const models = path === "grid" ? [] : [...catalogue.sourceModel.keys()]
    const savings = yield* Effect.forEach(models, (model) => savingOf(model, given, request))
    const { coordinates } = plan
    if (out !== undefined) {
      const settings = { "made-by": `nearfar ${VERSION}`, ...recorded(pickGiven(given, GRID_SETTINGS)) }
      yield* writePositions(
        out,
        { ...request, coordinates, probe, probeFrame },
        { ...(yield* outputTo(out, inputs)), settings }
      )
    }
    return { request, plan, savings, written: out === undefined ? [] : [out] }
  })

/** The fewest positions at which to measure an antenna. */
export const planJob: Job<Planned> = {
  settings: {
    "The scan": SETTINGS,
    "The measurement": RANGE_SETTINGS,
    "The nonredundant grid": { ...GRID_SETTINGS, ...PLUGIN_SETTINGS }
  },
  run
}
