import { type Angle, type ScanLayout, wavelengthOf } from "@nearfar/geometry"
import { type Quads, TWO_PI, addQuad, dot, fftQuads2d, phasorsOf, tabulate, turnQuads } from "@nearfar/numerics"
import { type Misfit, excessCorrelation } from "../../misfit.ts"

// The FFT method, which judges a residual properly, costs more than the fit itself. So the samples are first projected
// back to the antenna's plane as they are, with no interpolation. That is the matched filter for a point source, and
// its faults are the same for the residual as for the noise that it is compared with.

/** Whether a misfit is plainly no more than white noise. If not, it may still be. */
export type WhitenessTest = (misfit: Misfit) => boolean

/** The plane wraps round after this many wavelengths. That hides no point, which still gains 35 dB on the noise. */
const PERIOD = 32
/** Samples go to the nearest cell of λ/4, which costs a point under 1 dB. The image has cells of λ/2. */
const FINE = 4 * PERIOD
const COARSE = 2 * PERIOD
/**
 * Over the noise's own. Chance passes one of these three limits on about one sound scan in eight, which costs only
 * time. Of some 250 simulated misfits that the FFT told from noise, each passed one. test/safe-fit.test.ts holds them
 * both ways.
 */
const BRIGHTEST_POINT = 1.45
const RADIATED_POWER = 1.2
/** Leakage or drift that the FFT tells from noise has given 0.2 or more. */
const MOST_EXCESS_CORRELATION = 0.08
/** The largest of n exponential numbers is ln n + 0.58 times their mean, on average. One instance may fall short of it. */
const USUAL_BRIGHTEST = (Math.log(COARSE ** 2) + 0.58) / COARSE ** 2

/** The plane waves that propagate: their cells in the fine and the coarse table, and what carries each back. */
interface Waves {
  readonly count: number
  readonly fine: Int32Array
  readonly coarse: Int32Array
  readonly cosines: Float64Array
  readonly re: Float64Array
  readonly im: Float64Array
}

function wavesOver(wavelengths: number): Waves {
  const [fine, coarse] = [new Int32Array(COARSE ** 2), new Int32Array(COARSE ** 2)]
  const [cosines, re, im] = [0, 1, 2].map(() => new Float64Array(COARSE ** 2))
  let count = 0
  for (let row = -PERIOD; row < PERIOD; row++) {
    for (let column = -PERIOD; column < PERIOD; column++) {
      const cos = Math.sqrt(1 - (row * row + column * column) / (PERIOD * PERIOD))
      if (!(cos > 0)) continue
      fine[count] = (row & (FINE - 1)) * FINE + (column & (FINE - 1))
      coarse[count] = (row & (COARSE - 1)) * COARSE + (column & (COARSE - 1))
      cosines[count] = cos
      // A sharp cut at the horizon would ring, so each wave is weighted by cos θ.
      re[count] = cos * Math.cos(TWO_PI * cos * wavelengths)
      im[count++] = cos * Math.sin(TWO_PI * cos * wavelengths)
    }
  }
  return { count, fine, coarse, cosines, re, im }
}

function planeWavesOf(values: Quads, x: Float64Array, y: Float64Array, perLength: number): Quads {
  const table = new Float64Array(4 * FINE * FINE)
  for (let i = 0; i < x.length; i++) {
    addQuad(
      table,
      (Math.round(y[i] * perLength) & (FINE - 1)) * FINE + (Math.round(x[i] * perLength) & (FINE - 1)),
      1,
      values,
      i
    )
  }
  fftQuads2d(table, FINE, FINE, 1)
  return table
}

/** The field in the antenna's plane, and the power of the waves whose cos θ is above `leastCosine`. */
function carryBack(table: Quads, waves: Waves, leastCosine: number): { image: Quads; radiated: number } {
  const { count, fine, coarse, cosines, re, im } = waves
  const image = new Float64Array(4 * COARSE * COARSE)
  let radiated = 0
  for (let part = 0; part < 2 * count; part++) {
    const wave = part >> 1
    const from = 4 * fine[wave] + 2 * (part & 1)
    const to = 4 * coarse[wave] + 2 * (part & 1)
    image[to] = table[from] * re[wave] - table[from + 1] * im[wave]
    image[to + 1] = table[from] * im[wave] + table[from + 1] * re[wave]
    if (cosines[wave] > leastCosine) radiated += image[to] * image[to] + image[to + 1] * image[to + 1]
  }
  fftQuads2d(image, COARSE, COARSE, -1)
  return { image, radiated }
}

/** The brightest cell of either channel, over all of the stronger channel: a scan's noise may lie in one alone. */
function brightestShare(image: Quads): number {
  let [brightest, first, second] = [0, 0, 0]
  for (let at = 0; at < image.length; at += 4) {
    const one = image[at] * image[at] + image[at + 1] * image[at + 1]
    const other = image[at + 2] * image[at + 2] + image[at + 3] * image[at + 3]
    brightest = Math.max(brightest, one, other)
    first += one
    second += other
  }
  return Math.max(USUAL_BRIGHTEST, brightest / Math.max(first, second))
}

/** Brings samples at other heights to the scan's plane, as if their waves came from the origin. */
function levelled(values: Quads, { x, y, z, distance, frequency }: ScanLayout): Quads {
  if (z === undefined) return values
  const perLength = TWO_PI / wavelengthOf(frequency)
  const turn = (i: number): number =>
    (perLength * (z[i] - distance) * distance) / Math.sqrt(x[i] ** 2 + y[i] ** 2 + distance ** 2)
  return turnQuads(values, phasorsOf(tabulate(z.length, turn)), 1)
}

export function whitenessTest(layout: ScanLayout, viewAngle: Angle): WhitenessTest {
  const wavelength = wavelengthOf(layout.frequency)
  return ({ residual, ofNoise }) => {
    if (!(excessCorrelation(residual, ofNoise()) < MOST_EXCESS_CORRELATION)) return false
    const waves = wavesOver(layout.distance / wavelength)
    const [own, white] = [residual, ofNoise()].map((values) => {
      const table = planeWavesOf(levelled(values, layout), layout.x, layout.y, FINE / PERIOD / wavelength)
      const { image, radiated } = carryBack(table, waves, Math.cos(viewAngle))
      return { brightest: brightestShare(image), radiated: radiated / dot(values, values) }
    })
    return own.brightest < BRIGHTEST_POINT * white.brightest && own.radiated < RADIATED_POWER * white.radiated
  }
}
