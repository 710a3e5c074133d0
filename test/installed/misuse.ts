// Type tests: each marked line must fail to compile, and its unmarked twin must compile.
import { Effect, Layer } from "effect"
import {
  type Plugin,
  type ProbeResponse,
  type RecoveryPlan,
  type Scan,
  type Spectrum,
  type TransformPlan,
  type ReducedVoltages,
  Interpolator,
  Pipeline,
  Probe,
  Recovery,
  SourceModel,
  Transform,
  compensate,
  definePlugin,
  deg,
  degrees,
  figuresOfMerit,
  ludwig3,
  mm,
  nearToFar,
  toFixedFrame
} from "nearfar"
import { type Settings, transform as transformFile } from "nearfar/promises"

declare const scan: Scan
declare const spectrum: Spectrum
declare const response: ProbeResponse
declare const transform: TransformPlan
declare const recovery: RecoveryPlan
declare const reduced: ReducedVoltages

export const order = [
  transform.apply(toFixedFrame(scan)),
  // @ts-expect-error The channels are not yet turned to the fixed frame.
  transform.apply(scan),
  recovery.apply(reduced),
  // @ts-expect-error A raw voltage is given for a reduced one.
  recovery.apply(toFixedFrame(scan)),
  // @ts-expect-error A reduced voltage is given for a raw one.
  transform.apply(reduced),
  figuresOfMerit(compensate(spectrum, response)),
  // @ts-expect-error The probe is not yet compensated for.
  figuresOfMerit(spectrum),
  // @ts-expect-error The probe is compensated for twice.
  compensate(compensate(spectrum, response), response)
]

export const units = [
  ludwig3(deg(45)),
  // @ts-expect-error Degrees are given for radians.
  ludwig3(45),
  // @ts-expect-error The same, in an array.
  nearToFar(scan, { theta: Float64Array.of(0, 30), phi: degrees(0, 90, 90) }),
  Probe.circularWaveguide({ radius: mm(10) }),
  // @ts-expect-error An angle is given for a length.
  Probe.circularWaveguide({ radius: deg(10) })
]

const program = nearToFar(scan, { theta: degrees(0, 60, 1), phi: degrees(0, 90, 90) })
const sampling = Layer.merge(Interpolator.chebyshev(), SourceModel.spheroid())
const fft = Layer.provide(Transform.fft(), sampling)

export const layers = [
  Effect.runPromise(Effect.provide(program, [Layer.provide(fft, Recovery.svd()), Probe.ideal()])),
  // @ts-expect-error The FFT has no recovery.
  Effect.runPromise(Effect.provide(program, [fft, Probe.ideal()])),
  Effect.runPromise(Effect.provide(program, [Layer.provide(Transform.sources(), sampling), Probe.ideal()])),
  // @ts-expect-error There is no probe.
  Effect.runPromise(Effect.provide(program, Layer.provide(Transform.sources(), sampling))),
  // @ts-expect-error A probe is no recovery.
  Pipeline.layer({ recovery: Probe.ideal() })
]

export const plugins: Plugin[] = [
  { recovery: { mine: Recovery.banded() } },
  // @ts-expect-error A plugin's layer gives the wrong service.
  { recovery: { mine: Probe.ideal() } }
]

const wrapper = Layer.effect(
  Transform,
  Effect.map(Transform, (inner) => inner)
)

export const typed: Plugin[] = [
  definePlugin({
    recovery: {
      plain: Recovery.svd(),
      damped: { options: { damping: 1, label: "" }, layer: ({ damping }) => Recovery.banded({ damping }) },
      // @ts-expect-error The option is text.
      wrong: { options: { damping: "1" }, layer: ({ damping }) => Recovery.banded({ damping }) }
    },
    transform: {
      wrapped: { wraps: "sources", options: { passes: 2 }, layer: ({ passes }) => (passes.toFixed(), wrapper) }
    },
    step: {
      same: { before: (given) => given },
      tagged: { options: { tag: "a" }, step: ({ tag }) => ({ before: (given) => ({ ...given, source: tag.trim() }) }) }
    }
  }),
  // @ts-expect-error Only a layer that says what it wraps is given that layer.
  { transform: { wrapped: { layer: () => wrapper } } }
]

export const settings: Settings[] = [
  { autRadius: "510mm", damping: -60, theta: [0, 10], phi: "0:345:15", errorBars: true, taper: "cosine" },
  { probeFrame: "arm", reverse: ["x", "v1"], scanOrigin: ["1mm", "2mm"], addColumns: ["circular"], report: true },
  // @ts-expect-error A length needs its unit.
  { autRadius: 510 },
  // @ts-expect-error There is no such taper.
  { taper: "round" },
  // @ts-expect-error A setting is spelt as a flag.
  { "error-bars": true },
  // @ts-expect-error A switch is given as text.
  { dropOutliers: "yes" }
]

export const again = transformFile("scan.csv").then(({ warnings }) =>
  transformFile("scan.csv", { ...warnings[0].remedy })
)
