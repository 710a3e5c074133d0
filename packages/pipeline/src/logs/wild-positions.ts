import {
  type Scan,
  type Warning,
  formatAngle,
  formatLength,
  keepSamples,
  layoutOf,
  metres,
  sampleCount,
  withPositions
} from "@nearfar/geometry"
import { type ComplexArray, largest, powerDb, quadPowers } from "@nearfar/numerics"
import { findRegularGrid, holesOf, listSamples } from "@nearfar/sampling"
import type { Outlier } from "@nearfar/transform"
import { encodersOf } from "./encoders.ts"
import { type Survey, type WildRow, findWildRows } from "./judge.ts"
import { localField } from "./local-field.ts"
import { nameRow, pointOf, positionsOf, readingsOf } from "./readings.ts"
import { findSuspects } from "./suspects.ts"

/** With fewer sound rows than this, too few are left to predict a suspect from. */
const FEWEST_TRUSTED = 60
/** A long run of dropouts is mended from both ends inwards, in two or three rounds. */
const MOST_ROUNDS = 6
/** A hole in a grid is filled only if its neighbours fix it to −20 dB of the peak: one cell so far off is harmless. */
const MOST_FILL_VARIANCE = 1e-2

/** A scan with its wild rows put right, and those rows. Their `index` counts the rows as they were given. */
export interface Mended {
  readonly scan: Scan
  readonly outliers: ReadonlyArray<Outlier>
}

/** Rows that were `moved` help to predict voltages, but the path is taken from logged positions alone. */
function surveyOf(scan: Scan, moved: ReadonlyMap<number, unknown> = new Map()): Survey | undefined {
  const count = sampleCount(scan)
  if (count < FEWEST_TRUSTED) return undefined
  const [positions, encoders] = [positionsOf(scan), encodersOf(scan)]
  const suspects = findSuspects(scan, positions, encoders)
  if (suspects.any.size === 0 || count - suspects.any.size < FEWEST_TRUSTED) return undefined
  const isSound = (row: number): boolean => !suspects.any.has(row) && !moved.has(row)
  const path = { encoders, isSound, isGrid: suspects.offGrid !== undefined }
  return { scan, positions, path, suspects, field: localField(scan, positions, suspects.any) }
}

/** Each row that is found helps to judge the others, so the search is repeated until it finds nothing new. */
function moveWildRows(first: Survey): {
  readonly scan: Scan
  readonly last: Survey | undefined
  readonly wild: WildRow[]
} {
  const wild = new Map<number, WildRow>()
  const moves = new Map<number, ReadonlyArray<number>>()
  let scan = first.scan
  let last: Survey | undefined = first
  for (let round = 0; last !== undefined && round < MOST_ROUNDS; round++) {
    const knownWrong = new Map(Array.from(wild.keys(), (row) => [row, pointOf(first.positions, row)]))
    const isNews = ({ row, position }: WildRow): boolean =>
      !moves.has(row) && (position !== undefined || !wild.has(row))
    const news = findWildRows(last, knownWrong).filter(isNews)
    if (news.length === 0) break
    for (const found of news) {
      wild.set(found.row, found)
      if (found.position !== undefined) moves.set(found.row, found.position)
    }
    scan = withPositions(first.scan, moves)
    last = surveyOf(scan, moves)
  }
  return { scan, last, wild: [...wild.values()].sort((a, b) => a.row - b.row) }
}

/**
 * Finds the rows that were not read where the log says. Each is moved to where the scanner was, if its path and the
 * voltage agree on that, and is left out if not. The order of the rows, and true repeats, are kept.
 */
export function mendPositions(given: Scan): Mended {
  const unchanged = { scan: given, outliers: [] }
  const survey = surveyOf(given)
  if (survey === undefined) return unchanged
  const { scan, last, wild } = moveWildRows(survey)
  const lost = wild.filter(({ position }) => position === undefined).map(({ row }) => row)
  const between = [...(last?.suspects.offGrid ?? [])].filter((row) => !lost.includes(row))
  const grid = last && completedGrid(last, lost, between)
  const dropped = new Set(grid ? [...lost.slice(grid.filled), ...between] : lost)
  const warnings = [...wildWarnings(survey, wild, grid?.filled ?? 0), ...inMotionWarnings(scan, grid ? between : [])]
  if (warnings.length === 0) return unchanged
  return {
    scan: { ...keepSamples(grid?.scan ?? scan, (row) => !dropped.has(row)), warnings: [...scan.warnings, ...warnings] },
    outliers: wild.map(({ row, error }) => ({
      index: row,
      line: scan.lines?.[row],
      x: metres(survey.positions.x[row]),
      y: metres(survey.positions.y[row]),
      errorDb: powerDb(error)
    }))
  }
}

