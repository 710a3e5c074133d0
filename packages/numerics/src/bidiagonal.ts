/** A = U B Vᵀ, with B upper bidiagonal and V a product of mirrors. U is not kept. */
export interface Bidiagonal {
  readonly diagonal: Float64Array
  /** B[i, i + 1] at i. */
  readonly above: Float64Array
  /** Vᵀ x, or V x going backwards, for `width` vectors side by side. */
  readonly rotate: (values: Float64Array, width: number, backwards: boolean) => Float64Array
}

function dotFrom(first: Float64Array, second: Float64Array, from: number): number {
  let total = 0
  for (let i = from; i < first.length; i++) total += first[i] * second[i]
  return total
}

function addFrom(target: Float64Array, factor: number, source: Float64Array, from: number): void {
  for (let i = from; i < target.length; i++) target[i] += factor * source[i]
}

/** Turns a vector's end into the mirror u (|u|² = 2) that leaves it only its first entry, and returns that entry. */
function makeMirror(vector: Float64Array, from: number): number {
  const norm = Math.sqrt(dotFrom(vector, vector, from))
  const left = vector[from] < 0 ? norm : -norm
  const scale = norm > 0 ? 1 / Math.sqrt(norm * (norm + Math.abs(vector[from]))) : 0
  vector[from] -= left
  for (let i = from; i < vector.length; i++) vector[i] *= scale
  return left
}

/** Reflects vectors in a mirror that is zero before `from`. Each of `rows` holds one entry of every vector. */
function reflect(rows: ReadonlyArray<Float64Array>, mirror: Float64Array, from: number, firstVector: number): void {
  const along = new Float64Array(rows[0].length)
  for (let i = from; i < rows.length; i++) addFrom(along, mirror[i], rows[i], firstVector)
  for (let i = from; i < rows.length; i++) addFrom(rows[i], -mirror[i], along, firstVector)
}

/** Golub and Kahan's reduction of a matrix that is no wider than it is tall. It takes over the `columns`. */
export function bidiagonalise(columns: ReadonlyArray<Float64Array>): Bidiagonal {
  const size = columns.length
  const [diagonal, above] = [new Float64Array(size), new Float64Array(size - 1)]
  const mirrors: Float64Array[] = []
  for (let k = 0; k < size; k++) {
    diagonal[k] = makeMirror(columns[k], k)
    if (k === size - 1) break
    const mirror = new Float64Array(size)
    for (let j = k + 1; j < size; j++) {
      addFrom(columns[j], -dotFrom(columns[j], columns[k], k), columns[k], k)
      mirror[j] = columns[j][k]
    }
    above[k] = makeMirror(mirror, k + 1)
    reflect(columns, mirror, k + 1, k + 1)
    mirrors.push(mirror)
  }
  return {
    diagonal,
    above,
    rotate(given, width, backwards) {
      const values = given.slice()
      const rows = Array.from({ length: size }, (_, i) => values.subarray(i * width, (i + 1) * width))
      for (let step = 0; step < size - 1; step++) {
        const k = backwards ? size - 2 - step : step
        reflect(rows, mirrors[k], k + 1, 0)
      }
      return values
    }
  }
}
