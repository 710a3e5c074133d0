import {
  type Angle,
  type Frequency,
  type Scan,
  type Warning,
  formatFrequency,
  hertz,
  layoutOf,
  parseFrequency
} from "@nearfar/geometry"
import { openFarFieldWriter, writeSweep } from "@nearfar/io"
import { extentOf } from "@nearfar/sampling"
import { type Simulation, exactPattern, planRoute, simulateScan } from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { format, parse } from "pathe"
import { checkRows, gridOf } from "../directions.ts"
import { Host } from "../host.ts"
import type { Call, Job, Work } from "../job.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, formatFor, outputTo, patternExtension } from "../outputs.ts"
import { DIRECTION_SETTINGS } from "../settings/groups/directions.ts"
import { filesNamedBy } from "../settings/groups/index.ts"
import { GRID_SETTINGS, PLUGIN_SETTINGS } from "../settings/groups/method.ts"
import { tableFile } from "../settings/groups/outputs.ts"
import { SIMULATION_GROUPS, SIMULATION_SETTINGS } from "../settings/groups/simulation.ts"
import { parseRange, where } from "../settings/kinds.ts"
import {
  STANDARD_OUTPUT,
  type SettingTable,
  decode,
  kind,
  path,
  pickGiven,
  recorded,
  refuseAny,
  required
} from "../settings/table.ts"
import { simulationOf } from "../simulation/build.ts"
import { VERSION } from "../version.ts"

const frequencies = where(
  kind("A:B:STEP", "", (text) => parseRange(text, parseFrequency)),
  "a list such as 9GHz,10GHz or a range such as 8GHz:12GHz:1GHz, of at most 10,000",
  (values) => values.length <= 10_000 && values.every((value) => value > 0)
)

const SETTINGS = {
  out: [tableFile, "the scan file to write"],
  exact: [path("FILE"), "the exact far field, in any pattern format; by default NAME.exact.csv beside the scan"],
  frequencies: [frequencies, "make a sweep, with the antenna and the positions sized for its highest frequency"]
} satisfies SettingTable

export interface Simulated {
  readonly elements: number
  /** At the highest frequency. */
  readonly scan: Scan
  readonly frequencies: ReadonlyArray<Frequency>
  readonly validAngle: Angle
  readonly written: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<Warning>
}

const simulate = ({ given }: Call): Work<Simulated> =>
  Effect.gen(function* () {
    const host = yield* Host
    const flags = decode(SETTINGS, given)
    const out = required(flags.out, "--out scan.csv")
    if (out === STANDARD_OUTPUT) required(flags.exact, "--exact exact.csv")
    const { dir, name } = parse(out)
    const exact = flags.exact ?? format({ dir, name, ext: ".exact.csv" })
    const inputs = filesNamedBy(given)
    if (flags.frequencies) refuseAny(given, ["frequency"], "is for one frequency, and --frequencies for a sweep")
    const swept = [...new Set(flags.frequencies)].sort((a, b) => a - b).map(hertz)
    const sizedAt = swept.at(-1)
    const base = simulationOf(given, sizedAt && { sizedAt, frequency: sizedAt })
    const grid = gridOf(given)
    yield* patternExtension(exact, undefined)
    yield* checkOutputs([out, exact], inputs)

    const model = yield* simulateScan(base)
    const all = sizedAt ? swept : [model.frequency]
    const { validAngle } = extentOf(layoutOf(model))
    const directions = grid.within({ ...exactPattern(base.antenna), validAngle })
    checkRows(directions, all.length)
    const route = yield* planRoute(base)
    const atSamePositions = (index: number): Simulation => ({
      ...simulationOf(given, { sizedAt: model.frequency, frequency: all[index] }),
      size: model.antenna,
      route,
      positionErrors: { ...base.positionErrors, jitter: undefined },
      seed: (base.seed ?? 1) + 1e9 * (index + 1)
    })
    const settings = {
      "made-by": `nearfar ${VERSION}`,
      ...recorded(pickGiven(given, SIMULATION_SETTINGS, GRID_SETTINGS))
    }
    yield* host.whileWriting
    const writer = yield* openFarFieldWriter(exact, {
      ...(yield* outputTo(exact, inputs)),
      settings,
      frequencies: all.length,
      format: formatFor(exact, undefined)
    })
    const scanAt = Effect.fnUntraced(function* (index: number) {
      const simulation = index === all.length - 1 ? undefined : atSamePositions(index)
      host.announce(`Summing the exact far field at ${formatFrequency(all[index])}`)
      yield* writer.write(exactPattern((simulation ?? base).antenna).at(directions))
      yield* host.breathe
      return simulation ? yield* simulateScan(simulation) : model
    })
    yield* writeSweep(out, { frequencies: all, scanAt }, { ...(yield* outputTo(out, inputs)), settings })
    const warnings = yield* writer.finish
    return {
      elements: base.antenna.elements.length,
      scan: model,
      frequencies: all,
      validAngle,
      written: [out, exact],
      warnings
    }
  })

/** Writes a synthetic scan and its exact far field. */
export const simulateJob: Job<Simulated> = {
  settings: {
    Outputs: SETTINGS,
    ...SIMULATION_GROUPS,
    "The grid that the scanner follows": { ...GRID_SETTINGS, ...PLUGIN_SETTINGS },
    "Directions of the exact far field": DIRECTION_SETTINGS
  },
  run: (call) =>
    Effect.flatMap(openSession(pickGiven(call.given, GRID_SETTINGS, PLUGIN_SETTINGS)), ({ use }) => use(simulate(call)))
}
