import { InvalidSetting, formatFrequency, toDegrees } from "@nearfar/geometry"
import { tabulate } from "@nearfar/numerics"
import type { Directions, FarField } from "@nearfar/pattern"
import { LIMITS } from "../../limits.ts"
import { tidyDegrees } from "../../output/text.ts"
import { checkSize } from "../../problems.ts"
import { FORMAT_VERSION } from "../../settings/header.ts"
import type { PatternPrinter, WriteOptions } from "../format.ts"
import { isValid } from "../formats/printing.ts"

/** The variable that marks our own files, and holds their format's version. */
export const VERSION_VARIABLE = "nearfar_far_field"

/** The variables of each kind of grid's two axes. */
export const AXIS_VARIABLES = {
  "theta-phi": ["theta_deg", "phi_deg"],
  "u-v": ["u", "v"],
  "azimuth-elevation": ["azimuth_deg", "elevation_deg"]
} as const

/** The numbers of one frequency, with the last axis fastest. Bytes are true or false. */
export interface Frame {
  readonly re: Float64Array | Uint8Array
  readonly im?: Float64Array | undefined
}

/** A variable of a NumPy or MATLAB file. */
export interface Variable {
  readonly name: string
  /** That of one frame; empty for a single number. */
  readonly shape: ReadonlyArray<number>
  /** Whether there is a frame for each frequency, or only one. */
  readonly isSwept: boolean
  readonly frames: ReadonlyArray<Frame>
}

const unswept = (name: string, shape: ReadonlyArray<number>, values: Iterable<number>): Variable => ({
  name,
  shape,
  isSwept: false,
  frames: [{ re: Float64Array.from(values) }]
})

const shapeOf = ({ grid, theta }: Directions): Array<number> =>
  grid === undefined ? [theta.length] : [grid.first.length, grid.second.length]

/** A copy of the values on the whole grid, with `gap` in cells that are no direction. */
function onGrid(values: ArrayLike<number>, { grid }: Directions, gap = NaN): Float64Array {
  if (grid?.cells === undefined) return Float64Array.from(values)
  const whole = new Float64Array(grid.first.length * grid.second.length).fill(gap)
  for (const [i, cell] of grid.cells.entries()) whole[cell] = values[i]
  return whole
}

function directionVariables(directions: Directions): Array<Variable> {
  const { grid, theta, phi } = directions
  const axes = (grid === undefined ? [] : [grid.first, grid.second]).map((axis, i) =>
    unswept(AXIS_VARIABLES[grid!.kind][i], [axis.length], grid!.kind === "u-v" ? axis : axis.map(tidyDegrees))
  )
  if (grid?.kind === "theta-phi") return axes
  const angles = [theta, phi].map((values, i) =>
    unswept(AXIS_VARIABLES["theta-phi"][i], shapeOf(directions), onGrid(values.map(tidyDegrees), directions))
  )
  return [...axes, ...angles]
}

/** A name that MATLAB takes. */
const variableName = (name: string): string =>
  name
    .replace(/\W/g, "_")
    .replace(/^(?![a-z])/i, "x")
    .slice(0, 63)

function framesOf(field: FarField, options: WriteOptions, taken: ReadonlyArray<string>): Map<string, Frame> {
  const { directions, eTheta, ePhi, errorBound } = field
  const count = directions.theta.length
  const spread = (values: ArrayLike<number>): Float64Array => onGrid(values, directions)
  const valid = tabulate(count, (i) => (isValid(field, i) ? 1 : 0))
  const frames = new Map<string, Frame>([
    ["etheta", { re: spread(eTheta.re), im: spread(eTheta.im) }],
    ["ephi", { re: spread(ePhi.re), im: spread(ePhi.im) }],
    ["valid", { re: Uint8Array.from(onGrid(valid, directions, 0)) }]
  ])
  if (errorBound !== undefined) frames.set("error_95", { re: spread(errorBound) })
  for (const [column, values] of Object.entries(options.columns?.(field) ?? {})) {
    const name = variableName(column)
    // A grid's axes, which a CSV repeats as columns, are there already.
    if (taken.includes(name)) continue
    if (values.length !== count || frames.has(name)) {
      const message = `The extra column ${name} at ${formatFrequency(field.frequency)} has the name of another, or not a value for each direction.`
      throw new InvalidSetting({ setting: "columns", message })
    }
    frames.set(name, { re: spread(values) })
  }
  return frames
}

const isSame = (a: Float64Array, b: Float64Array): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i])

/** Room for names, axes and the record of settings, so that what is written is never too large to read back. */
const SPARE_BYTES = 2 ** 24

/** Arrays run over all frequencies, so these are gathered, and `pack` prints them at the end with the settings as JSON. */
export function arrayPrinter(
  extension: string,
  options: WriteOptions,
  pack: (variables: ReadonlyArray<Variable>, settings: string) => Iterable<Uint8Array>
): PatternPrinter {
  const gathered: Array<{ frequency: number; validAngle: number; frames: Map<string, Frame> }> = []
  let directions: Directions | undefined
  let axes: Array<Variable> = []
  let bytes = SPARE_BYTES
  const count = (frames: Iterable<Frame>): void => {
    for (const { re, im } of frames) bytes += re.byteLength + (im?.byteLength ?? 0)
    checkSize({ path: `A ${extension} file` }, bytes, LIMITS.heldBytes, "or more bytes")
  }
  return {
    print(field) {
      if (directions === undefined) {
        axes = directionVariables((directions = field.directions))
        count(axes.flatMap(({ frames }) => frames))
      }
      const own = field.directions
      if (!(isSame(own.theta, directions.theta) && isSame(own.phi, directions.phi))) {
        const message = `A ${extension} file needs the same directions at every frequency. Give --theta and --phi, or write .csv.`
        throw new InvalidSetting({ setting: "out", message })
      }
      const taken = [VERSION_VARIABLE, "settings", "frequency_hz", "valid_angle_deg", ...axes.map(({ name }) => name)]
      const frames = framesOf({ ...field, directions }, options, taken)
      count(frames.values())
      gathered.push({ frequency: field.frequency, validAngle: toDegrees(field.validAngle ?? NaN), frames })
      return []
    },
    tail() {
      const shape = shapeOf(directions!)
      const names = new Set(gathered.flatMap(({ frames }) => [...frames.keys()]))
      // A method may give an error bound at some frequencies and not at others.
      const unknown = { re: new Float64Array(gathered[0].frames.get("valid")!.re.length).fill(NaN) }
      const swept = Array.from(names, (name) => {
        const frames = gathered.map((each) => each.frames.get(name) ?? unknown)
        count(frames.filter((frame) => frame === unknown))
        return { name, shape, isSwept: true, frames }
      })
      const perFrequency = (name: string, values: Array<number>): Variable => unswept(name, [values.length], values)
      const variables = [
        unswept(VERSION_VARIABLE, [], [FORMAT_VERSION]),
        perFrequency(
          "frequency_hz",
          gathered.map(({ frequency }) => frequency)
        ),
        ...axes,
        ...swept,
        perFrequency(
          "valid_angle_deg",
          gathered.map(({ validAngle }) => validAngle)
        )
      ]
      // In ASCII, the text reads the same in every program.
      const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`
      return pack(variables, JSON.stringify(options.settings ?? {}).replace(/[\u007f-\uffff]/g, escape))
    }
  }
}

/** An array's bytes. Typed arrays are little-endian on every machine that Node or a browser now runs on. */
export const bytesOf = (values: ArrayBufferView): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength)
