import { Effect } from "effect"
import { elementFeeds, latticeLayout } from "../packages/array/src/index.ts"
import { degrees, gigahertz, metres, metresOf, wavelengthOf } from "../packages/geometry/src/index.ts"
import { seededRandom, tabulate } from "../packages/numerics/src/index.ts"
import { Pipeline, nearToFar } from "../packages/pipeline/src/index.ts"
import { exciteAntenna, simulateScan, sourceElement } from "../packages/synthetic/src/index.ts"
import { Transform } from "../packages/transform/src/index.ts"

export const frequency = gigahertz(10)
export const wavelength = wavelengthOf(frequency)
export const lambda = (count) => metres(count * wavelength)

export const lattice = (columns, rows, pitch, triangular = false) =>
  latticeLayout({ columns, rows, pitch: lambda(pitch), triangular })

export const polar = (size, phase) => ({ re: size * Math.cos(phase), im: size * Math.sin(phase) })
export const product = (a, b) => ({ re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re })
export const asWeights = (values) => ({ re: values.map(({ re }) => re), im: values.map(({ im }) => im) })
export const equalWeights = (layout) => Array.from(layout.x, () => polar(1, 0))

/** The weights with random errors of level and phase, and with the given elements dead and reversed. */
export function withErrors(weights, { seed = 1, levelDb = 0.5, phaseDeg = 5, dead = [], reversed = [] } = {}) {
  const random = seededRandom(seed)
  return weights.map((weight, n) => {
    const size = 10 ** ((levelDb * random.normal()) / 20) * (dead.includes(n) ? 0 : reversed.includes(n) ? -1 : 1)
    return product(weight, polar(size, (phaseDeg * random.normal() * Math.PI) / 180))
  })
}

/** The simulator's array of exact dipoles, each polarised along its own y. */
export function antennaOf(layout, feeds, kind = "huygens") {
  const elements = Array.from(layout.x, (x, n) =>
    sourceElement([x, layout.y[n], layout.z?.[n] ?? 0], { tilt: Math.PI / 2 + (layout.rotation?.[n] ?? 0) }, kind)
  )
  return exciteAntenna({ frequency, elements }, (_, n) => feeds[n])
}

/** A square grid in steps of just under λ/2, out to `half` wavelengths each way. */
export function grid(half, step = 0.48) {
  const side = 2 * Math.ceil(half / step) + 1
  const at = (index) => (index - (side - 1) / 2) * step * wavelength
  return {
    kind: "cartesian",
    x: metresOf(tabulate(side * side, (i) => at(i % side))),
    y: metresOf(tabulate(side * side, (i) => at(Math.floor(i / side))))
  }
}

export const scanOf = (antenna, more = {}) =>
  Effect.runPromise(
    simulateScan({ antenna, distance: lambda(2.5), layout: grid(7), noise: { gaussianDb: -60 }, ...more })
  )

const onAxis = { theta: degrees(0, 0, 1), phi: degrees(0, 0, 1) }
const run = (program, stages) => Effect.runPromise(Effect.provide(program, Pipeline.layer(stages)))
/** The FFT is the quickest way to a result, and the feeds do not depend on it. */
const QUICK = { transform: Transform.fft() }

export const transformed = (scan, stages = QUICK) => run(nearToFar(scan, onAxis), stages)
export const feedsOf = (scan, options, stages = QUICK) =>
  run(
    Effect.flatMap(nearToFar(scan, onAxis), (result) => elementFeeds(result, options)),
    stages
  )

export const errorsOf = ({ elements }, truth) =>
  elements.map(({ re, im }, n) => Math.hypot(re - truth[n].re, im - truth[n].im))
/** The rms error over the rms feed, with no scale fitted. */
export const errorDb = (found, truth) =>
  20 * Math.log10(Math.hypot(...errorsOf(found, truth)) / Math.hypot(...truth.flatMap(({ re, im }) => [re, im])))
export const covered = (found, truth) =>
  errorsOf(found, truth).filter((error, n) => error <= found.elements[n].uncertainty).length
export const flagged = ({ elements }, wanted) => elements.flatMap(({ status }, n) => (status === wanted ? [n] : []))
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code)
