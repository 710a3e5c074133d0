import { InvalidSetting, deg } from "@nearfar/geometry"
import { pick, tabulate, toDigits } from "@nearfar/numerics"
import { type FarField, uvGrid } from "@nearfar/pattern"
import type { InputFile } from "../../input/input-file.ts"
import { tidyDegrees } from "../../output/text.ts"
import { invalidFile } from "../../problems.ts"
import { expectEnd } from "../../vendors/number-rows.ts"
import { POLAR_PARTS, type Pair } from "../../vendors/polarisation.ts"
import { inOwnBasis } from "../../vendors/ticra-basis.ts"
import { type GridHeader, type GridSet, SCALE_KEY, readGridHeader, readGridSet } from "../../vendors/ticra-grid.ts"
import { arrange } from "../directions.ts"
import type { PatternPrinter, PatternRecording, PatternSet, Warn, WriteOptions } from "../format.ts"
import { PHASE_REFERENCE_KEY, phaseReferenceText } from "../phase-reference.ts"
import { voltsPerUnit } from "../power.ts"
import { asGrid, isEven, unfit } from "../regular.ts"
import { fortran, integers, remarks, rowCounter, warnOfUnmarked } from "./printing.ts"
import { LUDWIG_3, checkFarField, rowPrinter, sphericalParts } from "./ticra-field.ts"

const UV = 1
const THETA_PHI = 7
/** Azimuth over elevation, with azimuth towards +x. */
const AZIMUTH_ELEVATION = 9

type Direction = readonly [theta: number, phi: number]

const towards = (x: number, y: number, z: number): Direction => [
  Math.atan2(Math.hypot(x, y), z),
  Math.atan2(y + 0, x + 0)
]
const { sin, cos } = Math

/** The direction at X and Y, in radians, for each IGRID but u-v. */
const DIRECTIONS = new Map<number, (x: number, y: number) => Direction>([
  [4, (x, y) => towards(-sin(x) * cos(y), sin(y), cos(x) * cos(y))],
  [5, (x, y) => [Math.hypot(x, y), Math.atan2(y + 0, 0 - x)]],
  [6, (x, y) => towards(-sin(x), cos(x) * sin(y), cos(x) * cos(y))],
  [THETA_PHI, (x, y) => [y, x]],
  [AZIMUTH_ELEVATION, (x, y) => towards(sin(x) * cos(y), sin(y), cos(x) * cos(y))],
  [10, (x, y) => towards(sin(x), cos(x) * sin(y), cos(x) * cos(y))]
])

const picked = ([first, second]: Pair, points: ArrayLike<number>): Pair => [
  { re: pick(first.re, points), im: pick(first.im, points) },
  { re: pick(second.re, points), im: pick(second.im, points) }
]

function patternOf(
  { x, y, axes, values }: GridSet,
  { igrid, icomp }: GridHeader,
  volts: number | undefined
): PatternSet {
  const partsAt = (points: Float64Array, theta: Float64Array, phi: Float64Array): Omit<PatternSet, "directions"> => {
    const given = picked(values, points)
    return sphericalParts(icomp === POLAR_PARTS ? inOwnBasis(given, theta, phi) : given, icomp, phi, volts)
  }
  if (igrid === UV && axes !== undefined) {
    const directions = uvGrid(...axes)
    const [across, down] = axes.map(({ length }) => length)
    const cellAt = (i: number): number => directions.grid?.cells?.[i] ?? i
    const points = tabulate(directions.theta.length, (i) => (cellAt(i) % down) * across + Math.floor(cellAt(i) / down))
    return { directions, ...partsAt(points, directions.theta, directions.phi) }
  }
  // Points outside the unit circle of u and v are no directions.
  const points = tabulate(x.length, (i) => i).filter((i) => igrid !== UV || Math.hypot(x[i], y[i]) <= 1)
  const directionAt = (i: number): Direction =>
    DIRECTIONS.get(igrid)?.(deg(x[i]), deg(y[i])) ??
    towards(x[i], y[i], Math.sqrt(Math.max(0, 1 - x[i] ** 2 - y[i] ** 2)))
  const [theta, phi] = [0, 1].map((angle) => points.map((i) => directionAt(i)[angle]))
  return arrange(theta, phi, partsAt(points, theta, phi))
}

