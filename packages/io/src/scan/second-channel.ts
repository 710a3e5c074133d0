import { SPEED_OF_LIGHT, formatFrequency, isSameFrequency } from "@nearfar/geometry"
import { type ComplexArray, complexZeros, pick, tabulate } from "@nearfar/numerics"
import { invalidFile } from "../problems.ts"
import { type Tuned } from "../settings/frequencies.ts"
import type { ReadOptions } from "../settings/options.ts"
import { type Recording, type Samples, frequencyFacts } from "./recording.ts"

/** Two samples are at one place if they are no more than this many wavelengths apart. */
const SAME_PLACE = 0.01
/** The cosine of the angle within which a turning scanner stands the same way. */
const SAME_TURN = Math.cos(0.02)

interface Part {
  readonly path: string
  readonly recording: Recording
}

interface Points {
  readonly x: Float64Array
  readonly y: Float64Array
  readonly z: Float64Array | undefined
  /** At the centre of a turning scanner, samples share a place and differ only in this. */
  readonly turn: Float64Array | undefined
}

function pointsOf({ kind, first, second, z }: Samples, armLength: number): Points {
  if (kind === "cartesian") return { x: first, y: second, z, turn: undefined }
  const rho = kind === "polar" ? first : second.map((delta) => 2 * armLength * Math.sin(delta / 2))
  const turn = kind === "polar" ? second : first.map((alpha, i) => alpha - second[i] / 2)
  const along = (project: (angle: number) => number): Float64Array =>
    tabulate(rho.length, (i) => rho[i] * project(turn[i]))
  return { x: along(Math.cos), y: along(Math.sin), z, turn }
}

/** For each point of `a`, a point of `b` at its place; -1 from the first that has none. */
function matchPoints(a: Points, b: Points, tolerance: number): Int32Array {
  const meets = (i: number, j: number): boolean =>
    Math.hypot(a.x[i] - b.x[j], a.y[i] - b.y[j], a.z && b.z ? a.z[i] - b.z[j] : 0) <= tolerance &&
    (!a.turn || !b.turn || Math.cos(a.turn[i] - b.turn[j]) > SAME_TURN)
  const matches = new Int32Array(a.x.length).map((_, i) => i)
  if (matches.every((i) => meets(i, i))) return matches

  const cellOf = (x: number, y: number): string => `${Math.floor(x / tolerance / 2)} ${Math.floor(y / tolerance / 2)}`
  const cells = new Map<string, Array<number>>()
  for (let j = 0; j < b.x.length; j++) {
    const key = cellOf(b.x[j], b.y[j])
    if (cells.get(key)?.push(j) === undefined) cells.set(key, [j])
  }
  matches.fill(-1)
  for (let i = 0; i < matches.length && (i === 0 || matches[i - 1] >= 0); i++) {
    for (let corner = 0; corner < 4 && matches[i] < 0; corner++) {
      const [dx, dy] = [corner & 1, corner & 2].map((side) => (side ? tolerance : -tolerance))
      const cell = cells.get(cellOf(a.x[i] + dx, a.y[i] + dy)) ?? []
      const at = cell.findIndex((j) => meets(i, j))
      if (at >= 0) matches[i] = cell.splice(at, 1)[0]
    }
  }
  return matches
}

function onlyChannel(part: Part, { v1, v2 }: Samples): ComplexArray {
  const only = v1 === undefined ? v2 : v2 === undefined ? v1 : undefined
  if (only === undefined)
    throw invalidFile(part, "With --second-channel, each file must hold one channel; this has both.")
  return only
}

/** The second file's set at the frequency, or at the same place in the file if it names none. */
function setAt(first: Part, second: Part, { index, frequency }: Tuned): number {
  const { own, sets, header } = frequencyFacts(second.recording)
  const named = own.length > 0 || header === undefined ? own : [header]
  const fits = sets === frequencyFacts(first.recording).sets
  const found = named.length > 0 ? named.findIndex((each) => isSameFrequency(each, frequency)) : fits ? index : -1
  if (found < 0) throw invalidFile(second, `The second channel has nothing at ${formatFrequency(frequency)}.`)
  return found
}

