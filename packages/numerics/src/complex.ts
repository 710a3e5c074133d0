/** Complex numbers as two flat arrays of equal length. */
export interface ComplexArray {
  readonly re: Float64Array
  readonly im: Float64Array
}

export const complexZeros = (length: number): ComplexArray => ({
  re: new Float64Array(length),
  im: new Float64Array(length)
})

export const conjugate = (values: ComplexArray): ComplexArray => ({
  re: values.re,
  im: values.im.map((part) => -part)
})

/** Each value times exp(j · sign · phase). */
export function rotatePhase(values: ComplexArray, phase: Float64Array, sign: 1 | -1): ComplexArray {
  const turned = complexZeros(phase.length)
  for (let i = 0; i < phase.length; i++) {
    const cos = Math.cos(phase[i])
    const sin = sign * Math.sin(phase[i])
    turned.re[i] = values.re[i] * cos - values.im[i] * sin
    turned.im[i] = values.re[i] * sin + values.im[i] * cos
  }
  return turned
}

/** |first|² + |second|², element by element. */
export function pairPower(first: ComplexArray, second: ComplexArray): Float64Array {
  const power = new Float64Array(first.re.length)
  for (let i = 0; i < power.length; i++) {
    power[i] = first.re[i] ** 2 + first.im[i] ** 2 + second.re[i] ** 2 + second.im[i] ** 2
  }
  return power
}

/**
 * Two complex channels side by side: re and im of the first, then of the second, for each element.
 * Real operators treat them as four right-hand sides.
 */
export type Quads = Float64Array

export function toQuads(first: ComplexArray, second: ComplexArray): Quads {
  const quads = new Float64Array(4 * first.re.length)
  for (let i = 0; i < first.re.length; i++) {
    quads[4 * i] = first.re[i]
    quads[4 * i + 1] = first.im[i]
    quads[4 * i + 2] = second.re[i]
    quads[4 * i + 3] = second.im[i]
  }
  return quads
}

export function fromQuads(quads: Quads): [ComplexArray, ComplexArray] {
  const first = complexZeros(quads.length / 4)
  const second = complexZeros(quads.length / 4)
  splitQuads(quads, first, second, 0)
  return [first, second]
}

/** Writes the two channels into their own arrays, from index `start` on. */
export function splitQuads(quads: Quads, first: ComplexArray, second: ComplexArray, start: number): void {
  for (let at = 0, i = start; at < quads.length; at += 4, i++) {
    first.re[i] = quads[at]
    first.im[i] = quads[at + 1]
    second.re[i] = quads[at + 2]
    second.im[i] = quads[at + 3]
  }
}

/** Multiplies both channels of one element by re + j·im, in place. */
export function scaleQuad(quads: Quads, index: number, re: number, im: number): void {
  for (let at = 4 * index; at < 4 * index + 4; at += 2) {
    const real = quads[at]
    quads[at] = real * re - quads[at + 1] * im
    quads[at + 1] = real * im + quads[at + 1] * re
  }
}

/** target += (re + j·im) · source */
export function addTurned(target: Quads, re: number, im: number, source: Quads): void {
  for (let at = 0; at < target.length; at += 2) {
    target[at] += re * source[at] - im * source[at + 1]
    target[at + 1] += re * source[at + 1] + im * source[at]
  }
}

export const quadPower = (quads: Quads, index: number): number =>
  quads[4 * index] ** 2 + quads[4 * index + 1] ** 2 + quads[4 * index + 2] ** 2 + quads[4 * index + 3] ** 2

export function pickQuads(quads: Quads, indices: ArrayLike<number>): Quads {
  const picked = new Float64Array(4 * indices.length)
  for (let i = 0; i < indices.length; i++) {
    for (let part = 0; part < 4; part++) picked[4 * i + part] = quads[4 * indices[i] + part]
  }
  return picked
}

/** The inverse of `pickQuads`: writes `picked` to its places in `quads`. */
export function placeQuads(quads: Quads, indices: ArrayLike<number>, picked: Quads): void {
  for (let i = 0; i < indices.length; i++) {
    for (let part = 0; part < 4; part++) quads[4 * indices[i] + part] = picked[4 * i + part]
  }
}

/** target[to] += weight · source[from], on quads. */
export function addQuad(target: Quads, to: number, weight: number, source: Quads, from: number): void {
  target[4 * to] += weight * source[4 * from]
  target[4 * to + 1] += weight * source[4 * from + 1]
  target[4 * to + 2] += weight * source[4 * from + 2]
  target[4 * to + 3] += weight * source[4 * from + 3]
}

/** Each element times exp(j · sign · phase), given the phases' cosines and sines. `into` may be `quads` itself. */
export function turnQuads(
  quads: Quads,
  { re, im }: ComplexArray,
  sign: 1 | -1,
  into: Quads = new Float64Array(quads.length)
): Quads {
  for (let at = 0; at < quads.length; at += 2) {
    const cos = re[at >> 2]
    const sin = sign * im[at >> 2]
    const real = quads[at]
    into[at] = real * cos - quads[at + 1] * sin
    into[at + 1] = real * sin + quads[at + 1] * cos
  }
  return into
}

export const phasorsOf = (phase: Float64Array): ComplexArray => ({ re: phase.map(Math.cos), im: phase.map(Math.sin) })

export function quadPowers(quads: Quads): Float64Array {
  const powers = new Float64Array(quads.length / 4)
  for (let i = 0; i < powers.length; i++) powers[i] = quadPower(quads, i)
  return powers
}

/** Each element times its own real weight. */
export const maskQuads = (quads: Quads, weights: Float64Array): Quads =>
  quads.map((value, at) => value * weights[at >> 2])
