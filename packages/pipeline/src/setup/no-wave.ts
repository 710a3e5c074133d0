import { type Scan, type Warning, toCartesian, wavenumberOf } from "@nearfar/geometry"
import {
  type ComplexArray,
  dot,
  largest,
  median,
  pairPower,
  rotatePhase,
  smallest,
  sum,
  tabulate
} from "@nearfar/numerics"
import { toFixedFrame } from "@nearfar/probe"
import { describeFlags, phaseRemedy } from "./advice.ts"
import type { Patches } from "./patches.ts"

/** Of random phases, the best of some hundreds of plane waves gathers about 7 samples' worth of power, and rarely twice that. */
const CHANCE_SAMPLES = 14
/** The most plane waves that are tried along each axis. */
const MOST_DIRECTIONS = 60
/** Neighbours' levels correlate better than this in a field, and by 0 ± 0.1 in noise. */
const SMOOTH_LEVELS = 0.4
/** Of some hundred samples of noise, the strongest has about ten times the median power. A spike has far more. */
const STRONGEST_NOISE = 40

/** How many samples' worth of power the strongest plane wave gathers. It needs no model of the antenna, and no fine sampling. `curved` first takes out the phase of a wave from the origin. */
function planeWaveSamples(patch: Scan, curved: boolean): number {
  const { x, y } = toCartesian(patch.coordinates)
  const { vx, vy } = toFixedFrame(patch)
  const amplitudes = pairPower(vx, vy).map((power) => Math.sqrt(power) || 1)
  const level = ({ re, im }: ComplexArray): ComplexArray => ({
    re: re.map((part, i) => part / amplitudes[i]),
    im: im.map((part, i) => part / amplitudes[i])
  })
  const wavenumber = wavenumberOf(patch.frequency)
  const curvature = x.map((_, i) => (curved ? wavenumber * Math.hypot(x[i], y[i], patch.distance) : 0))
  const channels = [vx, vy].map((channel) => rotatePhase(level(channel), curvature, 1))
  // Steps of half the patch's beamwidth.
  const step = Math.PI / Math.max(largest(x) - smallest(x), largest(y) - smallest(y))
  const steps = Math.min(MOST_DIRECTIONS / 2, Math.ceil(wavenumber / step))
  let strongest = 0
  for (let across = -steps; across <= steps; across++) {
    for (let along = -steps; along <= steps; along++) {
      const phases = tabulate(x.length, (i) => step * (across * x[i] + along * y[i]))
      const turned = channels.map((channel) => rotatePhase(channel, phases, 1))
      strongest = Math.max(strongest, sum(turned.map(({ re, im }) => sum(re) ** 2 + sum(im) ** 2)))
    }
  }
  return strongest / x.length
}

/** The correlation between the level of each sample and that of its nearest neighbour. */
function levelCorrelation(patches: ReadonlyArray<Scan>): number {
  const [own, neighbours]: number[][] = [[], []]
  for (const patch of patches) {
    const { x, y } = toCartesian(patch.coordinates)
    const { vx, vy } = toFixedFrame(patch)
    const levels = pairPower(vx, vy).map((power) => power ** 0.25)
    levels.forEach((level, i) => {
      const squares = x.map((_, j) => (j === i ? Infinity : (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2))
      own.push(level)
      neighbours.push(levels[squares.indexOf(smallest(squares))])
    })
  }
  const [first, second] = [own, neighbours].map((levels) => {
    const mean = sum(levels) / levels.length
    return Float64Array.from(levels, (level) => level - mean)
  })
  return dot(first, second) / Math.sqrt(dot(first, first) * dot(second, second))
}

/** For a scan that waves from the antenna do not explain: whether it holds no wave at all, and if so why. */
export function noWaveWarning(scan: Scan, { axis, peak, skirts, edges }: Patches): Warning | undefined {
  const holdsWave = (patch: Scan): boolean =>
    [false, true].some((curved) => planeWaveSamples(patch, curved) > CHANCE_SAMPLES)
  // The strongest sample may be a spike, far from the beam.
  if ([peak, axis, ...skirts].some(holdsWave)) return undefined
  const correlation = levelCorrelation([peak, ...skirts, ...edges])
  // Levels that are all alike, as in the empty scan that a plan may be made from, show nothing.
  if (Number.isNaN(correlation)) return undefined
  if (correlation > SMOOTH_LEVELS) {
    const remedy = phaseRemedy(scan, "deg")
    const message = `The amplitudes are those of a field, but the phases are random, so the pattern means nothing. If the file holds phases, they are probably degrees that were read as radians: give ${describeFlags(remedy)}. If it holds real and imaginary parts, they were made with that mistake, or the receiver had no phase lock.`
    return { code: "random-phase", message, grave: true, remedy }
  }
  const { vx, vy } = toFixedFrame(peak)
  const powers = pairPower(vx, vy)
  if (largest(powers) > STRONGEST_NOISE * median(powers)) return undefined
  const message =
    "The scan holds only noise: neither amplitude nor phase follows from one sample to the next, so the pattern means nothing. Check that the source was on and the cables joined, and that --columns names the right values."
  return { code: "only-noise", message, grave: true }
}