export function readGrd(file: InputFile): PatternRecording {
  const lines = file.lines()
  const header = readGridHeader(lines)
  checkFarField(header.place, header.components)
  if (header.igrid !== UV && !DIRECTIONS.has(header.igrid))
    throw invalidFile(header.place, `IGRID ${header.igrid} is not a grid of directions.`)
  const count = rowCounter(lines)
  const sets = header.centres.map((_, index) => {
    const set = readGridSet(lines, header, index)
    count(set.x.length)
    return patternOf(set, header, header.voltsPerUnit[index])
  })
  expectEnd(lines)
  return { sets, frequencies: header.frequencies }
}

interface Layout {
  readonly igrid: number
  readonly field: FarField
  readonly x: Float64Array
  readonly y: Float64Array
  /** The direction at a column and row; negative where there is none. */
  indexAt(column: number, row: number): number
}

function layoutOf(field: FarField): Layout | undefined {
  const { grid } = field.directions
  if (grid === undefined || grid.kind === "theta-phi") {
    const gridded = asGrid(field)
    if (gridded === undefined) return undefined
    const [x, y] = [gridded.phi.map(tidyDegrees), gridded.theta.map(tidyDegrees)]
    return { igrid: THETA_PHI, field: gridded, x, y, indexAt: (column, row) => row * x.length + column }
  }
  const [x, y] = [grid.first, grid.second].map((axis) => (grid.kind === "u-v" ? axis : axis.map(tidyDegrees)))
  const indices = new Int32Array(x.length * y.length).fill(-1)
  for (let i = 0; i < field.eTheta.re.length; i++) indices[grid.cells?.[i] ?? i] = i
  return {
    igrid: grid.kind === "u-v" ? UV : AZIMUTH_ELEVATION,
    field,
    x,
    y,
    indexAt: (column, row) => indices[column * y.length + row]
  }
}

const fourToALine = (values: ReadonlyArray<number>): string =>
  values.map((value, i) => fortran(value) + (i % 4 === 3 || i === values.length - 1 ? "\n" : "")).join("")

export function grdPrinter(options: WriteOptions, warn: Warn): PatternPrinter {
  const [gigahertz, scales]: Array<Array<number>> = [[], []]
  let igrid: number | undefined
  let references = ""
  return {
    *print(field) {
      const layout = layoutOf(field)
      if (layout === undefined || !isEven(layout.x) || !isEven(layout.y)) throw unfit(".grd", "a grid with even steps")
      if (layout.igrid !== (igrid ??= layout.igrid)) {
        throw new InvalidSetting({
          setting: "out",
          message: "A .grd file needs the same kind of grid at every frequency."
        })
      }
      warnOfUnmarked(field, ".grd", warn)
      const volts = toDigits(voltsPerUnit(field, options, warn), 10)
      gigahertz.push(field.frequency / 1e9)
      scales.push(volts)
      if (field.phaseReference)
        references += `# ${PHASE_REFERENCE_KEY} ${scales.length}: ${phaseReferenceText(field)}\n`
      const { x, y } = layout
      const rowAt = rowPrinter(layout.field, volts)
      yield `${fourToALine([x[0], y[0], x[x.length - 1], y[y.length - 1]])}${integers(12, x.length, y.length, 0)}\n`
      for (let row = 0; row < y.length; row++) {
        for (let column = 0; column < x.length; column++) yield rowAt(layout.indexAt(column, row))
      }
    },
    // Other readers take all that follows FREQUENCIES for frequencies, so that comes last.
    head: () =>
      `VERSION: TICRA-EM-FIELD-V0.1\nField data in grid\nSOURCE_FIELD_NAME: nearfar\n${remarks(options, "# ")}${references}` +
      `${SCALE_KEY}\n${fourToALine(scales)}FREQUENCY_NAME: frequency\nFREQUENCIES [GHz]:\n${fourToALine(gigahertz)}` +
      `++++\n 1\n${integers(12, scales.length, LUDWIG_3, 2, igrid ?? THETA_PHI)}\n${`${integers(12, 0, 0)}\n`.repeat(scales.length)}`
  }
}
