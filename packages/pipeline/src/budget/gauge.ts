import { deg, rad, radiansOf, toDegrees, wavenumberOf } from "@nearfar/geometry"
import { type Quads, clamp, fromQuads, largest, quadPower, sum, tabulate } from "@nearfar/numerics"
import {
  type Direction,
  type Directions,
  type FiguresOfMerit,
  beamCut,
  componentsIn,
  directionList,
  thetaPhiGrid
} from "@nearfar/pattern"
import { NEPERS_PER_DB } from "../range/values.ts"
import { type Spread, farFieldOf, rootsOf } from "../spread/spread.ts"
import { type Sampled, radiusOf } from "./covariance.ts"
import { CIRCULAR_95, type Mode, NORMAL_95, type Subject, scaled } from "./modes.ts"

/** What some errors do to the figures, with 95% confidence. A figure that the pattern lacks is undefined. */
export interface Effects {
  readonly gainDb: number
  readonly beamDeg: number | undefined
  readonly sidelobeDb: number | undefined
  /** These two are amplitudes over the beam's peak. */
  readonly crossPolar: number | undefined
  readonly pattern: number
}

/** Reads errors in the few directions that decide the figures, and on cuts through the valid angle. */
export interface Gauge {
  readonly directions: Directions
  readonly sample: (mode: Mode) => Sampled
  /** A random error of the sound scan's spectrum. */
  readonly sampleSpread: (spread: Spread) => Sampled[]
  readonly effectsOf: (errors: ReadonlyArray<Sampled>) => Effects
  /** The `pattern` of those alone. */
  readonly largestOf: (errors: ReadonlyArray<Sampled>) => number
}

/** The directions begin with the beam, the sidelobe, and a pair about the beam in each of `PLANES`. */
const [BEAM, SIDELOBE, PAIRS] = [0, 1, 2]
const PLANES = [0, 90, 45].map((plane) => deg(plane))
const DECIDING = PAIRS + 2 * PLANES.length
/** The pairs lie this share of a lobe's width from the beam, where its top is still a parabola. */
const STEP_IN_LOBES = 0.02
const [POINTS_A_LOBE, LEAST_CONES, MOST_CONES, HALF_CUTS] = [3, 20, 300, 8]
/** A scan with no valid angle still has a beam to judge. */
const NARROWEST = deg(1)
/** Noise is as likely in quadrature as in phase, so less of it counts than of a signal whose worst phase is taken. */
const NOISE_IN_PHASE = NORMAL_95 / (Math.SQRT2 * CIRCULAR_95)

type Complex = readonly [re: number, im: number]

/** conj(F)·e in one direction. Twice its real part is the change of power. */
function product(field: Quads, error: Quads, i: number): Complex {
  let re = 0
  let im = 0
  for (let at = 4 * i; at < 4 * i + 4; at += 2) {
    re += field[at] * error[at] + field[at + 1] * error[at + 1]
    im += field[at] * error[at + 1] - field[at + 1] * error[at]
  }
  return [re, im]
}

const combined = (...terms: ReadonlyArray<readonly [number, Complex]>): Complex => [
  sum(terms.map(([weight, [re]]) => weight * re)),
  sum(terms.map(([weight, [, im]]) => weight * im))
]

/** The root-sum-square of a real figure's changes, each of which is the real part of `changeOf` for the mode's phase. */
const spread = (errors: ReadonlyArray<Sampled>, changeOf: (error: Sampled) => Complex): number =>
  Math.hypot(
    ...errors.map((error) => {
      const [re, im] = changeOf(error)
      return error.phase === "known" ? re : Math.hypot(re, im) * (error.phase === "random" ? NOISE_IN_PHASE : 1)
    })
  )

function directionsFor(
  { pattern }: Subject,
  beam: Direction,
  sidelobe: Direction
): { directions: Directions; step: number } {
  const lobe = Math.min(1, Math.PI / (wavenumberOf(pattern.frequency) * pattern.sourceRadius))
  const [step, widest] = [STEP_IN_LOBES * lobe, Math.max(NARROWEST, pattern.validAngle)]
  const cones = clamp(Math.ceil((POINTS_A_LOBE * widest) / lobe), LEAST_CONES, MOST_CONES)
  const lists = [
    ...PLANES.map((plane) => beamCut(beam, plane, radiansOf([step, -step]))),
    // The cuts take in the z axis, where leakage and a round scan's truncation come to a focus.
    thetaPhiGrid(
      radiansOf(tabulate(cones + 1, (i) => (widest * i) / cones)),
      radiansOf(tabulate(HALF_CUTS, (i) => rad(beam.phi + (2 * Math.PI * i) / HALF_CUTS)))
    )
  ]
  const [theta, phi] = (["theta", "phi"] as const).map((angle) => [
    beam[angle],
    sidelobe[angle],
    ...lists.flatMap((list) => [...list[angle]])
  ])
  return {
    directions: directionList(radiansOf(theta.map((angle) => Math.min(Math.PI / 2, angle))), radiansOf(phi)),
    step
  }
}

