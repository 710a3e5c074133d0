import { type Scan, pickSamples, withPositions } from "@nearfar/geometry"
import { dot, findPeak, largest, quadPowers, smallest, tabulate } from "@nearfar/numerics"
import type { LocalField } from "./local-field.ts"
import { type Estimate, type Path, positionsOnPath } from "./path.ts"
import { type Point, type Positions, readingsAt, readingsOf } from "./readings.ts"
import type { Suspects } from "./suspects.ts"
import { type Trial, errorBeyondDrift, hasPlausiblePower, tryAt } from "./trial.ts"

/** A row that was not read where the log says. */
export interface WildRow {
  readonly row: number
  /** The power of its error at the logged position, over the strongest reading's. */
  readonly error: number
  /** The encoders' values at which it was read, if the path and its voltage both say so. */
  readonly position?: ReadonlyArray<number> | undefined
}

/** All that is known of a scan's positions. */
export interface Survey {
  readonly scan: Scan
  readonly positions: Positions
  readonly path: Path
  readonly suspects: Suspects
  readonly field: LocalField
}

/** Errors in power, over the prediction's own variance: within 3σ a reading fits, and past 6σ it cannot. */
const FITS = 9
const REFUTED = 36
/** A position on the path must explain a reading this much better, in power, than the logged one does. */
const BETTER = 4
/** In noise either position may win by chance, but seldom by this factor. */
const NO_WORSE = 10
/** Where drift could explain an error, only this share of it counts against the logged position. */
const SHARE_DESPITE_DRIFT = 0.2
/** A reading is not left out for an error 10 dB below its own level, or 50 dB below the peak. */
const GROSS_SHARE = 0.1
const HARMLESS = 1e-5
/**
 * A position that is found from the voltage is only as good as the prediction, here over the peak. A lone row is better
 * left out than placed to worse than −50 dB. To leave out a cluster would open gaps, so −35 dB will do for it.
 */
const MOST_SEARCH_VARIANCE = { lone: 1e-5, cluster: 3e-4 }
/** A search spans about three steps, and the error has one dip in each, so it starts from the best of this many points. */
const SEARCH_POINTS = 9
/** In wavelengths: positions this near each other are one. */
const SAME_PLACE = 0.05

type Placed = Trial & { readonly position: ReadonlyArray<number> }

function tryMoved({ scan, field }: Survey, row: number, position: ReadonlyArray<number>): Placed {
  const moved = withPositions(pickSamples(scan, Uint32Array.of(row)), new Map([[0, position]]))
  return { position, ...tryAt(field, readingsOf(moved)) }
}

/** The position within the estimates at which a row's voltage fits best. At most one encoder has a spread. */
function search(survey: Survey, row: number, estimates: ReadonlyArray<Estimate>): Placed {
  const at = (share: number): Placed =>
    tryMoved(
      survey,
      row,
      estimates.map(({ value, spread }) => value + share * spread)
    )
  if (estimates.every(({ spread }) => spread === 0)) return at(0)
  const step = 2 / (SEARCH_POINTS - 1)
  const errors = tabulate(SEARCH_POINTS, (i) => at(i * step - 1).error)
  const start = errors.indexOf(smallest(errors)) * step - 1
  return at(findPeak((share) => -at(share).error, start - step, start + step, step / 100))
}

/** Whether another row of the same channel was read at this point, so that no reading is missing there. */
function isTaken({ scan: { channel }, positions }: Survey, row: number, { x, y }: Point): boolean {
  const margin = SAME_PLACE * positions.wavelength
  const isThere = (other: number): boolean =>
    Math.abs(positions.x[other] - x) < margin && Math.abs(positions.y[other] - y) < margin
  return positions.x.some((_, other) => isThere(other) && other !== row && channel?.[other] === channel?.[row])
}

/** The free position on the scanner's path that explains a row's voltage best, with so many encoders left to search. */
function bestOnPath(survey: Survey, row: number, searched: 0 | 1): Placed | undefined {
  const candidates = positionsOnPath(survey.path, row).filter(
    (each) => each.filter(({ spread }) => spread > 0).length === searched
  )
  // The first candidate has sound rows on both sides if any has, and a search is slow.
  return (searched === 0 ? candidates : candidates.slice(0, 1))
    .map((estimates) => search(survey, row, estimates))
    .filter(({ error, prediction, point }) => error <= FITS * prediction.variance && !isTaken(survey, row, point))
    .sort((a, b) => a.error - b.error)[0]
}

