import { formatAngle, formatFrequency, formatLength, toDegrees } from "@nearfar/geometry"
import { type Cell, readScan, writeTable } from "@nearfar/io"
import { amplitudeDb, largest, pairPower } from "@nearfar/numerics"
import { describeBasis, figuresOfMerit } from "@nearfar/pattern"
import { type Services, nearToFar } from "@nearfar/pipeline"
import { type Hologram, hologramOf } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import { onAxis } from "../directions.ts"
import { Host } from "../host.ts"
import type { Call, Job, Work } from "../job.ts"
import { idleFlagWarnings } from "../layers/choose.ts"
import { withProbeFound } from "../layers/probe.ts"
import { openSession } from "../layers/session.ts"
import { checkOutputs, inputsOf, loadReport, outputTo, writePlot } from "../outputs.ts"
import { naming, wrongCall } from "../problems.ts"
import { CORRECTION_SETTINGS } from "../settings/groups/corrections.ts"
import { LAYER_SETTINGS } from "../settings/groups/method.ts"
import { plotFile, tableFile } from "../settings/groups/outputs.ts"
import { SCAN_GROUPS, readOptionsOf } from "../settings/groups/reading.ts"
import { basis } from "../settings/groups/results.ts"
import { spacingOrStep, withSpacingAlone } from "../settings/groups/steps.ts"
import { forwardAngle, length, signedLength, where } from "../settings/kinds.ts"
import { probeFileOf } from "../settings/probe-text.ts"
import { type SettingTable, decode } from "../settings/table.ts"
import { type Entry, findingsOf } from "../transform/entry.ts"
import { provenance } from "../transform/provenance.ts"
import { type Warned, warningFields } from "../warnings.ts"

const SETTINGS = {
  out: [tableFile, "write the field at each point as CSV"],
  plot: [plotFile, "draw the co-polar amplitude and phase as .svg or .png"],
  z: [signedLength, "the plane's height above the antenna's centre; 0 by default"],
  "half-width": [length, "how far the grid runs each way; by default a little past the antenna"],
  step: [length, "between points; by default at most λ/2"],
  within: [forwardAngle, "only plane waves up to this θ count; by default the valid angle"],
  basis: [
    where(basis, "x, y, a tilt in degrees, rhcp or lhcp", ({ kind }) => kind !== "theta-phi"),
    "the co-polar basis: x, y, a tilt, rhcp or lhcp; by default found from the beam"
  ]
} satisfies SettingTable

const COLUMNS = [
  "x_mm",
  "y_mm",
  "ex_re",
  "ex_im",
  "ey_re",
  "ey_im",
  "co_level_db",
  "co_phase_deg",
  "cross_level_db",
  "cross_phase_deg"
]

function* rowsOf({ x, y, ex, ey, co, cross }: Hologram): Iterable<Cell[]> {
  const peak = Math.sqrt(largest(pairPower(co, cross)))
  const millimetres = (value: number): number => Number((1000 * value).toFixed(9))
  for (let i = 0; i < x.length * y.length; i++) {
    const polar = [co, cross].flatMap(({ re, im }) => [
      Math.max(-300, amplitudeDb(Math.hypot(re[i], im[i]) / peak)),
      toDegrees(Math.atan2(im[i], re[i]))
    ])
    yield [
      millimetres(x[i % x.length]),
      millimetres(y[Math.floor(i / x.length)]),
      ex.re[i],
      ex.im[i],
      ey.re[i],
      ey.im[i],
      ...polar
    ]
  }
}

export interface Projected {
  /** As `--json` prints it. */
  readonly entry: Warned &
    Pick<Entry, "steps"> &
    Readonly<Record<"file" | "method" | "basis", string>> &
    Readonly<Record<"frequencyHz" | "zMm" | "pointsASide" | "resolutionMm" | "withinDeg", number>>
  readonly hologram: Hologram
  readonly written: ReadonlyArray<string>
}

const project = (call: Call, asked: string): Work<Projected, Services> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { given } = call
    const [file] = call.inputs
    const { out, plot, "half-width": halfWidth, ...options } = decode(SETTINGS, withSpacingAlone(given))
    if (out === undefined && plot === undefined)
      return yield* wrongCall("Give --plot FILE.png, --out FILE.csv or both.")
    yield* checkOutputs([out, plot], inputsOf(call))
    const scan = withProbeFound(yield* readScan(file, yield* readOptionsOf(given)), given)
    const inputs = [...inputsOf(call), probeFileOf(scan.probe) ?? file]
    const result = yield* naming(file)(nearToFar(scan, onAxis()))
    host.announce("Projecting back")
    const hologram = yield* naming(file)(hologramOf(result.pattern, { ...options, halfWidth }))
    const { x, z, within, resolution } = hologram
    const facts = {
      z: formatLength(z),
      within: formatAngle(within),
      resolution: formatLength(resolution),
      basis: describeBasis(hologram.basis)
    }
    if (plot !== undefined) {
      const markings = {
        antennaRadius: result.scan.antenna?.radius,
        beam: figuresOfMerit(result.pattern).peak
      }
      yield* writePlot(plot, (yield* loadReport).hologramFigure(hologram, markings), inputs)
    }
    if (out !== undefined) {
      yield* host.whileWriting
      const settings = {
        "nearfar-hologram": "1",
        frequency: formatFrequency(scan.frequency),
        ...provenance(scan, { method: result.method, ...findingsOf(result) }, given),
        ...facts
      }
      yield* writeTable(out, { columns: COLUMNS, rows: rowsOf(hologram), settings }, yield* outputTo(out, inputs))
    }
    const warnings = [...result.warnings, ...idleFlagWarnings(asked, given, result), ...hologram.warnings]
    const entry = {
      file,
      frequencyHz: scan.frequency,
      method: result.method,
      zMm: 1000 * z,
      pointsASide: x.length,
      resolutionMm: 1000 * resolution,
      withinDeg: toDegrees(within),
      basis: facts.basis,
      steps: findingsOf(result).steps,
      ...warningFields(warnings)
    }
    return { entry, hologram, written: [out, plot].filter((each) => each !== undefined) }
  })

/** From one scan to the field at the aperture, or on any plane. */
export const hologramJob: Job<Projected> = {
  settings: {
    Hologram: {
      ...SETTINGS,
      step: [spacingOrStep(length), `${SETTINGS.step[1]}. Or the name of a step, as in transform`]
    },
    Method: LAYER_SETTINGS,
    "Faults of the range": CORRECTION_SETTINGS,
    ...SCAN_GROUPS
  },
  run: (call) => Effect.flatMap(openSession(call.given), ({ use, method }) => use(project(call, method)))
}