/**
 * If the scan is a grid but for the `lost` rows and those `between` its lines: the scan with the first `filled` of
 * the lost rows standing in its holes, reading what the neighbours predict.
 */
function completedGrid(
  { scan, suspects, field }: Survey,
  lost: ReadonlyArray<number>,
  between: ReadonlyArray<number>
): { readonly scan: Scan; readonly filled: number } | undefined {
  if (suspects.offGrid === undefined || lost.length + between.length === 0) return undefined
  const apart = new Set([...lost, ...between])
  const grid = findRegularGrid(layoutOf(keepSamples(scan, (row) => !apart.has(row))))
  const holes = grid && holesOf(grid)
  if (grid === undefined || holes === undefined || holes.length > (scan.probeFrame === "fixed" ? lost.length : 0))
    return undefined
  const points = holes.map((cell) => ({
    x: grid.x.start + (cell % grid.x.count) * grid.x.step,
    y: grid.y.start + Math.floor(cell / grid.x.count) * grid.y.step,
    z: scan.distance
  }))
  const predictions = points.map((point) => field(point))
  const peak = largest(quadPowers(readingsOf(scan).values))
  if (predictions.some(({ variance }) => !(variance <= MOST_FILL_VARIANCE * peak))) return undefined
  const filledIn = (values: ComplexArray | undefined, offset: number): ComplexArray | undefined => {
    if (values === undefined) return undefined
    const [re, im] = [values.re.slice(), values.im.slice()]
    predictions.forEach(({ value }, i) => ([re[lost[i]], im[lost[i]]] = [value[offset], value[offset + 1]]))
    return { re, im }
  }
  const placed = withPositions(scan, new Map(points.map(({ x, y, z }, i) => [lost[i], [x, y, z]])))
  return { scan: { ...placed, v1: filledIn(scan.v1, 0), v2: filledIn(scan.v2, 2) }, filled: holes.length }
}

/** A row by its line, and by its position in the log's own terms. */
function describeRow({ scan, positions }: Survey, row: number): string {
  const { coordinates, z } = scan
  const height = z ? `, z = ${formatLength(z[row])}` : ""
  if (coordinates.kind === "cartesian") return nameRow(scan, row, pointOf(positions, row)) + height
  const position =
    coordinates.kind === "polar"
      ? `ρ = ${formatLength(coordinates.rho[row])}, φ = ${formatAngle(coordinates.phi[row])}`
      : `α = ${formatAngle(coordinates.alpha[row])}, δ = ${formatAngle(coordinates.delta[row])}`
  return `${nameRow(scan, row)} at ${position}${height}`
}

function wildWarnings(survey: Survey, wild: ReadonlyArray<WildRow>, filled: number): Warning[] {
  if (wild.length === 0) return []
  const moved = wild.filter(({ position }) => position !== undefined).length
  const share = (count: number): string =>
    count === wild.length ? (count === 1 ? "It was" : "They were") : count === 1 ? "One was" : `${count} were`
  const fates = [
    [moved, "moved onto the scanner's path, where the voltage fits"],
    [filled, "replaced by what the neighbours predict, to keep the grid whole"],
    [wild.length - moved - filled, "left out"]
  ] as const
  const done = fates.filter(([count]) => count > 0).map(([count, fate]) => `${share(count)} ${fate}.`)
  const listed = listSamples(wild, ({ row }) => describeRow(survey, row))
  const message = `These samples were not read where the log says: ${listed}. ${done.join(" ")} Check the encoders.`
  return [{ code: "outliers", message }]
}

function inMotionWarnings(scan: Scan, rows: ReadonlyArray<number>): Warning[] {
  if (rows.length === 0) return []
  const listed = listSamples(rows, (row) => nameRow(scan, row))
  const message = `These readings lie off the lines of a grid that is whole without them, and were left out: ${listed}.`
  return [{ code: "in-motion", message }]
}
