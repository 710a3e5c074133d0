import { type Scan, type SourceModel, degrees, formatAngle, layoutOf, radiansOf } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import { type Directions, type Spectrum, directionList, thetaPhiGrid } from "@nearfar/pattern"
import { idealResponse, observe, toFixedFrame } from "@nearfar/probe"
import { Recovery } from "@nearfar/recovery"
import type { Interpolator } from "@nearfar/sampling"
import { Transform } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { ComplexPair } from "../errors.ts"
import { exactPattern } from "../exact-fields.ts"
import { type Contract, type Places, demand, demandClose, inDirections } from "./contract.ts"
import { type ScanContractOptions, leavingUnchanged, scanChecks, stageChecks } from "./scan-checks.ts"

const central = (): Directions => thetaPhiGrid(degrees(0, 40, 2.5), degrees(0, 345, 15))

const placesOf = (directions: Directions): Places => inDirections(directions, ["sx", "sy"])

function valuesOf(spectrum: Spectrum, directions: Directions = central()): ComplexPair {
  const { sx, sy } = spectrum.at(directions)
  return [sx, sy]
}

/** What every `Transform` must do. The default tolerance is −30 dB at θ ≤ 40°, which leaves room for the truncation of a small antenna's scan. */
export function transformContract<E>(
  layer: Layer.Layer<Transform, E, Recovery | SourceModel | Interpolator>,
  options: ScanContractOptions = {}
): Contract {
  const planned = Effect.fnUntraced(function* (scan: Scan) {
    const plan = yield* (yield* Transform).plan(layoutOf(scan))
    return (data: Scan): Effect.Effect<Spectrum, unknown> => {
      const voltages = toFixedFrame(data)
      return Effect.map(
        leavingUnchanged(
          voltages,
          Effect.suspend(() => plan.apply(voltages))
        ),
        ({ spectrum }) => spectrum
      )
    }
  })
  const spectrumOf = (scan: Scan): Effect.Effect<Spectrum, unknown, Transform> =>
    Effect.flatMap(planned(scan), (apply) => apply(scan))
  const wired = Layer.provide(layer, Recovery.auto())
  const briefly = scanChecks(wired, options, 1)
  return [
    scanChecks(
      wired,
      options,
      6
    )("finds the exact spectrum, in amplitude and phase", (scan, { antenna }) =>
      Effect.map(spectrumOf(scan), (spectrum) => {
        const exact = valuesOf(observe(exactPattern(antenna), idealResponse()))
        demandClose("The spectrum", valuesOf(spectrum), exact, options.toleranceDb ?? -30, placesOf(central()))
      })
    ),
    briefly("describes its spectrum, and gives it in any direction up to ±90°", (scan) =>
      Effect.map(spectrumOf(scan), (spectrum) => {
        const { frequency, validAngle, sourceRadius } = spectrum
        demand(
          frequency === scan.frequency,
          `The spectrum is at ${frequency} Hz, and the scan at ${scan.frequency} Hz.`
        )
        demand(
          validAngle > 0 && validAngle < Math.PI / 2 && sourceRadius > 0,
          `Its valid angle is ${formatAngle(validAngle)} and its source radius ${sourceRadius} m. The angle must lie between 0 and 90°, and the radius above zero.`
        )
        const { theta, phi } = thetaPhiGrid(degrees(0, 90, 7.5), degrees(0, 330, 30))
        const mirrored = directionList(
          radiansOf(theta.map((angle) => -angle).reverse()),
          radiansOf(phi.map((angle) => angle - Math.PI).reverse())
        )
        const backward = ({ re, im }: ComplexArray): ComplexArray => ({ re: re.toReversed(), im: im.toReversed() })
        const [sx, sy] = valuesOf(spectrum, mirrored)
        const listed = directionList(theta, phi)
        demandClose(
          "The spectrum at (−θ, φ − 180°)",
          [backward(sx), backward(sy)],
          valuesOf(spectrum, listed),
          -90,
          placesOf(listed)
        )
      })
    ),
    ...stageChecks(
      briefly,
      (scan) =>
        Effect.map(planned(scan), (apply) => ({
          apply: (data) => Effect.map(apply(data), (spectrum) => valuesOf(spectrum)),
          places: placesOf(central())
        })),
      -60
    )
  ]
}
