import * as Effect from "effect/Effect"
import { deg, degrees, toCartesian, toDegrees } from "../packages/geometry/src/index.ts"
import {
  difference,
  largest,
  quadPowers,
  rotatePhase,
  scaleQuad,
  seededRandom,
  toQuads
} from "../packages/numerics/src/index.ts"
import { directionList, figuresOfMerit, thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { uncertaintyBudget } from "../packages/pipeline/src/index.ts"
import { probeAzimuths } from "../packages/probe/src/index.ts"
import { throughReceiver } from "../packages/synthetic/src/faulty-receiver.ts"
import {
  addNoise,
  antennaSize,
  exactPattern,
  exciteAntenna,
  phasor,
  probeVoltages,
  sourceElement
} from "../packages/synthetic/src/index.ts"
import { change, frequency, lopsidedArray, simulate, transform } from "./scans.ts"

export const budgetOf = (result, options) => Effect.runSync(uncertaintyBudget(result, options))
export const termOf = ({ table }, code) => table.terms.find((term) => term.code === code)
export const coneOf = ({ validAngle }) => thetaPhiGrid(degrees(0, toDegrees(validAngle), 3), degrees(0, 340, 20))

const turnedAbout = (axis, angle) => (vector) => {
  const [first, second] = [(axis + 1) % 3, (axis + 2) % 3]
  const turned = [...vector]
  turned[first] = vector[first] * Math.cos(angle) - vector[second] * Math.sin(angle)
  turned[second] = vector[first] * Math.sin(angle) + vector[second] * Math.cos(angle)
  return turned
}

function turnedElements(elements, angles = []) {
  const turn = (vector) => angles.reduce((own, angle, axis) => turnedAbout(axis, angle)(own), vector)
  const turnParts = ({ re, im }) => ({ re: turn(re), im: turn(im) })
  return elements.map(({ position, electric, magnetic }) => ({
    position: turn(position),
    electric: turnParts(electric),
    magnetic: turnParts(magnetic)
  }))
}

const driven = (element, gain) => exciteAntenna({ frequency, elements: [element] }, () => gain).elements[0]

/** The ideal probe, with a crossed dipole, and a pair in one plane that lowers its pattern there by `db` at 45°. */
function probeElements({ crossPolar, patternDb = [] }) {
  const offset = 0.05
  const pairs = patternDb.flatMap((db, axis) => {
    const weight = (1 - 10 ** (-db / 20)) / (1 - Math.cos(2 * Math.PI * offset * Math.SQRT1_2))
    return [-1, 0, 1].map((side) => {
      const position = [0, 1, 2].map((own) => (own === axis ? side * offset : 0))
      return driven(sourceElement(position, "x", "electric"), side === 0 ? -weight : weight / 2)
    })
  })
  const crossed = crossPolar ? [driven(sourceElement([0, 0, 0], "y", "electric"), crossPolar)] : []
  return [sourceElement([0, 0, 0], "x", "electric"), ...crossed, ...pairs]
}

/**
 * The scan that a range with these faults records at the positions of `blank`. Each is built into the simulated range: the
 * probe is really turned, and really stands elsewhere. The scan states none of them.
 */
export function scanWith(blank, antenna, faults, noiseDb, seed = 1) {
  const { antennaTurns, probeTurns, stretch = 0, moved, cable, receiver = {}, stray = [] } = faults
  const { x, y } = toCartesian(blank.coordinates)
  const along = (axis, own) => x.map((_, i) => own(i) + (moved?.[axis]?.(x[i], y[i]) ?? 0))
  const stations = {
    x: along(0, (i) => x[i] * (1 + stretch)),
    y: along(1, (i) => y[i] * (1 + stretch)),
    z: along(2, () => blank.distance),
    psi: probeAzimuths(blank)
  }
  const mounted = { frequency, elements: [...turnedElements(antenna.elements, antennaTurns), ...stray] }
  const probe = { kind: "dipoles", elements: turnedElements(probeElements(faults), probeTurns) }
  const phases = x.map((_, i) => cable?.(x[i], y[i]) ?? 0)
  const [v1, v2] = probeVoltages(mounted, probe, stations).map((values) => rotatePhase(values, phases, 1))
  return addNoise(change(throughReceiver({ ...blank, v1, v2 }, stations, receiver)), { gaussianDb: noiseDb }, seed)
}

/** The size of the difference in each direction, once both patterns have the same phase in the beam. */
export function errorsOf(pattern, other, beam, directions) {
  const valuesOf = (source, wanted) => toQuads(source.at(wanted).eTheta, source.at(wanted).ePhi)
  const inBeam = directionList(Float64Array.of(beam.theta), Float64Array.of(beam.phi))
  const [a, b] = [valuesOf(pattern, inBeam), valuesOf(other, inBeam)]
  const lead = Math.atan2(
    a[1] * b[0] - a[0] * b[1] + a[3] * b[2] - a[2] * b[3],
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3]
  )
  const turned = valuesOf(other, directions)
  directions.theta.forEach((_, i) => scaleQuad(turned, i, Math.cos(lead), Math.sin(lead)))
  return quadPowers(difference(valuesOf(pattern, directions), turned)).map(Math.sqrt)
}

