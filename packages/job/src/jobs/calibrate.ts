import { type Warning, faultSettings } from "@nearfar/geometry"
import { readSweep, writeFileAtomically } from "@nearfar/io"
import { type FaultFinding, type Services, describeFault, namesWrongSetUp } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import { Host } from "../host.ts"
import type { Call, Job, Work } from "../job.ts"
import { calibrateSweep } from "../layers/corrections.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, inputsOf, outputTo } from "../outputs.ts"
import { badData, naming } from "../problems.ts"
import { CORRECTION_SETTINGS } from "../settings/groups/corrections.ts"
import { LAYER_SETTINGS } from "../settings/groups/method.ts"
import { SCAN_GROUPS, readOptionsOf } from "../settings/groups/reading.ts"
import { type SettingTable, decode, path } from "../settings/table.ts"
import { VERSION } from "../version.ts"
import { distinctWarnings } from "../warnings.ts"

const SETTINGS = {
  out: [path("FILE"), "write the scanner's values as a job file, in YAML, or in JSON for a name that ends in .json"]
} satisfies SettingTable

export interface Calibrated {
  /** The scanner's values, as a job file writes them. It is empty if none stands out. */
  readonly settings: Readonly<Record<string, string>>
  /** The same, with their uncertainties. */
  readonly scanner: ReadonlyArray<FaultFinding>
  /** Faults that change with frequency or with time, at the highest frequency. They are not written. */
  readonly receiver: ReadonlyArray<FaultFinding>
  readonly warnings: ReadonlyArray<Warning>
  readonly written: ReadonlyArray<string>
}

function jobText(out: string, source: string, { settings, scanner }: Pick<Calibrated, "settings" | "scanner">): string {
  if (out.toLowerCase().endsWith(".json")) return `${JSON.stringify(settings, undefined, 2)}\n`
  const remarks = [
    `The scanner of ${JSON.stringify(source)}, as nearfar ${VERSION} found it. Give this file as --job with its later scans.`,
    ...(scanner.length > 0 ? scanner.map(describeFault) : ["No misalignment or lag stands out."])
  ]
  const entries = Object.entries(settings).map(([key, value]) => `${key}: ${value}`)
  return [...remarks.map((remark) => `# ${remark}`), ...(entries.length > 0 ? entries : ["{}"]), ""].join("\n")
}

const calibrate = (call: Call): Work<Calibrated, Services> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { given } = call
    const [file] = call.inputs
    const { out } = decode(SETTINGS, given)
    yield* checkOutputs([out], inputsOf(call))
    const sweep = yield* naming(file)(readSweep(file, yield* readOptionsOf(given)))
    // The whole of each value is wanted, so any that the scan states is set aside.
    const unstated = (index: number) =>
      Effect.map(sweep.scanAt(index), (scan) => {
        const { armZero: _, radialZero: __, axisMiss: ___, positionLag: ____, ...faults } = scan.faults ?? {}
        return { ...scan, faults }
      })
    host.announce("Finding the scanner's faults")
    const { faults, findings, scans } = yield* naming(file)(
      calibrateSweep({ frequencies: sweep.frequencies, scanAt: unstated }, given)
    )
    const warnings = distinctWarnings(scans.flatMap((scan) => scan.warnings))
    if (namesWrongSetUp(warnings)) {
      const cause = warnings.find((warning) => namesWrongSetUp([warning]))
      return yield* naming(file)(
        Effect.fail(badData(`The scanner cannot be calibrated from this scan. ${cause?.message}`))
      )
    }
    const found = { settings: faultSettings(faults), scanner: findings }
    if (out !== undefined) {
      yield* host.whileWriting
      yield* writeFileAtomically(out, jobText(out, file, found), yield* outputTo(out, inputsOf(call)))
    }
    const ofReceiver = ({ code, status }: FaultFinding): boolean =>
      status === "corrected" && code !== "misaligned" && code !== "lag"
    const receiver = scans[scans.length - 1].diagnostics.faults?.filter(ofReceiver) ?? []
    return { ...found, receiver, warnings, written: out === undefined ? [] : [out] }
  })

/** From a scan, of one frequency or many, to the zero, miss and lag of the scanner that took it. */
export const calibrateJob: Job<Calibrated> = {
  settings: {
    Outputs: SETTINGS,
    Method: { ...LAYER_SETTINGS, "cable-phase": CORRECTION_SETTINGS["cable-phase"] },
    ...SCAN_GROUPS
  },
  run: (call) => Effect.flatMap(openSession({ ...call.given, correct: "auto" }), ({ use }) => use(calibrate(call)))
}
