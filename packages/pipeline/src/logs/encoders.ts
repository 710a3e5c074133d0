import { type Scan, coordinateArrays, wavelengthOf } from "@nearfar/geometry"
import { TWO_PI, tabulate } from "@nearfar/numerics"

/** One axis of the scanner, as logged. */
export interface Encoder {
  readonly values: Float64Array
  /** A turntable: whole turns make no difference. */
  readonly wraps: boolean
  /** The change, near a row, that moves the probe by `SAME_POSITION`. */
  readonly toleranceAt: (row: number) => number
}

/** In wavelengths: more than an encoder's jitter, and a phase error of at most 7°. */
const SAME_POSITION = 0.02
/** Rows on each side that a row is compared with, and how many of those must lie near it. Runs of three stand out. */
const SIDE_ROWS = 4
const FEWEST_NEAR = 3
/** The paper's samples stray by half a step each, and a step may be half as long again as its neighbours' median. */
const SPARE_STEPS = 1.5
/** The usual step is the median over this many rows. */
const BLOCK_ROWS = 24
/**
 * An axis that only scatters about its place turns back at two rows in three, and one that travels at hardly any. Its
 * median step is about one standard deviation, which chance often passes, so three of them count as its usual step.
 */
const SCATTERING_TURNS = 0.4
const SCATTER_PER_STEP = 3

/** The scanner's axes in the order of the scan file's columns, and then the height if it is logged. */
export function encodersOf({ coordinates, z, frequency }: Scan): Encoder[] {
  const wavelength = wavelengthOf(frequency)
  const tolerance = SAME_POSITION * wavelength
  const [first, second] = coordinateArrays(coordinates)
  const linear = (values: Float64Array, metresPerUnit = 1): Encoder => ({
    values,
    wraps: false,
    toleranceAt: () => tolerance / metresPerUnit
  })
  const turntable = (values: Float64Array, radiusAt: (row: number) => number): Encoder => ({
    values,
    wraps: true,
    // Near the centre the turntable moves the probe little, but still turns its polarisation.
    toleranceAt: (row) => tolerance / Math.max(wavelength, Math.abs(radiusAt(row)))
  })
  const heights = z ? [linear(z)] : []
  if (coordinates.kind === "cartesian") return [linear(first), linear(second), ...heights]
  if (coordinates.kind === "polar") return [linear(first), turntable(second, (row) => first[row]), ...heights]
  const { armLength } = coordinates
  return [turntable(first, (row) => 2 * armLength * Math.sin(second[row] / 2)), linear(second, armLength), ...heights]
}

/** The shortest way from one value of an encoder to another. */
export const travel = ({ wraps }: Encoder, from: number, to: number): number =>
  wraps ? to - from - TWO_PI * Math.round((to - from) / TWO_PI) : to - from

/** The travel from each row to the next. */
function stepsOf(encoder: Encoder): Float64Array {
  const { values, wraps } = encoder
  const steps = new Float64Array(values.length - 1)
  for (let row = 0; row < steps.length; row++) {
    const step = values[row + 1] - values[row]
    steps[row] = wraps && (step > Math.PI || step < -Math.PI) ? travel(encoder, 0, step) : step
  }
  return steps
}

/** The usual step in each block of rows. A stuck encoder makes a block's own too small, so its neighbours' count too. */
function usualSteps(steps: Float64Array): Float64Array {
  const sizes = new Float64Array(Math.min(BLOCK_ROWS, steps.length))
  const own = tabulate(Math.ceil((steps.length + 1) / BLOCK_ROWS), (block) => {
    const from = Math.min(block * BLOCK_ROWS, steps.length - sizes.length)
    let still = 0
    let turns = 0
    for (let i = 0; i < sizes.length; i++) {
      if ((sizes[i] = Math.abs(steps[from + i])) === 0) still++
      else if (i > 0 && steps[from + i] * steps[from + i - 1] < 0) turns++
    }
    const middle = 2 * still > sizes.length ? 0 : sizes.sort()[sizes.length >> 1]
    return turns > SCATTERING_TURNS * sizes.length ? SCATTER_PER_STEP * middle : middle
  })
  return own.map((step, block) => {
    const widest = Math.max(own[Math.max(0, block - 1)], own[Math.min(own.length - 1, block + 1)])
    return step < widest / 4 ? widest : step
  })
}

/** Nearly every row has three steps round it that run one way and are none too long, and is no jump for that alone. */
function unsteadyRows(steps: Float64Array, usual: Float64Array): number[] {
  const rows = [0]
  for (let row = 1; row < steps.length - 1; row++) {
    const step = usual[(row / BLOCK_ROWS) | 0]
    const back = steps[row - 1]
    const ahead = steps[row]
    const twoAhead = ahead + steps[row + 1]
    const one = (1 + SPARE_STEPS) * step
    const two = one + step
    if (back * ahead < 0 || back * back > one * one || ahead * ahead > one * one || twoAhead * twoAhead > two * two)
      rows.push(row)
  }
  return [...rows, steps.length - 1, steps.length]
}

function isJump(encoder: Encoder, row: number, step: number): boolean {
  const { values } = encoder
  const spare = SPARE_STEPS * step + 2 * encoder.toleranceAt(row)
  // Out of sequence: on one side of both its neighbours, while they follow on from each other.
  const [back, ahead] = [travel(encoder, values[row], values[row - 1]), travel(encoder, values[row], values[row + 1])]
  const isOutOfSequence = back * ahead > 0 && Math.min(Math.abs(back), Math.abs(ahead)) > spare
  if (isOutOfSequence && Math.abs(ahead - back) <= 2 * step + spare) return true
  let near = 0
  for (let other = Math.max(0, row - SIDE_ROWS); other <= row + SIDE_ROWS && other < values.length; other++) {
    const isNear = Math.abs(travel(encoder, values[row], values[other])) <= Math.abs(other - row) * step + spare
    if (other !== row && isNear && ++near === FEWEST_NEAR) return false
  }
  return true
}

/** The rows at which an encoder jumps away from those round it. Many are sound, such as a return to the centre. */
export const findJumps = (encoders: ReadonlyArray<Encoder>): number[] =>
  encoders.flatMap((encoder) => {
    const steps = stepsOf(encoder)
    const usual = usualSteps(steps)
    return unsteadyRows(steps, usual).filter((row) => isJump(encoder, row, usual[Math.floor(row / BLOCK_ROWS)]))
  })
