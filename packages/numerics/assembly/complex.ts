// A complex number is one vector: (re, im).

export function swap(value: v128): v128 {
  return v128.shuffle<f64>(value, value, 1, 0)
}

/** Σ a·conj(b), from the lane sums of a·b and of a·swap(b). */
export function innerOf(straight: v128, crossed: v128): v128 {
  return f64x2(
    f64x2.extract_lane(straight, 0) + f64x2.extract_lane(straight, 1),
    f64x2.extract_lane(crossed, 1) - f64x2.extract_lane(crossed, 0)
  )
}

/** With these, factor · x = realPart(factor)·x + imaginaryPart(factor)·swap(x), lane by lane. */
export function realPart(factor: v128): v128 {
  return v128.shuffle<f64>(factor, factor, 0, 0)
}

export function imaginaryPart(factor: v128): v128 {
  return f64x2.mul(v128.shuffle<f64>(factor, factor, 1, 1), f64x2(-1, 1))
}

export function times(real: v128, imaginary: v128, value: v128): v128 {
  return f64x2.add(f64x2.mul(real, value), f64x2.mul(imaginary, swap(value)))
}

export function conjugate(value: v128): v128 {
  return f64x2.mul(value, f64x2(1, -1))
}

/** target += weight · source, on quads: the two channels of one element. */
export function addQuad(target: usize, weight: v128, source: usize): void {
  v128.store(target, f64x2.add(v128.load(target), f64x2.mul(weight, v128.load(source))))
  v128.store(target, f64x2.add(v128.load(target, 16), f64x2.mul(weight, v128.load(source, 16))), 16)
}

export function laneSum(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1)
}
