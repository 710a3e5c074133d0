import { type Angle, InvalidSetting, type Length, TooLarge, formatLength } from "@nearfar/geometry"
import { type ComplexArray, largest, median, tabulate } from "@nearfar/numerics"

/** An array's elements in its own frame: metres and radians, with one value for each element. */
export interface ArrayLayout {
  readonly x: ArrayLike<number>
  readonly y: ArrayLike<number>
  /** Towards the scan plane; 0 when left out. */
  readonly z?: ArrayLike<number> | undefined
  /** How far each element is turned about z, from x towards y. */
  readonly rotation?: ArrayLike<number> | undefined
  readonly names?: ReadonlyArray<string> | undefined
  /** The commanded weights, as complex amplitudes in the exp(+jωt) convention. */
  readonly weights?: { readonly re: ArrayLike<number>; readonly im: ArrayLike<number> } | undefined
}

/** Where an array sits on the scanner: it is turned about its own origin, which is then moved to x, y, z. */
export interface Mounting {
  readonly x?: Length | undefined
  readonly y?: Length | undefined
  readonly z?: Length | undefined
  readonly rotation?: Angle | undefined
}

/** The elements in the scanner's frame. */
export type Sites = Readonly<Record<"x" | "y" | "z" | "rotation", Float64Array>>

/** Four times a large radar panel. Time grows a little faster than the count. */
export const MOST_ELEMENTS = 16_384

/** A plain lattice. In a triangular one, every second row is shifted by half a pitch along x. */
export interface Lattice {
  readonly columns: number
  readonly rows: number
  /** Between neighbours in a row. */
  readonly pitch: Length
  /** Between rows. The default makes squares, or equilateral triangles. */
  readonly rowPitch?: Length | undefined
  readonly triangular?: boolean | undefined
}

const tooMany = (size: number): TooLarge =>
  new TooLarge({
    size,
    limit: MOST_ELEMENTS,
    message: `An array of ${size} elements is past the limit of ${MOST_ELEMENTS}. Scan it with one panel driven at a time.`
  })

/**
 * A lattice centred on the origin, with x running fastest and names such as R1C2.
 * Throws `InvalidSetting` or `TooLarge` for a size that makes no array.
 */
export function latticeLayout({ columns, rows, pitch, rowPitch, triangular = false }: Lattice): ArrayLayout {
  const down = rowPitch ?? (triangular ? (Math.sqrt(3) / 2) * pitch : pitch)
  if (![columns, rows].every((count) => Number.isInteger(count) && count >= 1) || !(pitch > 0 && down > 0)) {
    const message = "A lattice needs whole numbers of columns and rows, and pitches above zero."
    throw new InvalidSetting({ setting: "lattice", message })
  }
  const count = columns * rows
  if (count > MOST_ELEMENTS) throw tooMany(count)
  const rowOf = (i: number): number => Math.floor(i / columns)
  const stagger = (i: number): number => (triangular && rows > 1 ? (rowOf(i) % 2) / 2 - 1 / 4 : 0)
  return {
    x: tabulate(count, (i) => ((i % columns) - (columns - 1) / 2 + stagger(i)) * pitch),
    y: tabulate(count, (i) => (rowOf(i) - (rows - 1) / 2) * down),
    names: Array.from({ length: count }, (_, i) => `R${rowOf(i) + 1}C${(i % columns) + 1}`)
  }
}

export const nameOf = ({ names }: ArrayLayout, index: number): string => names?.[index] || String(index + 1)

export const weightsOf = ({ weights }: Pick<ArrayLayout, "weights">): ComplexArray | undefined =>
  weights && { re: Float64Array.from(weights.re), im: Float64Array.from(weights.im) }

export function mount(layout: ArrayLayout, { x, y, z, rotation }: Mounting = {}): Sites {
  const [cos, sin] = [Math.cos(rotation ?? 0), Math.sin(rotation ?? 0)]
  const count = layout.x.length
  return {
    x: tabulate(count, (i) => (x ?? 0) + layout.x[i] * cos - layout.y[i] * sin),
    y: tabulate(count, (i) => (y ?? 0) + layout.x[i] * sin + layout.y[i] * cos),
    z: tabulate(count, (i) => (z ?? 0) + (layout.z?.[i] ?? 0)),
    rotation: tabulate(count, (i) => (rotation ?? 0) + (layout.rotation?.[i] ?? 0))
  }
}

/** The usual distance to the nearest element at another place; 0 when there is none. */
export function pitchOf({ x, y }: Sites): number {
  const nearest = tabulate(x.length, (i) => {
    let least = Infinity
    for (let j = 0; j < x.length; j++) {
      const squared = (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2
      if (squared > 0 && squared < least) least = squared
    }
    return least
  })
  return Number.isFinite(nearest[0]) ? Math.sqrt(median(nearest)) : 0
}

export const radiusOf = ({ x, y }: Sites): number => largest(tabulate(x.length, (i) => Math.hypot(x[i], y[i])))

/** Why this is no layout, if it is none. Two elements may share a place if they are turned differently. */
export function layoutFault(layout: ArrayLayout): InvalidSetting | TooLarge | undefined {
  const wrong = (fault: string): InvalidSetting =>
    new InvalidSetting({ setting: "array", message: `The array's layout ${fault}. Check --array.` })
  const count = layout?.x?.length
  if (!(count > 0) || layout.y === undefined) return wrong("needs x and y for one element or more")
  if (count > MOST_ELEMENTS) return tooMany(count)
  const { x, y, z, rotation, weights, names } = layout
  const columns = [
    ["x", x],
    ["y", y],
    ["z", z],
    ["rotation", rotation],
    ["weight", weights?.re],
    ["weight", weights?.im]
  ] as const
  for (const [name, values] of columns) {
    if (values === undefined) continue
    if (values.length !== count) return wrong(`has ${count} elements but ${values.length} values of ${name}`)
    const bad = Array.from(values).findIndex((value) => !Number.isFinite(value))
    if (bad >= 0) return wrong(`has no finite ${name} for element ${nameOf(layout, bad)}`)
  }
  if (names !== undefined && names.length !== count) return wrong(`has ${count} elements but ${names.length} names`)
  if (weights && Array.from(weights.re).every((re, i) => re === 0 && weights.im[i] === 0))
    return wrong("commands every element off")
  const seen = new Map<string, number>()
  for (let i = 0; i < count; i++) {
    const key = [x[i], y[i], z?.[i], rotation?.[i]].join()
    const twin = seen.get(key)
    if (twin !== undefined) {
      const place = `(${formatLength(x[i])}, ${formatLength(y[i])})`
      return wrong(
        `has elements ${nameOf(layout, twin)} and ${nameOf(layout, i)} both at ${place}, which no scan can tell apart`
      )
    }
    seen.set(key, i)
  }
  return undefined
}
