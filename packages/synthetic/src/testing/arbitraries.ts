import { toDigits } from "@nearfar/numerics"
import * as fc from "fast-check"
import type { AntennaCase, GeometryCase, PositionErrorsCase, ScanCase } from "../cases.ts"

export type Range = readonly [low: number, high: number]

/** Round numbers, which shrink towards zero, or towards the end of the range that is nearer to it. */
export const inSteps = ([low, high]: Range, step: number): fc.Arbitrary<number> =>
  fc
    .integer({ min: Math.ceil(low / step - 1e-9) + 0, max: Math.floor(high / step + 1e-9) })
    .map((count) => toDigits(count * step, 10))

const plain = <Shape>(fields: { [Key in keyof Shape]: fc.Arbitrary<Shape[Key]> }): fc.Arbitrary<Shape> =>
  fc.record(fields, { noNullPrototype: true }) as fc.Arbitrary<Shape>

export interface AntennaLimits {
  /** In wavelengths. Default 1 to 5. */
  readonly radius?: Range | undefined
  /** Default 40. */
  readonly steerDeg?: number | undefined
  /** Default 0.2; 0 for flat antennas only. */
  readonly curvature?: number | undefined
  /** Default all three kinds. */
  readonly elements?: ReadonlyArray<AntennaCase["element"]> | undefined
}

/** Shrinks to a small, flat, uniform, x-polarised ring array that looks along z. */
export const antennaCases = ({
  radius = [1, 5],
  steerDeg = 40,
  curvature = 0.2,
  elements = ["huygens", "electric", "magnetic"]
}: AntennaLimits = {}): fc.Arbitrary<AntennaCase> =>
  plain<AntennaCase>({
    shape: fc.constantFrom("rings", "rectangle"),
    radius: inSteps(radius, 0.1),
    curvature: fc.oneof({ withCrossShrink: true }, fc.constant(0), inSteps([-curvature, curvature], 0.01)),
    element: fc.constantFrom(...elements),
    tiltDeg: inSteps([0, 175], 5),
    ellipticity: inSteps([-1, 1], 0.25),
    steerDeg: inSteps([0, steerDeg], 1),
    steerPhiDeg: inSteps([0, 355], 5),
    tapered: fc.boolean(),
    offsetX: inSteps([-0.3, 0.3], 0.1),
    offsetY: inSteps([-0.3, 0.3], 0.1)
  })

export interface GeometryLimits {
  /** Default all four. The first is the one shrunk to. */
  readonly layouts?: ReadonlyArray<GeometryCase["layout"]> | undefined
  /** In wavelengths. Default 3 to 6. */
  readonly clearance?: Range | undefined
  /** Default 55 to 70. */
  readonly validAngleDeg?: Range | undefined
}

/** Random frequencies, layouts, distances and probe frames, within the limits. */
export const geometryCases = ({
  layouts = ["rings", "grid", "scattered", "spiral"],
  clearance = [3, 6],
  validAngleDeg = [55, 70]
}: GeometryLimits = {}): fc.Arbitrary<GeometryCase> =>
  plain<GeometryCase>({
    frequencyGHz: fc.constantFrom(10, 0.9, 2.45, 28, 94),
    layout: fc.constantFrom(...layouts),
    clearance: inSteps(clearance, 0.5),
    validAngleDeg: inSteps(validAngleDeg, 1),
    probeFrame: fc.constantFrom("fixed", "polar", "arm")
  })

/** The largest of each. By default a quarter of a step in ξ and φ, and none in z. */
export type PositionErrorLimits = Partial<PositionErrorsCase>

/** Random sizes of position error, from none up to the limits. */
export const positionErrorCases = ({
  radial = 0.25,
  azimuthal = 0.25,
  height = 0
}: PositionErrorLimits = {}): fc.Arbitrary<PositionErrorsCase> =>
  plain<PositionErrorsCase>({
    radial: inSteps([0, radial], 0.01),
    azimuthal: inSteps([0, azimuthal], 0.01),
    height: inSteps([0, height], 0.01)
  })

/** Levels of Gaussian noise in dB, shrinking to the quietest. */
export const noiseLevels = ([low, high]: Range = [-80, -40]): fc.Arbitrary<number> =>
  inSteps([0, high - low], 1).map((above) => low + above)

export interface ScanLimits extends AntennaLimits, GeometryLimits {
  readonly errors?: PositionErrorLimits | undefined
  /** No noise when left out. */
  readonly noiseDb?: Range | undefined
}

/** Whole measurements, for `simulationOf`. A grid stays regular in x and y. */
export const scanCases = (limits: ScanLimits = {}): fc.Arbitrary<ScanCase> =>
  plain<ScanCase>({
    antenna: antennaCases(limits),
    geometry: geometryCases(limits),
    errors: positionErrorCases(limits.errors),
    noiseDb: limits.noiseDb === undefined ? fc.constant(undefined) : noiseLevels(limits.noiseDb),
    seed: fc.integer({ min: 0, max: 999 })
  }).map((drawn) =>
    drawn.geometry.layout === "grid" ? { ...drawn, errors: { ...drawn.errors, radial: 0, azimuthal: 0 } } : drawn
  )
