import type { Scan, Warning } from "@nearfar/geometry"
import { readTouchstone } from "@nearfar/io"
import type { FiguresOfMerit } from "@nearfar/pattern"
import {
  type AbsoluteGain,
  type GainOptions,
  type NearToFarResult,
  type ProbeTable,
  type Services,
  absoluteGain
} from "@nearfar/pipeline"
import { parseProbe } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import type { Work } from "../job.ts"
import { type Table, readTable } from "../layers/probe.ts"
import { wrongCall } from "../problems.ts"
import { GAIN_SETTINGS, type NetworkFile } from "../settings/groups/gain.ts"
import { optionName } from "../settings/option-names.ts"
import { probeFileOf } from "../settings/probe-text.ts"
import { type Given, decode } from "../settings/table.ts"
import { openStandard } from "./standard.ts"

export interface Gain {
  readonly found: Omit<AbsoluteGain, "warnings">
  /** The probe that the standard's scan names. */
  readonly probe: string | undefined
  readonly warnings: ReadonlyArray<Warning>
}

export type GainFinder = (result: NearToFarResult, figures: FiguresOfMerit, isSweep: boolean) => Work<Gain, Services>

const ONE_STANDARD_GAIN: Warning = {
  code: "one-standard-gain",
  message: "One --standard-gain is used at every frequency. Give a list, as in 8GHz=15.1,12GHz=17.6."
}

const ONE_PROBE_GAIN: Warning = {
  code: "one-probe-gain",
  message: "One --probe-gain is used at every frequency. Give a list, as in 8GHz=5.6,12GHz=7.4."
}

const oneReading = (flag: string): Warning => ({
  code: "one-reading",
  message: `One ${flag} is used at every frequency, but a reading holds only at its own. Give a list, as in 8GHz=-12,12GHz=-14.`
})

/** The settings under the library's names, with each Touchstone file read. */
const optionsOf = Effect.fnUntraced(function* (flags: Readonly<Record<string, unknown>>) {
  const options: Record<string, unknown> = {}
  for (const [name, value] of Object.entries(flags)) {
    const { file, port } = hasProperty(value, "file") ? (value as NetworkFile) : {}
    const network = file === undefined ? undefined : yield* readTouchstone(file)
    options[optionName(name)] = port === undefined ? (network ?? value) : { network, port }
  }
  return options as GainOptions
})

/** The table of the probe that each scan names. A file is read once. */
function probeTables(): (scan: Scan) => Work<ProbeTable> {
  let table: Table | undefined
  return Effect.fnUntraced(function* ({ probe, frequency }: Scan) {
    const spec = probe !== undefined && probeFileOf(probe) !== undefined ? yield* parseProbe(probe) : undefined
    if (spec?.kind !== "tabulated")
      return yield* wrongCall(
        "--probe-gain pattern needs a tabulated probe. For any other, give its gain in dBi.",
        "probe-gain"
      )
    if (table?.file !== spec.file) table = yield* readTable(spec.file, frequency)
    const { fields, isUndated } = table
    return { patterns: isUndated ? fields.map((field) => ({ ...field, frequency })) : fields, axis: spec.axis }
  })
}

export const gainFinder = (given: Given): Work<GainFinder> =>
  Effect.gen(function* () {
    const { standard: file, "probe-gain": probeGain, ...flags } = decode(GAIN_SETTINGS, given)
    const options = yield* optionsOf(flags)
    const standardAt = file === undefined ? undefined : yield* openStandard(file, given)
    const tableOf = probeTables()
    const ofSweep = [
      ...(typeof options.standardGain === "number" ? [ONE_STANDARD_GAIN] : []),
      ...(typeof probeGain === "number" ? [ONE_PROBE_GAIN] : []),
      // A through of 0 dB says that the scan is calibrated, which holds at every frequency.
      ...(typeof options.through === "number" && options.through !== 0 ? [oneReading("--through")] : []),
      ...(typeof options.probePower === "number" ? [oneReading("--probe-power")] : [])
    ]
    return Effect.fnUntraced(function* (result: NearToFarResult, figures: FiguresOfMerit, isSweep: boolean) {
      const standard = standardAt && (yield* standardAt(figures.frequency))
      const { warnings, ...found } = yield* absoluteGain(result, {
        ...options,
        figures,
        standard: standard?.figures,
        probeGain: probeGain === "pattern" ? yield* tableOf(result.scan) : probeGain
      })
      return {
        found,
        probe: standard?.probe,
        warnings: [...(isSweep ? ofSweep : []), ...(standard?.warnings ?? []), ...warnings]
      }
    })
  })
