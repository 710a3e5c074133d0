/** A view of a file's numbers. Element (i, j) is at i·strides[0] + j·strides[1]. */
export interface NumericArray {
  readonly shape: ReadonlyArray<number>
  readonly strides: ReadonlyArray<number>
  readonly real: (at: number) => number
  readonly imaginary?: ((at: number) => number) | undefined
}

/** A file's numeric arrays, by name. */
export type Variables = ReadonlyMap<string, NumericArray>

/** How many elements a shape holds. */
export const elementCount = (shape: ReadonlyArray<number>): number => shape.reduce((a, b) => a * b, 1)

/** Where element `i` lies, counting with the last axis fastest. */
export function placeOf({ shape, strides }: Pick<NumericArray, "shape" | "strides">, i: number): number {
  let [place, rest] = [0, i]
  for (let axis = shape.length - 1; axis >= 0; rest = Math.floor(rest / shape[axis--]))
    place += (rest % shape[axis]) * strides[axis]
  return place
}

/** The strides of elements that lie side by side: MATLAB has the first axis fastest, and C the last. */
export const stridesOf = (shape: ReadonlyArray<number>, firstFastest: boolean): Array<number> =>
  shape.map((_, axis) => elementCount(firstFastest ? shape.slice(0, axis) : shape.slice(axis + 1)))

/** The array without its axes of length 1, which MATLAB adds to every vector. */
export const squeezed = (array: NumericArray): NumericArray => ({
  ...array,
  shape: array.shape.filter((length) => length !== 1),
  strides: array.strides.filter((_, axis) => array.shape[axis] !== 1)
})

/** The bytes, to be read as numbers. */
export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)

type Getter = (view: DataView, offset: number, little: boolean) => number

/** By NumPy's names: a kind, and a size in bytes. */
export const GETTERS: ReadonlyMap<string, Getter> = new Map<string, Getter>([
  ["b1", (view, offset) => view.getUint8(offset)],
  ["i1", (view, offset) => view.getInt8(offset)],
  ["u1", (view, offset) => view.getUint8(offset)],
  ["i2", (view, offset, little) => view.getInt16(offset, little)],
  ["u2", (view, offset, little) => view.getUint16(offset, little)],
  ["i4", (view, offset, little) => view.getInt32(offset, little)],
  ["u4", (view, offset, little) => view.getUint32(offset, little)],
  ["i8", (view, offset, little) => Number(view.getBigInt64(offset, little))],
  ["u8", (view, offset, little) => Number(view.getBigUint64(offset, little))],
  ["f4", (view, offset, little) => view.getFloat32(offset, little)],
  ["f8", (view, offset, little) => view.getFloat64(offset, little)]
])