/** The rows of one pass and then those of the other, each with the one channel that it holds. */
function joinPasses(first: Part, own: Samples, second: Part, others: Samples): Samples {
  const stated = (["armLength", "probeFrame"] as const).map((name) =>
    [first, second].map(({ recording }) => recording.settings?.[name])
  )
  const settingsDiffer = stated.some(([a, b]) => a !== undefined && b !== undefined && a !== b)
  if (own.kind !== others.kind || (own.z === undefined) !== (others.z === undefined) || settingsDiffer) {
    const rule = "Passes at different positions need the same columns of position, arm length and probe frame."
    throw invalidFile(second, `This file does not describe its positions as ${first.path} does. ${rule}`)
  }
  const count = own.first.length + others.first.length
  const join = (a: ArrayLike<number>, b: ArrayLike<number>): Float64Array =>
    tabulate(count, (i) => (i < a.length ? a[i] : b[i - a.length]))
  const joinValues = (a: ComplexArray, b: ComplexArray): ComplexArray => ({
    re: join(a.re, b.re),
    im: join(a.im, b.im)
  })
  const ownValues = joinValues(onlyChannel(first, own), complexZeros(others.first.length))
  const otherValues = joinValues(complexZeros(own.first.length), onlyChannel(second, others))
  const ownChannel = own.v1 === undefined ? 2 : 1
  const blanks = (samples: Samples): Float64Array => samples.first.map(() => NaN)
  const names = Object.keys({ ...own.columns, ...others.columns })
  const column = (name: string): Float64Array =>
    join(own.columns?.[name] ?? blanks(own), others.columns?.[name] ?? blanks(others))
  return {
    kind: own.kind,
    first: join(own.first, others.first),
    second: join(own.second, others.second),
    z: own.z && others.z && join(own.z, others.z),
    v1: ownChannel === 1 ? ownValues : otherValues,
    v2: ownChannel === 1 ? otherValues : ownValues,
    channel: new Uint8Array(count).fill(ownChannel).fill(3 - ownChannel, own.first.length),
    time: own.time && others.time && join(own.time, others.time),
    columns: names.length > 0 ? Object.fromEntries(names.map((name) => [name, column(name)])) : undefined,
    lines: own.lines && others.lines && new Uint32Array(join(own.lines, others.lines)),
    warnings: [...(own.warnings ?? []), ...(others.warnings ?? [])]
  }
}

/**
 * Gives `samples` the channel that they lack. If the other file has the same positions, in any order, each sample gets
 * both channels. If not, the rows of both files are kept, and `channel` says which each holds.
 */
export function withSecondChannel(
  first: Part,
  samples: Samples,
  second: Part,
  tuned: Tuned,
  options: ReadOptions
): Samples {
  const others = second.recording.samplesAt(setAt(first, second, tuned))
  const [own, other] = [onlyChannel(first, samples), onlyChannel(second, others)]
  const [distance, otherDistance] = [first, second].map(({ recording }) => recording.settings?.distance)
  const tolerance = (SAME_PLACE * SPEED_OF_LIGHT) / tuned.frequency
  if (distance !== undefined && otherDistance !== undefined && Math.abs(distance - otherDistance) > tolerance) {
    throw invalidFile(
      second,
      `The distance differs from that of ${first.path}. If both lie in one plane, give --distance.`
    )
  }
  const armLength = options.armLength ?? first.recording.settings?.armLength ?? 1
  const matches =
    other.re.length === own.re.length
      ? matchPoints(pointsOf(samples, armLength), pointsOf(others, armLength), tolerance)
      : undefined
  if (matches === undefined || matches.includes(-1)) return joinPasses(first, samples, second, others)
  const matched = { re: pick(other.re, matches), im: pick(other.im, matches) }
  return samples.v1 === undefined ? { ...samples, v1: matched } : { ...samples, v2: matched }
}
