import { type Length, deg, metres, wavelengthOf } from "@nearfar/geometry"
import { writePositions } from "@nearfar/io"
import { RING_ORDERS, type ScanRequest } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { Call, Job, Work } from "../job.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, outputTo } from "../outputs.ts"
import { type AcceptedPlan, acceptedPlan } from "../plan/accepted.ts"
import { problemOf, wrongCall } from "../problems.ts"
import { filesNamedBy } from "../settings/groups/index.ts"
import { GRID_SETTINGS, PLUGIN_SETTINGS } from "../settings/groups/method.ts"
import { tableFile } from "../settings/groups/outputs.ts"
import { RANGE_SETTINGS, readOptionsOf } from "../settings/groups/reading.ts"
import { ORDER_SETTINGS } from "../settings/groups/simulated-faults.ts"
import { angle, length, oneOf } from "../settings/kinds.ts"
import {
  type Given,
  STANDARD_OUTPUT,
  type SettingTable,
  decode,
  kind,
  pickGiven,
  recorded,
  refuseAny,
  required
} from "../settings/table.ts"
import { VERSION } from "../version.ts"

const SETTINGS = {
  "valid-angle": [angle, "the θ out to which the pattern must be valid; 60 by default"],
  path: [oneOf("bipolar", "plane-polar", "spiral", "grid"), "bipolar with --arm-length, and otherwise plane-polar"],
  out: [tableFile, "write the positions in driving order, as a scan file that lacks only its values"]
} satisfies SettingTable

const ROUTE_SETTINGS = {
  "ring-order": [
    oneOf(...RING_ORDERS),
    "rings alternate in direction (the default), run on past 360° for a rotary joint, or each rewind to 0°"
  ],
  "return-every": ORDER_SETTINGS["return-every"],
  tie: ORDER_SETTINGS.tie
} satisfies SettingTable

const SECOND_SETTINGS = {
  "second-distance": [
    kind("LENGTH|auto", `auto, or ${length.expected}`, (text): Length | "auto" | undefined =>
      text.trim() === "auto" ? "auto" : length.parse(text)
    ),
    "also plan a scan at this distance, for transform --add-scan; auto is λ/4 further, which cancels the probe's echo"
  ]
} satisfies SettingTable

function secondRequest(request: ScanRequest, wanted: Length | "auto" | undefined): ScanRequest | undefined {
  if (wanted === undefined) return undefined
  return {
    ...request,
    distance: wanted === "auto" ? metres(request.distance + wavelengthOf(request.frequency) / 4) : wanted
  }
}

/** "positions.csv" has "positions-2.csv" beside it. */
function secondFile(out: string): string {
  if (out === STANDARD_OUTPUT) throw wrongCall("--second-distance gives two files, so --out must name one.", "out")
  return out.replace(/(\.[^./\\]*)?$/, "-2$1")
}

const planWith = (given: Given, request: ScanRequest): Work<AcceptedPlan> =>
  Effect.flatMap(openSession(given), ({ use }) => use(acceptedPlan(request)))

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
  readonly plan: AcceptedPlan
  /** The scan at the second distance. */
  readonly second?: Pick<Planned, "request" | "plan"> | undefined
  /** What the same scan needs with each source model. */
  readonly savings: ReadonlyArray<Saving>
  readonly written: ReadonlyArray<string>
}

const run = ({ given }: Call): Work<Planned> =>
  Effect.gen(function* () {
    const {
      "valid-angle": validAngle = deg(60),
      out,
      ...flags
    } = decode({ ...SETTINGS, ...ROUTE_SETTINGS, ...SECOND_SETTINGS }, given)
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
      armLength,
      ringOrder: flags["ring-order"],
      returnEvery: flags["return-every"],
      tie: flags.tie
    }
    if (path !== "bipolar" && probeFrame !== "arm") refuseAny(given, ["arm-length"], "is for --path bipolar")
    if (path === "grid") refuseAny(given, [...Object.keys(GRID_SETTINGS), "ring-order"], "has no effect on --path grid")
    if (out === undefined) refuseAny(given, ["probe", "probe-frame"], "only goes into the header of --out")
    const inputs = filesNamedBy(given)
    const further = secondRequest(request, flags["second-distance"])
    const requests = further ? [request, further] : [request]
    const files = out === undefined ? [] : further ? [out, secondFile(out)] : [out]
    yield* checkOutputs(files, inputs)
    const { catalogue, use } = yield* openSession(given)
    const plans = yield* Effect.forEach(requests, (each) => use(acceptedPlan(each)))
    const models = path === "grid" ? [] : [...catalogue.sourceModel.keys()]
    const savings = yield* Effect.forEach(models, (model) => savingOf(model, given, request))
    const settings = { "made-by": `nearfar ${VERSION}`, ...recorded(pickGiven(given, GRID_SETTINGS, ROUTE_SETTINGS)) }
    for (const [i, file] of files.entries()) {
      const positions = { ...requests[i], coordinates: plans[i].coordinates, probe, probeFrame }
      yield* writePositions(file, positions, { ...(yield* outputTo(file, inputs)), settings })
    }
    return { request, plan: plans[0], second: further && { request: further, plan: plans[1] }, savings, written: files }
  })

/** The fewest positions at which to measure an antenna. */
export const planJob: Job<Planned> = {
  settings: {
    "The scan": SETTINGS,
    "The route, and checks on the range": { ...ROUTE_SETTINGS, ...SECOND_SETTINGS },
    "The measurement": RANGE_SETTINGS,
    "The nonredundant grid": { ...GRID_SETTINGS, ...PLUGIN_SETTINGS }
  },
  run
}
