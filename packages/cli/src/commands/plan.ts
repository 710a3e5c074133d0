import { deg, formatFrequency, formatLength, toDegrees } from "@nearfar/geometry"
import { writePositions } from "@nearfar/io"
import { type ScanPlan, type ScanRequest, planScan } from "@nearfar/sampling"
import * as Effect from "effect/Effect"
import type { Call, Command, Work } from "../command.ts"
import { angle, oneOf } from "../flags/kinds.ts"
import { RANGE_FLAGS, filesNamedBy, readOptionsOf } from "../flags/reading.ts"
import { type FlagTable, type Given, decode, pickGiven, recorded, refuseAny, required } from "../flags/table.ts"
import { GRID_FLAGS, PLUGIN_FLAGS } from "../layers/flags.ts"
import { openSession } from "../layers/session.ts"
import { JSON_FLAG, checkOutputs, tableFile, wroteLine } from "../outputs.ts"
import { problemOf } from "../problems.ts"
import { print, printJson } from "../terminal/streams.ts"
import { counted, factLines, fixed, phrase, tableLines } from "../terminal/text.ts"
import { VERSION } from "../version.ts"

const FLAGS = {
  "valid-angle": [angle, "the θ out to which the pattern must be valid; 60 by default"],
  path: [oneOf("bipolar", "plane-polar", "spiral", "grid"), "bipolar with --arm-length, and otherwise plane-polar"],
  out: [tableFile, "write the positions in driving order, as a scan file that lacks only its values"],
  ...JSON_FLAG
} satisfies FlagTable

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

function summaryLines(
  { path, frequency, distance }: ScanRequest,
  plan: ScanPlan,
  savings: ReadonlyArray<Saving>
): string[] {
  const share = (samples: number | undefined): string => fixed(samples && (100 * samples) / plan.gridSamples, 0, "%")
  const isGrid = path === "grid"
  const rows = savings.map(({ sourceModel, samples, error }) => [
    sourceModel,
    fixed(samples, 0),
    share(samples),
    error?.split(". ")[0] ?? (sourceModel === "disc" ? "only for a flat aperture at z = 0" : "")
  ])
  return [
    `A ${path} scan at ${formatFrequency(frequency)}, ${formatLength(distance)} from the antenna's centre`,
    ...factLines([
      [
        "Positions",
        phrase(
          counted(plan.samples, "sample"),
          plan.rings !== undefined && counted(plan.rings, path === "spiral" ? "turn" : "ring")
        )
      ],
      ["A λ/2 grid", !isGrid && `${counted(plan.gridSamples, "sample")}; this scan has ${share(plan.samples)} of that`],
      [isGrid ? "Half-width" : "Outer radius", formatLength(plan.radius)],
      ["Valid angle", fixed(toDegrees(plan.validAngle), 1, "°")]
    ]),
    ...(isGrid ? [] : ["", ...tableLines(["Source model", "Samples", "Of the λ/2 grid", ""], rows), ""])
  ]
}

const run = ({ given }: Call): Work<void> =>
  Effect.gen(function* () {
    const { "valid-angle": validAngle = deg(60), out, json, ...flags } = decode(FLAGS, given)
    const { armLength, probe, probeFrame, ...options } = yield* readOptionsOf(given)
    const path = flags.path ?? (armLength ? "bipolar" : "plane-polar")
    const request: ScanRequest = {
      frequency: required(options.frequency, "--frequency 10GHz"),
      distance: required(options.distance, "--distance 600mm"),
      antenna: {
        radius: required(options.autRadius === "auto" ? undefined : options.autRadius, "--aut-radius 500mm"),
        halfHeight: options.autHalfHeight
      },
      validAngle,
      path,
      armLength
    }
    if (path !== "bipolar" && probeFrame !== "arm") refuseAny(given, ["arm-length"], "is for --path bipolar")
    if (path === "grid") refuseAny(given, Object.keys(GRID_FLAGS), "has no effect on --path grid")
    if (out === undefined) refuseAny(given, ["probe", "probe-frame"], "only goes into the header of --out")
    const inputs = filesNamedBy(given)
    yield* checkOutputs([out], inputs)
    const { catalogue, use } = yield* openSession(given)
    const plan = yield* use(planScan(request))
    const models = path === "grid" ? [] : [...catalogue.sourceModel.keys()]
    const savings = yield* Effect.forEach(models, (model) => savingOf(model, given, request))
    const { coordinates, radius, validAngle: reached, ...counts } = plan
    if (out !== undefined) {
      const settings = { "made-by": `nearfar ${VERSION}`, ...recorded(pickGiven(given, GRID_FLAGS)) }
      yield* writePositions(out, { ...request, coordinates, probe, probeFrame }, { inputs, settings })
    }
    if (json)
      printJson({ path, ...counts, radiusMm: 1000 * radius, validAngleDeg: toDegrees(reached), sourceModels: savings })
    else
      print([
        ...summaryLines(request, plan, savings),
        ...(out ? wroteLine([out]) : ["Give --out FILE.csv for the positions."])
      ])
  })

export const command: Command = {
  usage: "--frequency F --distance D --aut-radius R",
  about:
    "Finds the fewest positions at which to measure an antenna, and sets their number against a λ/2 grid's, for each " +
    "source model. For a sweep, plan at the highest frequency.",
  inputs: [0, 0],
  flags: {
    "The scan": FLAGS,
    "The measurement": RANGE_FLAGS,
    "The nonredundant grid": { ...GRID_FLAGS, ...PLUGIN_FLAGS }
  },
  examples: [
    "plan --frequency 10GHz --distance 600mm --aut-radius 510mm --aut-half-height 66mm --arm-length 2.4m --out positions.csv"
  ],
  run
}
