import { deg, wavelengthOf } from "../packages/geometry/src/index.ts"
import { seededRandom } from "../packages/numerics/src/index.ts"
import { exciteAntenna, phasor, simulationOf } from "../packages/synthetic/src/index.ts"
import { change, simulate } from "./scans.ts"

export const BEAMS = ["sum", "difference", "vortex", "focused", "gaussian"]

/** Each value as a function of its amplitude, phase, row and channel. */
export function withValues(scan, valueOf) {
  const mapped = (values, channel) => {
    if (values === undefined) return undefined
    const made = Array.from(values.re, (re, i) =>
      phasor(...valueOf(Math.hypot(re, values.im[i]), Math.atan2(values.im[i], re), i, channel))
    )
    return { re: Float64Array.from(made, ({ re }) => re), im: Float64Array.from(made, ({ im }) => im) }
  }
  return change(scan, { v1: mapped(scan.v1, 1), v2: mapped(scan.v2, 2) })
}

export const withAxis = (scan, name, map) =>
  change(scan, { coordinates: { ...scan.coordinates, [name]: scan.coordinates[name].map(map) } })

/** Drift, leakage, imbalance, compression and a zero error of the arm, each up to its ordinary size. */
function withRangeFaults(scan, random) {
  const count = scan.v1.re.length
  const peak = Math.max(
    ...[scan.v1, scan.v2].flatMap(({ re, im }) => Array.from(re, (_, i) => Math.hypot(re[i], im[i])))
  )
  const [drift, imbalance, skew, squeeze] = [deg(10), 0.035, deg(3), 0.035].map((most) => random.uniform(-most, most))
  const faulty = withValues(scan, (amplitude, phase, i, channel) => [
    amplitude * (1 + (channel - 1) * imbalance) * (1 - Math.abs(squeeze) * (amplitude / peak) ** 2),
    phase + (drift * i) / count + (channel - 1) * skew
  ])
  const leaky = ({ re, im }) => {
    const leak = phasor(peak * random.uniform(0, 0.003), random.uniform(0, 7))
    return { re: re.map((part) => part + leak.re), im: im.map((part) => part + leak.im) }
  }
  const leaking = change(faulty, { v1: leaky(faulty.v1), v2: leaky(faulty.v2) })
  if (scan.coordinates.kind !== "bipolar") return leaking
  const zero = (random.uniform(-0.04, 0.04) * wavelengthOf(scan.frequency)) / scan.armLength
  return withAxis(leaking, "delta", (delta) => delta + zero)
}

/** A scan whose set-up is right, with what it was simulated from. `given` may fix any choice. */
export function soundScan(seed, given = {}) {
  const random = seededRandom(seed)
  const oneOf = (...choices) => choices[Math.floor(random.uniform(0, choices.length))]
  const choices = {
    layout: oneOf("grid", "rings", "spiral", "scattered"),
    probeFrame: oneOf("fixed", "polar", "arm"),
    beam: oneOf(...BEAMS),
    radius: random.uniform(1.2, 4),
    steerDeg: oneOf(0, random.uniform(5, 35)),
    ellipticity: oneOf(0, 0, 1, -1, 0.4),
    noiseDb: oneOf(undefined, -70, -55, -40, -30),
    rangeFaults: oneOf(false, true),
    oneChannel: oneOf(false, false, true),
    statedSize: oneOf(1, 1, 0.67, 2, 0),
    probe: oneOf("ideal", "ideal", "guide"),
    ...given
  }
  const { layout, probeFrame, beam, radius, steerDeg, ellipticity, noiseDb, statedSize } = choices
  const stray = layout === "grid" ? 0 : 0.2
  const simulation = simulationOf({
    antenna: {
      shape: oneOf("rings", "rectangle"),
      radius,
      curvature: oneOf(0, 0, 0.15),
      element: oneOf("huygens", "electric", "magnetic"),
      tiltDeg: oneOf(0, 90, random.uniform(0, 180)),
      ellipticity,
      steerDeg,
      steerPhiDeg: random.uniform(0, 360),
      tapered: oneOf(true, false),
      offsetX: oneOf(0, 0.3),
      offsetY: 0
    },
    geometry: {
      frequencyGHz: 10,
      layout,
      clearance: random.uniform(1.5, 5),
      validAngleDeg: random.uniform(45, 65),
      probeFrame
    },
    errors: { radial: stray, azimuthal: stray, height: 0 },
    noiseDb,
    seed
  })
  const wavelength = wavelengthOf(simulation.antenna.frequency)
  const focus = simulation.distance * random.uniform(0.7, 3)
  const focusing = (x, y) => (2 * Math.PI * Math.hypot(x, y, focus)) / wavelength
  const drive = {
    sum: () => 1,
    difference: ([x]) => Math.sign(x),
    vortex: ([x, y]) => phasor(Math.min(1, Math.hypot(x, y) / wavelength), Math.atan2(y, x)),
    focused: ([x, y]) => phasor(1, focusing(x, y)),
    // With no edge waves, this is the focused beam that looks most like a conjugated one.
    gaussian: ([x, y]) => phasor(Math.exp(-4 * (Math.hypot(x, y) / (radius * wavelength)) ** 2), focusing(x, y))
  }[beam]
  const antenna = exciteAntenna(simulation.antenna, drive)
  const probe = choices.probe === "guide" ? { kind: "circular-waveguide", radius: 0.34 * wavelength } : undefined
  let scan = simulate({ ...simulation, antenna, probe })
  if (choices.rangeFaults) scan = withRangeFaults(scan, random)
  if (choices.oneChannel && scan.probeFrame === "fixed") {
    const power = ({ re, im }) => re.reduce((total, part, i) => total + part ** 2 + im[i] ** 2, 0)
    scan = change(scan, power(scan.v1) > power(scan.v2) ? { v2: undefined } : { v1: undefined })
  }
  const size = statedSize === 0 ? undefined : { ...scan.antenna, radius: statedSize * scan.antenna.radius }
  return { scan: change(scan, { antenna: size }), antenna, choices }
}