/** A range whose faults are drawn at random from its tolerances, in shapes other than those that the budget assumes. */
function randomRange(random, blank) {
  const around = (typical) => typical * 3 ** random.uniform(-1, 1)
  const tolerances = {
    probePatternTolerance: around(0.1),
    probeCrossPolarTolerance: random.uniform(-60, -40),
    probeRollTolerance: deg(around(0.2)),
    probeTiltTolerance: deg(around(0.3)),
    autPointingTolerance: deg(around(0.05)),
    autRollTolerance: deg(around(0.1)),
    distanceTolerance: around(0.01),
    flatnessTolerance: around(0.002),
    cableTolerance: deg(around(0.7)),
    echoTolerance: random.uniform(-55, -35),
    channelTolerance: { gainDb: around(0.05), phase: deg(around(0.5)) },
    driftTolerance: { gainDb: around(0.05), phase: deg(around(2)) },
    linearityTolerance: around(0.05),
    leakageTolerance: random.uniform(-75, -55),
    ...(blank.armLength ? { armLengthTolerance: around(0.02) } : { xyTolerance: around(0.003) })
  }
  const draw = (limit = 0) => (limit * random.normal()) / 1.96
  const level = (db) => db + 10 * Math.log10(Math.log(random.uniform(0, 1)) / Math.log(0.05))
  const anyPhase = () => random.uniform(-Math.PI, Math.PI)
  const both = ({ gainDb, phase }) => ({ gainDb: draw(gainDb), phase: draw(phase) })
  const reach = largest(toCartesian(blank.coordinates).x)
  // Three waves of half a cycle to one and a half across the scan, in any direction.
  const smooth = (limit) => {
    const waves = [0, 1, 2].map(() => [
      draw(limit) * Math.sqrt(2 / 3),
      (random.uniform(0.5, 1.5) * Math.PI) / reach,
      anyPhase(),
      anyPhase()
    ])
    return (x, y) =>
      waves.reduce(
        (sum, [size, rate, way, start]) =>
          sum + size * Math.cos(rate * (x * Math.cos(way) + y * Math.sin(way)) + start),
        0
      )
  }
  const [distance, flatness] = [draw(tolerances.distanceTolerance), smooth(tolerances.flatnessTolerance)]
  const turns = (tilt, roll) => [draw(tilt), draw(tilt), draw(roll)]
  const faults = {
    patternDb: [0, 1].map(() => draw(tolerances.probePatternTolerance)),
    crossPolar: phasor(10 ** (level(tolerances.probeCrossPolarTolerance) / 20), anyPhase()),
    probeTurns: turns(tolerances.probeTiltTolerance, tolerances.probeRollTolerance),
    antennaTurns: turns(tolerances.autPointingTolerance, tolerances.autRollTolerance),
    stretch: draw(tolerances.armLengthTolerance) / (blank.armLength ?? 1),
    moved: [smooth(tolerances.xyTolerance), smooth(tolerances.xyTolerance), (x, y) => distance + flatness(x, y)],
    cable: smooth(tolerances.cableTolerance),
    receiver: {
      echoDb: level(tolerances.echoTolerance),
      channelImbalance: both(tolerances.channelTolerance),
      linearDrift: both(tolerances.driftTolerance),
      receiverCompression: { lossDb: Math.abs(draw(tolerances.linearityTolerance)) },
      leakage: [0, 1].map(() => ({ gainDb: level(tolerances.leakageTolerance), phase: anyPhase() }))
    }
  }
  return { tolerances, faults }
}

const LAYOUTS = [
  { kind: "rings", armLength: 20 },
  { kind: "grid" },
  { kind: "rings" },
  { kind: "spiral", armLength: 20 }
]

/** The share of directions that the total bar covers on one random range, and the share that the result's own bar does. */
export async function coverageOn(seed) {
  const random = seededRandom(seed)
  const antenna = lopsidedArray(random.uniform(1.5, 2.5), {
    polarisation: ["x", "rhcp", { tilt: 1, ellipticity: 0.3 }][seed % 3],
    sidelobeDb: random.uniform(20, 35),
    steer: { theta: deg(random.uniform(0, 20)), phi: deg(random.uniform(0, 360)) }
  })
  const blank = simulate({
    antenna: { frequency, elements: [antenna.elements[0]] },
    size: antennaSize(antenna),
    distance: random.uniform(2.5, 3.5),
    layout: { ...LAYOUTS[seed % 4], validAngle: deg(60) },
    order: random.uniform(0, 1) < 0.5 ? { returnEvery: 25 } : {},
    seed
  })
  const { tolerances, faults } = randomRange(random, blank)
  const result = await transform(scanWith(blank, antenna, faults, random.uniform(-75, -55), seed))
  const figures = figuresOfMerit(result.pattern)
  const { pattern, table } = budgetOf(result, { ...tolerances, figures })
  const { directions, errorBound } = pattern.at(coneOf(pattern))
  const errors = errorsOf(result.pattern, exactPattern(antenna), figures.peak, directions)
  const covered = (bounds) => errors.filter((error, i) => error <= bounds[i]).length / errors.length
  const gainErrorDb = 20 * Math.log10(figures.peak.field / figuresOfMerit(exactPattern(antenna)).peak.field)
  return {
    total: covered(errorBound),
    own: covered(result.withErrorBound().at(directions).errorBound),
    holdsGain: Math.abs(gainErrorDb) <= table.total.gainDb
  }
}