/**
 * Judges each suspect by its voltage. A true return to the centre reads what its neighbours there predict, apart from
 * drift. An encoder's dropout reads what they predict on the scanner's path instead. Where the encoder is known to have
 * dropped out before, at `knownWrong`, drift is not given the benefit of the doubt.
 */
export function findWildRows(survey: Survey, knownWrong: ReadonlyMap<number, Point>): WildRow[] {
  const { scan, positions, suspects, field } = survey
  let strongest: number | undefined
  const peak = (): number =>
    (strongest ??= largest(quadPowers(readingsOf(scan).values).filter((_, row) => !suspects.any.has(row))))
  const margin = SAME_PLACE * positions.wavelength
  const radiusOf = (row: number): number => Math.hypot(positions.x[row], positions.y[row])
  const jumpsOut = (row: number): boolean =>
    suspects.jumps.has(row) &&
    !positions.x.some((_, other) => radiusOf(other) + margin >= radiusOf(row) && !suspects.any.has(other))
  /** Whether a coordinate lies within the span of the trusted rows' own. */
  const isAmong = (all: Float64Array, value: number): boolean =>
    [1, -1].every((side) => all.some((other, row) => side * (other - value) >= -margin && !suspects.any.has(row)))

  const isKnownWrong = (row: number, { point }: Trial): boolean =>
    [...knownWrong].some(([other, { x, y }]) => other !== row && Math.hypot(x - point.x, y - point.y) < margin)

  /** Whether the position on the path is the true one. */
  function isBetter(row: number, logged: Trial, onPath: Placed): boolean {
    if (suspects.outside.has(row)) return true
    // In the noise a voltage proves nothing, but a hole in the pattern just where the path leads does.
    // A row that only jitters, or lies at a height like the others', still fills its own place and leaves no hole.
    const shift = Math.max(Math.abs(onPath.point.x - logged.point.x), Math.abs(onPath.point.y - logged.point.y))
    const hasLeftGrid = suspects.offGrid?.has(row) || shift > margin || !isAmong(positions.z, logged.point.z)
    const breaksPattern = (survey.path.isGrid && hasLeftGrid) || jumpsOut(row)
    const isHole = isAmong(positions.x, onPath.point.x) && isAmong(positions.y, onPath.point.y)
    if (breaksPattern && isHole && onPath.error < NO_WORSE * logged.error) return true
    if (isKnownWrong(row, logged)) return BETTER * onPath.error < logged.error
    const mayHaveDrifted = suspects.repeated.has(row) || radiusOf(row) < margin
    const against = mayHaveDrifted
      ? Math.max(errorBeyondDrift(logged), SHARE_DESPITE_DRIFT * logged.error)
      : logged.error
    return logged.error > FITS * logged.prediction.variance && BETTER * onPath.error < against
  }

  /** Whether the logged position is wrong, wherever the true one may be. */
  function isRefuted(row: number, logged: Trial): boolean {
    if (suspects.outside.has(row)) return true
    // Near the centre the probe turns quickly, and a wrong probe frame is no fault of the encoders.
    if (radiusOf(row) < positions.wavelength / 2 && hasPlausiblePower(logged) && !isKnownWrong(row, logged))
      return false
    const { variance, value: expected } = logged.prediction
    const level = Math.max(dot(logged.value, logged.value), dot(expected, expected))
    const error = suspects.repeated.has(row) ? errorBeyondDrift(logged) : logged.error
    return error > Math.max(REFUTED * variance, GROSS_SHARE * level, HARMLESS * peak())
  }

  function judge(row: number): WildRow[] {
    const logged = tryAt(field, readingsAt(scan, [row]))
    const hasOtherSigns = suspects.outside.has(row) || survey.path.isGrid || jumpsOut(row) || isKnownWrong(row, logged)
    if (!hasOtherSigns && logged.error <= FITS * logged.prediction.variance) return []
    const wild = { row, error: logged.error / peak() }
    const fixed = bestOnPath(survey, row, 0)
    if (fixed !== undefined && isBetter(row, logged, fixed)) return [{ ...wild, position: fixed.position }]
    if (!isRefuted(row, logged)) return []
    // A search can fit a voltage by chance, so it only places rows that are known to be wild.
    const found = bestOnPath(survey, row, 1)
    const allowed = MOST_SEARCH_VARIANCE[suspects.repeated.has(row) ? "cluster" : "lone"] * peak()
    return [found && found.prediction.variance <= allowed ? { ...wild, position: found.position } : wild]
  }
  return [...suspects.any].sort((a, b) => a - b).flatMap(judge)
}
