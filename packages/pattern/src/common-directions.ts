import { radiansOf } from "@nearfar/geometry"
import { type Quads, largest, pick, pickQuads } from "@nearfar/numerics"
import { powersOf } from "./align.ts"
import { type Directions, directionList } from "./directions.ts"
import { type Sampled, directionKey, indexByDirection, interpolatorOf } from "./resample.ts"

/** Two fields in the same directions. */
export interface Paired {
  readonly directions: Directions
  readonly a: Quads
  readonly b: Quads
  readonly interpolated?: "a" | "b" | undefined
  /** The estimated error of interpolation, over the peak. */
  readonly doubt: number
  /** How many rows of the smaller field, or of the one that is not interpolated, are compared. */
  readonly covered: number
}

/** A field, and the indices of its directions that may be compared. */
export interface Usable extends Sampled {
  readonly usable: ReadonlyArray<number>
}

const pickDirections = ({ theta, phi }: Directions, indices: ReadonlyArray<number>): Directions =>
  directionList(radiansOf(pick(theta, indices)), radiansOf(pick(phi, indices)))

/** The usable rows of each direction. A pole has one for each φ, and φ = 0 may come again as 360°. */
function rowsByDirection({ directions: { theta, phi }, usable }: Usable): Map<number, number[]> {
  const rows = new Map<number, number[]>()
  for (const i of usable) {
    const key = directionKey(theta[i], phi[i])
    if (rows.get(key)?.push(i) === undefined) rows.set(key, [i])
  }
  return rows
}

/** Every row of either field whose direction the other has, beside a row of the other. */
function shared(a: Usable, b: Usable): Paired {
  const [ofA, ofB] = [rowsByDirection(a), rowsByDirection(b)]
  const pairs: Array<[number, number]> = []
  const matched = [0, 0]
  for (const [key, inA] of ofA) {
    const inB = ofB.get(key)
    if (inB === undefined) continue
    matched[0] += inA.length
    matched[1] += inB.length
    for (let n = 0; n < Math.max(inA.length, inB.length); n++) pairs.push([inA[n % inA.length], inB[n % inB.length]])
  }
  pairs.sort(([first], [second]) => first - second)
  const [inA, inB] = [0, 1].map((side) => pairs.map((pair) => pair[side]))
  return {
    directions: pickDirections(a.directions, inA),
    a: pickQuads(a.values, inA),
    b: pickQuads(b.values, inB),
    doubt: 0,
    covered: matched[a.usable.length <= b.usable.length ? 0 : 1]
  }
}

/** Rows of one direction that differ by less than this part of the peak are equal but for the last digits. */
const SAME_VALUE = 1e-9

/**
 * An interpolator takes one row for each direction, the last. This is the field with the row that differs most from
 * that one in its place, or undefined when no rows differ.
 */
function withOtherRows(field: Usable, peak: number): Sampled | undefined {
  let values: Quads | undefined
  for (const rows of rowsByDirection(field).values()) {
    if (rows.length === 1) continue
    const [all, last] = [pickQuads(field.values, rows), rows[rows.length - 1]]
    const offsets = powersOf(all.map((part, i) => part - field.values[4 * last + (i % 4)]))
    const furthest = offsets.indexOf(largest(offsets))
    if (!(offsets[furthest] > (SAME_VALUE * peak) ** 2)) continue
    values ??= field.values.slice()
    values.set(all.subarray(4 * furthest, 4 * furthest + 4), 4 * last)
  }
  return values && { directions: field.directions, values }
}

function interpolated(from: Usable, onto: Usable, name: "a" | "b"): Paired {
  const peak = Math.sqrt(largest(powersOf(pickQuads(from.values, from.usable))))
  const others = withOtherRows(from, peak)
  const [interpolate, interpolateOthers] = [interpolatorOf(from), others && interpolatorOf(others)]
  const values = new Float64Array((others ? 8 : 4) * onto.usable.length)
  const rows: number[] = []
  let [doubt, covered] = [0, 0]
  for (const i of onto.usable) {
    const [theta, phi] = [onto.directions.theta[i], onto.directions.phi[i]]
    const found = interpolate(theta, phi)
    if (found === undefined) continue
    covered++
    values.set(found.value, 4 * (rows.push(i) - 1))
    doubt = Math.max(doubt, found.doubt)
    const other = interpolateOthers?.(theta, phi)?.value
    if (other?.some((part, at) => part !== found.value[at])) values.set(other, 4 * (rows.push(i) - 1))
  }
  const [made, kept] = [values.slice(0, 4 * rows.length), pickQuads(onto.values, rows)]
  return {
    directions: pickDirections(onto.directions, rows),
    a: name === "a" ? made : kept,
    b: name === "a" ? kept : made,
    interpolated: doubt > 0 ? name : undefined,
    doubt: doubt / peak,
    covered
  }
}

const MOST_DOUBT = 0.05

/**
 * The directions that both have, when these are nearly all of the smaller set. Otherwise one is interpolated at the
 * other's directions, the larger set for choice; "coarse" when neither is fine enough for that.
 */
export function commonDirections(a: Usable, b: Usable): Paired | "coarse" | "apart" {
  const fewest = Math.min(a.usable.length, b.usable.length)
  const same = shared(a, b)
  const covers = (paired: Paired, share: number): boolean => paired.covered > share * fewest
  if (covers(same, 0.9)) return same
  const ways = [() => interpolated(a, b, "a"), () => interpolated(b, a, "b")]
  const tried: Paired[] = []
  for (const way of a.usable.length > b.usable.length ? ways : ways.toReversed()) {
    const paired = way()
    if (paired.doubt < MOST_DOUBT && covers(paired, 0.5)) return paired
    tried.push(paired)
  }
  const coarse = tried.some(({ doubt }) => doubt >= MOST_DOUBT)
  const [best] = [same, ...tried.filter(({ doubt }) => doubt < MOST_DOUBT)].sort((x, y) => y.covered - x.covered)
  // A few directions that two coarse grids happen to share would pass nearly any pair of patterns.
  if (coarse && !covers(best, 0.2)) return "coarse"
  return best.a.length > 0 && (fewest === 1 || indexByDirection(best.directions).size > 1) ? best : "apart"
}
