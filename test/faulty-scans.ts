import { deg, degrees, toDegrees } from "../packages/geometry/src/index.ts"
import {
  difference,
  largest,
  modulo,
  pairPower,
  powerDb,
  quadPowers,
  scaleQuad,
  seededRandom,
  smallest,
  sum,
  toQuads
} from "../packages/numerics/src/index.ts"
import { thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { driftAt, exactPattern, peakVoltage } from "../packages/synthetic/src/index.ts"
import { lopsidedArray } from "./scans.ts"

/** Lengths are in wavelengths, which are metres at the tests' frequency. */
const SCANNERS = [
  { name: "bi-polar", layout: { kind: "rings", armLength: 25 }, probeFrame: "arm" },
  { name: "plane-polar", layout: { kind: "rings" }, probeFrame: "polar" },
  { name: "grid", layout: { kind: "grid", step: 0.45 }, probeFrame: "fixed" },
  { name: "bi-polar, fixed probe", layout: { kind: "rings", armLength: 25 }, probeFrame: "fixed" }
]

/** A random antenna on a random scanner, sound and with a random half of the faults that the scanner can have. */
export function randomRange(seed) {
  const random = seededRandom(seed)
  const signed = (low, high) => Math.sign(random.uniform(-1, 1)) * random.uniform(low, high)
  const maybe = (applies, fault) => (random.uniform(0, 1) < 0.5 && applies ? fault : {})
  const { name, layout, probeFrame } = SCANNERS[seed % SCANNERS.length]
  const isGrid = name === "grid"
  const antenna = lopsidedArray(isGrid ? random.uniform(1.2, 2) : random.uniform(2, 4), {
    polarisation: { tilt: deg(random.uniform(0, 180)), ellipticity: random.uniform(-1, 1) },
    steer: { theta: deg(random.uniform(0, 20)), phi: deg(random.uniform(0, 360)) },
    sidelobeDb: random.uniform(20, 35)
  })
  const tie = isGrid && random.uniform(0, 1) < 0.5
  const sound = {
    antenna,
    distance: random.uniform(3, isGrid ? 3.5 : 5),
    layout: { ...layout, validAngle: deg(isGrid ? 55 : 62) },
    probeFrame,
    positionErrors: isGrid ? {} : { radial: 0.2, azimuthal: 0.3 },
    order: { alternate: true, ...(tie ? { tie } : { returnEvery: Math.round(random.uniform(20, 50)) }) },
    noise: { gaussianDb: random.uniform(-72, -55) },
    seed
  }
  const leak = () => ({ gainDb: random.uniform(-55, -42), phase: deg(random.uniform(-180, 180)) })
  const faults = {
    ...maybe(true, {
      linearDrift: { gainDb: signed(0, 0.3), phase: deg(signed(4, 15)) },
      cyclicDrift: { gainDb: signed(0, 0.1), phase: deg(signed(0, 3)), cycles: random.uniform(0.5, 2) }
    }),
    ...maybe(true, { leakage: [leak(), leak()] }),
    ...maybe(probeFrame !== "fixed", { channelImbalance: { gainDb: signed(0.1, 0.5), phase: deg(signed(1, 5)) } }),
    ...maybe(true, { receiverCompression: { lossDb: random.uniform(0.2, 0.6) } }),
    ...maybe(!isGrid, {
      ...(layout.armLength ? { armZero: signed(0.02, 0.06) / layout.armLength } : { radialZero: signed(0.02, 0.06) }),
      axisMiss: signed(0.01, 0.05)
    }),
    ...maybe(true, { positionLag: signed(0.01, 0.05) })
  }
  return { name, sound, faulty: { ...sound, faults } }
}

/** The simulated drift at each reading: the gain in dB, and the phase in degrees. */
function trueDrift(faults, count) {
  const factors = Array.from({ length: count }, (_, i) => driftAt(faults, i, count))
  return {
    gainDb: factors.map(({ re, im }) => powerDb(re * re + im * im)),
    phaseDeg: factors.map(({ re, im }) => toDegrees(Math.atan2(im, re)))
  }
}

/** The true value of each number in a finding, by its name. `sound` is the same scan without its faults. */
function trueValues({ faults = {} }, { measured, range }, sound) {
  const toMeasuredPeak = 2 * powerDb(peakVoltage(sound) / peakVoltage(measured))
  const { leakage = [], channelImbalance: imbalance } = faults
  const drift = trueDrift(faults, measured.v1.re.length)
  const rows = Array.from(range.drift()?.readings.moments ?? [], (reading) => Math.round(reading) - 1)
  const swing = (values) => largest(rows.map((i) => values[i])) - smallest(rows.map((i) => values[i]))
  return {
    "gain swing": swing(drift.gainDb),
    "phase swing": swing(drift.phaseDeg),
    ...Object.fromEntries(
      leakage.flatMap(({ gainDb, phase }, c) => [
        [`v${c + 1} level`, gainDb + toMeasuredPeak],
        [`v${c + 1} phase`, toDegrees(phase)]
      ])
    ),
    gain: imbalance?.gainDb ?? 0,
    phase: toDegrees(imbalance?.phase ?? 0),
    loss: faults.receiverCompression?.lossDb ?? 0,
    "arm zero": toDegrees(faults.armZero ?? 0),
    "radial zero": 1000 * (faults.radialZero ?? 0),
    "axis miss": 1000 * (faults.axisMiss ?? 0),
    lag: 1000 * (faults.positionLag ?? 0)
  }
}

/** Each found value's distance from the true one, over its stated uncertainty. An upper limit gives 0 or Infinity. */
export function valueErrors(simulation, result, sound) {
  const truth = trueValues(simulation, result, sound)
  const quantities = (result.diagnostics.faults ?? []).flatMap((fault) => fault.quantities)
  return quantities.map(({ name, value, uncertainty, unit }) => {
    if (name.endsWith(" below")) return [name, truth[name.replace(" below", "")] < value ? 0 : Infinity]
    const error = value - truth[name]
    return [name, Math.abs(unit === "deg" ? modulo(error + 180, 360) - 180 : error) / uncertainty]
  })
}

const SIMULATED_AS = {
  drift: "linearDrift",
  leakage: "leakage",
  "channel-imbalance": "channelImbalance",
  compression: "receiverCompression",
  misaligned: "axisMiss",
  lag: "positionLag"
}

export const RANGE_CODES = Object.keys(SIMULATED_AS)
export const simulatedCodes = ({ faults = {} }) =>
  RANGE_CODES.filter((code) => faults[SIMULATED_AS[code]] !== undefined)
export const namedFaults = ({ warnings }) =>
  warnings.map(({ code }) => code).filter((code) => RANGE_CODES.includes(code))

/** The drift's mean over a scan, by its samples' power, as a complex factor. */
export function steadyDrift(faults, { v1, v2 }) {
  const powers = pairPower(v1, v2)
  const drift = trueDrift(faults, powers.length)
  const [gainDb, phaseDeg] = [drift.gainDb, drift.phaseDeg].map(
    (values) => sum(values.map((value, i) => value * powers[i])) / sum(powers)
  )
  return [Math.cos, Math.sin].map((part) => 10 ** (gainDb / 20) * part(deg(phaseDeg)))
}

/**
 * The largest error inside the valid angle, and the share of directions that the error bar covers. The truth is the
 * antenna as the range saw it on average: no scan can tell a steady gain.
 */
export function judge(result, { antenna, faults = {} }, withBar = false) {
  const directions = thetaPhiGrid(degrees(0, toDegrees(result.pattern.validAngle), 3), degrees(0, 345, 15))
  const field = (withBar ? result.withErrorBound() : result.pattern).at(directions)
  const exact = exactPattern(antenna).at(directions)
  const truth = toQuads(exact.eTheta, exact.ePhi)
  const [re, im] = steadyDrift(faults, result.measured)
  for (let i = 0; i < directions.theta.length; i++) scaleQuad(truth, i, re, im)
  const errors = quadPowers(difference(toQuads(field.eTheta, field.ePhi), truth))
  return {
    errorDb: powerDb(largest(errors) / largest(quadPowers(truth))),
    covered: withBar ? errors.filter((power, i) => power <= field.errorBound[i] ** 2).length / errors.length : NaN
  }
}
