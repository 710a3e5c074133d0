import { type ComplexArray, largest, smallest, sum } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { type Coordinates, coordinateArrays, toPolar } from "./coordinates.ts"
import type { RangeFaults } from "./faults.ts"
import { InvalidScan, MissingSetting, type Warning } from "./problems.ts"
import { formatLength } from "./quantities.ts"
import { withTypedArrays } from "./sample-arrays.ts"
import { argumentFault } from "./scan-arguments.ts"
import type { Frequency, Length, Lengths } from "./units.ts"

/** How the probe turns as it moves: not at all, with the azimuth, or with the arm of a bi-polar scanner. */
export type ProbeFrame = "fixed" | "polar" | "arm"

/** The size of the antenna under test, about the origin. */
export interface AntennaSize {
  /** The semi-axis a, across the scan plane. */
  readonly radius: Length
  /** The semi-axis b, along z. */
  readonly halfHeight?: Length | undefined
}

/** The options that changed a file's values as it was read, so that advice can start from them. */
export interface ScanReading {
  readonly reverse?: ReadonlyArray<string> | undefined
  readonly scanOrigin?: readonly [Length, Length] | undefined
  readonly timeConvention?: "+jwt" | "-jwt" | undefined
  readonly swapChannels?: boolean | undefined
  readonly amplitudeExponent?: number | undefined
  readonly phaseFactor?: number | undefined
  readonly phaseUnit?: "deg" | "rad" | undefined
}

/** What `makeScan` takes. Lengths are in metres, angles in radians, and every array has one value for each sample. */
export interface ScanInput {
  readonly frequency: Frequency
  /** From the origin to the scan plane; only nominal when `z` is given. */
  readonly distance: Length
  readonly coordinates: Coordinates
  /** Each sample's true height above the origin. */
  readonly z?: Lengths | undefined
  /** The voltage with the probe's axis at azimuth ψ, in the exp(+jωt) convention. */
  readonly v1?: ComplexArray | undefined
  /** The voltage with the probe's axis at ψ + 90°. In the fixed frame either channel may be left out. */
  readonly v2?: ComplexArray | undefined
  /**
   * For channels read in separate passes: the one that each sample holds, 1 or 2, or 0 for both. The value of the
   * other is ignored, and is solved for by the transform.
   */
  readonly channel?: Uint8Array | undefined
  /** Defaults to "fixed" for Cartesian coordinates, and must be stated for the others. */
  readonly probeFrame?: ProbeFrame | undefined
  /** Needed for the "arm" frame when the coordinates are not bi-polar. */
  readonly armLength?: Length | undefined
  readonly antenna?: AntennaSize | undefined
  /** With no `antenna`: find its size from the voltages, even on a grid. This is `--aut-radius auto`. */
  readonly sizeFromData?: boolean | undefined
  /** When each sample was read, in seconds from any start. */
  readonly time?: Float64Array | undefined
  /** The file's other numeric columns, by their names, with a value for each sample. */
  readonly columns?: Readonly<Record<string, Float64Array>> | undefined
  /** Faults of the range that are known, which the pipeline takes out of the scan before it transforms it. */
  readonly faults?: RangeFaults | undefined
  /** The probe as the file states it, such as "circular-waveguide radius=10.13mm". */
  readonly probe?: string | undefined
  /** The name of the file that the scan came from. */
  readonly source?: string | undefined
  /**
   * How the file was read, by its header and the options together.
   * @internal
   */
  readonly reading?: ScanReading | undefined
  /** Each sample's line in that file, for messages. */
  readonly lines?: Uint32Array | undefined
  readonly warnings?: ReadonlyArray<Warning> | undefined
}

/** One frequency of a measurement, as it was taken. Made by `makeScan`. */
export interface Scan extends ScanInput {
  readonly _tag: "Scan"
  readonly probeFrame: ProbeFrame
  readonly warnings: ReadonlyArray<Warning>
}

/** How many samples the scan holds. */
export const sampleCount = (scan: ScanInput): number => coordinateArrays(scan.coordinates)[0].length

/** "line 12" when the scan came from a file, and "sample 4" (counted from 1) otherwise. */
export const nameSample = (lines: Uint32Array | undefined, index: number): string =>
  lines === undefined ? `sample ${index + 1}` : `line ${lines[index]}`