export function gaugeFor(subject: Subject, beam: Direction, { highestSidelobe, basis }: FiguresOfMerit): Gauge {
  const { directions, step } = directionsFor(subject, beam, highestSidelobe ?? beam)
  const field = subject.field(directions)
  const powerAt = (i: number): number => quadPower(field, i)
  const relative = (values: Quads, i: number): Complex => combined([1 / powerAt(i), product(field, values, i)])

  // The beam moves by the slope of the change in power, over the curvature of the power itself.
  const [first, second, diagonal] = PLANES.map(
    (_, i) => 2 * powerAt(BEAM) - powerAt(PAIRS + 2 * i) - powerAt(PAIRS + 2 * i + 1)
  )
  const mixed = diagonal - (first + second) / 2
  const determinant = first * second - mixed ** 2
  const slope = ({ deciding }: Sampled, plane: number): Complex =>
    combined(
      [step, product(field, deciding, PAIRS + 2 * plane)],
      [-step, product(field, deciding, PAIRS + 2 * plane + 1)]
    )
  const beamMove = (errors: ReadonlyArray<Sampled>, plane: number): number =>
    spread(errors, (error) =>
      combined(
        [[second, first][plane] / determinant, slope(error, plane)],
        [-mixed / determinant, slope(error, 1 - plane)]
      )
    )

  const crossAtBeam = (values: Quads): Complex => {
    const [eTheta, ePhi] = fromQuads(values.subarray(0, 4))
    const own = directionList(radiansOf([beam.theta]), radiansOf([beam.phi]))
    const { re, im } = componentsIn(
      { _tag: "FarField", frequency: subject.scan.frequency, directions: own, eTheta, ePhi },
      basis
    ).cross
    return [re[0], im[0]]
  }
  // An error that only scales the whole field leaves the cross-polar level as it was.
  const [crossRe, crossIm] = crossAtBeam(field)
  const crossChange = ({ deciding, atBeam }: Sampled): Complex =>
    combined([1, crossAtBeam(deciding)], [-atBeam.re, [crossRe, crossIm]], [-atBeam.im, [-crossIm, crossRe]])

  const sampled = (values: Quads, deciding: Quads, phase: Mode["phase"]): Sampled => {
    const [re, im] = relative(deciding, BEAM)
    return { values, deciding, phase, atBeam: { re, im } }
  }
  const few = directionList(
    radiansOf(directions.theta.slice(0, DECIDING)),
    radiansOf(directions.phi.slice(0, DECIDING))
  )

  const largestOf: Gauge["largestOf"] = (errors) => largest(radiusOf(errors, field)) / subject.peak

  return {
    directions,
    largestOf,
    sample({ at, size, phase }) {
      const values = scaled(at(directions), size)
      return sampled(values, values.subarray(0, 4 * DECIDING), phase)
    },
    sampleSpread({ covarianceAt, instancesAt }) {
      const [instances, none] = [instancesAt(few), new Float64Array(4 * DECIDING)]
      const size = CIRCULAR_95 / Math.sqrt(instances.length)
      return [
        ...rootsOf(covarianceAt(directions)).map((root) =>
          sampled(scaled(farFieldOf(subject.sound, root, directions), CIRCULAR_95), none, "random")
        ),
        ...instances.map((instance) =>
          sampled(new Float64Array(0), scaled(farFieldOf(subject.sound, instance, few), size), "random")
        )
      ]
    },
    effectsOf: (errors) => ({
      gainDb: spread(errors, ({ atBeam }) => [atBeam.re, atBeam.im]) / NEPERS_PER_DB,
      beamDeg: first > 0 && determinant > 0 ? toDegrees(Math.max(beamMove(errors, 0), beamMove(errors, 1))) : undefined,
      sidelobeDb:
        highestSidelobe &&
        spread(errors, ({ deciding }) => combined([1, relative(deciding, SIDELOBE)], [-1, relative(deciding, BEAM)])) /
          NEPERS_PER_DB,
      crossPolar: subject.scan.v1 && subject.scan.v2 && Math.hypot(...errors.flatMap(crossChange)) / subject.peak,
      pattern: largestOf(errors)
    })
  }
}
