import { type Scan, keepSamples, radiiOf, withPositions } from "@nearfar/geometry"
import { type Quads, clamp, difference, dot, largest, pick, quadPowers, smallest } from "@nearfar/numerics"
import type { LocalField, Prediction } from "./local-field.ts"
import { type Encoder, positionsOnPath } from "./path.ts"
import { type Point, type Readings, pointOf, readingsOf, rowsWhere } from "./readings.ts"
import type { Suspects } from "./suspects.ts"

/** A row that was not read where the log says. */
export interface WildRow {
  readonly row: number
  /** The power of its error at the logged position, over the strongest reading's. */
  readonly error: number
  /** The encoders' values at which it was read, if the path and its voltage both say so. */
  readonly position?: ReadonlyArray<number> | undefined
}

/** Errors in power, over the prediction's own variance: within 3σ a reading fits, and past 6σ it cannot. */
const FITS = 9
const REFUTED = 36
/** A position on the path must explain a reading this much better, in power, than the logged one does. */
const BETTER = 4
/** In noise either position may win by chance, but seldom by this factor. */
const NO_WORSE = 10
/** A range may drift this far between two readings at one position: 45°, and 3 dB. */
const MOST_PHASE_DRIFT = Math.PI / 4
const MOST_POWER_DRIFT = 2
/** Where drift could explain an error, only this share of it counts against the logged position. */
const SHARE_DESPITE_DRIFT = 0.2
/** A reading is not left out for an error 10 dB below its own level, or 50 dB below the peak. */
const GROSS_SHARE = 0.1
const HARMLESS = 1e-5
/** In wavelengths: a position this near another sample's is taken, so no reading is missing there. */
const TAKEN = 0.05

interface Trial {
  readonly point: Point
  readonly value: Quads
  readonly prediction: Prediction
  readonly error: number
}

function tryAt(field: LocalField, readings: Readings, row: number): Trial {
  const [point, value] = [pointOf(readings, row), readings.values.subarray(4 * row, 4 * row + 4)]
  const prediction = field(point, readings.axes?.[row])
  const miss = difference(value, prediction.value)
  return { point, value, prediction, error: dot(miss, miss) }
}

/** The error that is left when the prediction is turned and scaled by as much as a range may drift. */
function errorBeyondDrift({ value, prediction: { value: expected } }: Trial): number {
  const re = dot(value, expected)
  const im = value[1] * expected[0] - value[0] * expected[1] + value[3] * expected[2] - value[2] * expected[3]
  const overlap = Math.hypot(re, im) * Math.cos(Math.max(0, Math.abs(Math.atan2(im, re)) - MOST_PHASE_DRIFT))
  const power = dot(expected, expected)
  const gain = clamp(overlap / power, MOST_POWER_DRIFT ** -0.5, MOST_POWER_DRIFT ** 0.5)
  return dot(value, value) - 2 * gain * overlap + gain * gain * power
}

/** Neither drift nor a wrongly stated probe frame changes a reading's power by much. */
function hasPlausiblePower({ value, prediction }: Trial): boolean {
  const powers = [dot(prediction.value, prediction.value), ...prediction.nearbyPowers]
  const power = dot(value, value)
  return power >= smallest(powers) / MOST_POWER_DRIFT && power <= largest(powers) * MOST_POWER_DRIFT
}

/** All that is known of a scan's positions. */
export interface Survey {
  readonly scan: Scan
  readonly readings: Readings
  readonly encoders: ReadonlyArray<Encoder>
  readonly suspects: Suspects
  readonly trusted: ReadonlyArray<number>
  readonly field: LocalField
}

/** The free position on the scanner's path that explains a row's voltage best, if any explains it. */
function bestOnPath(survey: Survey, row: number): (Trial & { readonly position: number[] }) | undefined {
  const { scan, readings, suspects, field } = survey
  const positions = positionsOnPath(survey.encoders, row, suspects.any)
  if (positions.length === 0) return undefined
  const alone = keepSamples(scan, (index) => index === row)
  const isFree = ({ x, y }: Point): boolean =>
    !readings.x.some(
      (otherX, other) =>
        Math.abs(otherX - x) < TAKEN * readings.wavelength &&
        Math.abs(readings.y[other] - y) < TAKEN * readings.wavelength &&
        other !== row &&
        scan.channel?.[other] === scan.channel?.[row] &&
        !suspects.jumps[other]
    )
  return positions
    .map((position) => ({ position, moved: readingsOf(withPositions(alone, new Map([[0, position]]))) }))
    .filter(({ moved }) => isFree(pointOf(moved, 0)))
    .map(({ position, moved }) => ({ position, ...tryAt(field, moved, 0) }))
    .filter(({ error, prediction }) => error <= FITS * prediction.variance)
    .sort((a, b) => a.error - b.error)[0]
}

/**
 * Judges each suspect by its voltage. A true return to the centre reads what its neighbours there predict, apart from
 * drift. An encoder's dropout reads what they predict on the scanner's path instead.
 */
export function findWildRows(survey: Survey): WildRow[] {
  const { readings, suspects, trusted, field } = survey
  const peak = largest(pick(quadPowers(readings.values), trusted))
  const radii = radiiOf(readings)
  const margin = TAKEN * readings.wavelength
  const outerRadius = largest(pick(radii, trusted)) + margin
  const [left, right, bottom, top] = [readings.x, readings.y].flatMap((all) => [
    smallest(pick(all, trusted)) - margin,
    largest(pick(all, trusted)) + margin
  ])
  const isInside = ({ x, y }: Point): boolean => x >= left && x <= right && y >= bottom && y <= top

  function judge(row: number): WildRow[] {
    const logged = tryAt(field, readings, row)
    const { variance, value: expected } = logged.prediction
    const mayHaveDrifted = suspects.repeated[row] === 1 || radii[row] < margin
    const against = mayHaveDrifted
      ? Math.max(errorBeyondDrift(logged), SHARE_DESPITE_DRIFT * logged.error)
      : logged.error
    const isBeyond = suspects.outside[row] === 1 || (suspects.jumps[row] === 1 && radii[row] > outerRadius)
    const leftGridLine = suspects.offGrid !== undefined && (suspects.jumps[row] | suspects.offGrid[row]) === 1
    const isDoubted = logged.error > FITS * variance
    const onPath = isDoubted || isBeyond || leftGridLine ? bestOnPath(survey, row) : undefined
    const wild = { row, error: logged.error / peak }
    if (onPath !== undefined) {
      const byVoltage = isDoubted && BETTER * onPath.error < against
      // In the noise a voltage proves nothing, but a hole in the pattern just where the path leads does.
      const byPattern = (isBeyond || leftGridLine) && isInside(onPath.point) && onPath.error < NO_WORSE * logged.error
      if (byVoltage || byPattern || suspects.outside[row]) return [{ ...wild, position: onPath.position }]
    }
    const level = Math.max(dot(logged.value, logged.value), dot(expected, expected))
    const isRefuted = logged.error > Math.max(REFUTED * variance, GROSS_SHARE * level, HARMLESS * peak)
    return suspects.outside[row] || (isRefuted && !(mayHaveDrifted && hasPlausiblePower(logged))) ? [wild] : []
  }
  return rowsWhere(radii.length, (row) => suspects.any[row] === 1).flatMap(judge)
}