/** Checks that the input is a scan: finite, consistent in length, and complete. Plain arrays become typed ones. */
export const makeScan = (given: ScanInput): Effect.Effect<Scan, InvalidScan | MissingSetting> =>
  Effect.suspend((): Effect.Effect<Scan, InvalidScan | MissingSetting> => {
    const mistyped = argumentFault(given) ?? channelFault(given)
    if (mistyped !== undefined) return Effect.fail(new InvalidScan({ message: mistyped }))
    const input = withTypedArrays(given)
    const { coordinates } = input
    const armLength = coordinates.kind === "bipolar" ? coordinates.armLength : input.armLength
    const needed = { frequency: input.frequency, distance: input.distance }
    for (const [setting, value] of Object.entries(
      coordinates.kind === "bipolar" ? { ...needed, "arm-length": armLength } : needed
    )) {
      if (value === undefined)
        return Effect.fail(
          new MissingSetting({ setting, message: `The scan's ${setting} is not stated. Give --${setting}.` })
        )
    }
    const fault = settingFault(input, armLength) ?? sampleFault(input)
    if (fault !== undefined) return Effect.fail(new InvalidScan({ message: fault }))
    const probeFrame = input.probeFrame ?? (coordinates.kind === "cartesian" ? "fixed" : undefined)
    if (probeFrame === undefined) {
      const message =
        "The probe frame is not stated, and a wrong guess gives a plausible wrong pattern. Give --probe-frame " +
        "fixed (the probe co-rotates), polar (radial and azimuthal channels) or arm (the probe is bolted to the arm)."
      return Effect.fail(new MissingSetting({ setting: "probe-frame", message }))
    }
    const scan: Scan = { ...input, _tag: "Scan", probeFrame, armLength, warnings: input.warnings ?? [] }
    const frameError = frameFault(scan)
    return frameError === undefined ? Effect.succeed(scan) : Effect.fail(frameError)
  })

function channelFault({ channel, v1, v2, lines }: ScanInput): string | undefined {
  if (channel === undefined) return undefined
  if (v1 === undefined || v2 === undefined)
    return "A scan that says which channel each sample holds needs both v1 and v2."
  const wrong = channel.findIndex((value) => value !== 0 && value !== 1 && value !== 2)
  return wrong < 0
    ? undefined
    : `The channel at ${nameSample(lines, wrong)} is ${channel[wrong]}. It must be 1, 2, or 0 for both.`
}

function settingFault(input: ScanInput, armLength: Length | undefined): string | undefined {
  const positive = {
    frequency: input.frequency,
    distance: input.distance,
    "arm-length": armLength,
    "aut-radius": input.antenna?.radius
  }
  for (const [name, value] of Object.entries(positive)) {
    if (value === undefined) continue
    if (typeof value !== "number")
      return `The ${name} must be a number, in ${name === "frequency" ? "hertz" : "metres"}.`
    if (!(value > 0 && value < Infinity)) return `The ${name} must be above zero. Set --${name}.`
  }
  const halfHeight = input.antenna?.halfHeight ?? 0
  return Number.isFinite(halfHeight) && halfHeight >= 0
    ? undefined
    : "The antenna's half-height must not be negative. Set --aut-half-height."
}

function sampleFault(input: ScanInput): string | undefined {
  const count = sampleCount(input)
  if (count === 0) return "The scan holds no samples."
  if (input.v1 === undefined && input.v2 === undefined) return "The scan holds no voltages: give v1, v2 or both."
  const columns = {
    position: coordinateArrays(input.coordinates),
    height: input.z ? [input.z] : [],
    time: input.time ? [input.time] : [],
    "v1 value": input.v1 ? [input.v1.re, input.v1.im] : [],
    "v2 value": input.v2 ? [input.v2.re, input.v2.im] : []
  }
  for (const [name, arrays] of Object.entries(columns)) {
    for (const values of arrays) {
      if (values.length !== count) return `The scan has ${count} positions but ${values.length} of its ${name}s.`
      const bad = Number.isFinite(sum(values)) ? -1 : values.findIndex((value) => !Number.isFinite(value))
      if (bad >= 0)
        return `The ${name} at ${nameSample(input.lines, bad)} is ${values[bad]}. Mend or remove that sample.`
    }
  }
  // A column that nothing reads may have blanks, so only its length matters.
  const others = [["lines", input.lines], ["channel", input.channel], ...Object.entries(input.columns ?? {})] as const
  const uneven = others.find(([, values]) => values !== undefined && values.length !== count)
  return uneven && `The scan has ${count} positions but ${uneven[1]?.length} values of "${uneven[0]}".`
}

function frameFault(scan: Scan): InvalidScan | MissingSetting | undefined {
  if (scan.probeFrame === "fixed") return undefined
  if (scan.v1 === undefined || scan.v2 === undefined) {
    return new InvalidScan({
      message: `A probe in the ${scan.probeFrame} frame turns, so both channels are needed; one alone is allowed only with --probe-frame fixed.`
    })
  }
  if (scan.probeFrame === "polar" || scan.coordinates.kind === "bipolar") return undefined
  if (scan.armLength === undefined) {
    const message = "The arm frame needs the length of the arm. Give --arm-length."
    return new MissingSetting({ setting: "arm-length", message })
  }
  const { rho } = toPolar(scan.coordinates)
  const reach = Math.max(largest(rho), -smallest(rho))
  if (reach <= 2 * scan.armLength) return undefined
  return new InvalidScan({
    message: `An arm of ${formatLength(scan.armLength)} cannot reach a sample ${formatLength(reach)} from the centre. Check --arm-length.`
  })
}