const turns = ({ probeFrame }) => probeFrame !== "fixed"
const minus = (value) => -value
const read = (scan, reading) => change(scan, { reading })

/** A power of a smooth beam is another smooth beam: it shows only at nulls that noise and faults have not filled. */
const PLAIN_NULLS = { beam: "difference", rangeFaults: false }

/** Each mistake: the scans that it can be seen on, how it is made, and the code and remedy that are expected. */
export const MISTAKES = {
  "a turning probe taken as fixed": {
    applies: turns,
    make: (scan) => change(scan, { probeFrame: "fixed" }),
    code: "wrong-frame",
    remedy: ({ probeFrame }) => ({ "probe-frame": probeFrame })
  },
  "a fixed probe taken as turning": {
    applies: (scan) => !turns(scan) && scan.v1 !== undefined && scan.v2 !== undefined,
    make: (scan) => change(scan, { probeFrame: "polar" }),
    code: "wrong-frame",
    remedy: () => ({ "probe-frame": "fixed" })
  },
  "a reversed channel": {
    applies: turns,
    make: (scan) => withValues(scan, (amplitude, phase, _, channel) => [channel === 2 ? -amplitude : amplitude, phase]),
    code: "wrong-sense",
    remedy: () => ({ reverse: "v2" })
  },
  "swapped channels": {
    applies: turns,
    make: (scan) => change(scan, { v1: scan.v2, v2: scan.v1 }),
    code: "wrong-sense",
    remedy: () => ({ "swap-channels": true })
  },
  "a reversed turntable": {
    applies: turns,
    make: (scan) => withAxis(scan, scan.probeFrame === "arm" ? "alpha" : "phi", minus),
    code: "wrong-sense",
    remedy: ({ probeFrame }) => ({ reverse: probeFrame === "arm" ? "alpha" : "phi" })
  },
  "the other time convention": {
    make: (scan) => withValues(scan, (amplitude, phase) => [amplitude, -phase]),
    code: "conjugated",
    remedy: () => ({ "time-convention": "minus" })
  },
  "radians as degrees": {
    make: (scan) => withValues(scan, (amplitude, phase) => [amplitude, deg(phase)]),
    code: "wrong-phase-unit",
    remedy: () => ({ "phase-factor": "57.2957795" })
  },
  "degrees as radians": {
    make: (scan) =>
      read(
        withValues(scan, (amplitude, phase) => [amplitude, phase / deg(1)]),
        { phaseUnit: "rad" }
      ),
    code: "random-phase",
    remedy: () => ({ "phase-unit": "deg" })
  },
  "no phase": { make: (scan) => withValues(scan, (amplitude) => [amplitude, 0]), code: "no-phase" },
  "powers as voltages": {
    make: (scan) => withValues(scan, (amplitude, phase) => [amplitude ** 2, phase]),
    needs: PLAIN_NULLS,
    code: "wrong-amplitude-scale",
    remedy: () => ({ "amplitude-exponent": "0.5" })
  },
  "10 log as 20 log": {
    make: (scan) => withValues(scan, (amplitude, phase) => [Math.sqrt(amplitude), phase]),
    needs: PLAIN_NULLS,
    code: "wrong-amplitude-scale",
    remedy: () => ({ "amplitude-exponent": "2" })
  },
  "pure noise": {
    make(scan) {
      const random = seededRandom(scan.coordinates.kind.length + (scan.v1 ?? scan.v2).re.length)
      return withValues(scan, () => [Math.hypot(random.normal(), random.normal()), random.uniform(0, deg(360))])
    },
    code: "only-noise"
  },
  "zeros from some row on": {
    make(scan) {
      const from = 0.6 * (scan.v1 ?? scan.v2).re.length
      return withValues(scan, (amplitude, phase, row) => [row < from ? amplitude : 0, phase])
    },
    code: "scan-cut-short"
  }
}
