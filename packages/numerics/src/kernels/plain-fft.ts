import FFT from "fft.js"
import type { Quads } from "../complex.ts"
import type { FftBatch } from "./operands.ts"

interface Plan {
  readonly fft: FFT
  readonly input: Float64Array
  readonly output: Float64Array
}

const plans = new Map<number, Plan>()

function planFor(size: number): Plan {
  let plan = plans.get(size)
  if (plan === undefined) {
    plan = { fft: new FFT(size), input: new Float64Array(2 * size), output: new Float64Array(2 * size) }
    plans.set(size, plan)
  }
  return plan
}

export function fft(data: Quads, { size, sign, stride, count, step }: FftBatch): void {
  const { fft: engine, input, output } = planFor(size)
  // Swapping re and im on the way in and out reverses the sign of the exponent.
  const real = sign < 0 ? 0 : 1
  for (let channel = 0; channel < 2 * count; channel++) {
    const start = 4 * (channel >> 1) * step + 2 * (channel & 1)
    for (let n = 0, at = start; n < size; n++, at += 4 * stride) {
      input[2 * n] = data[at + real]
      input[2 * n + 1] = data[at + 1 - real]
    }
    engine.transform(output, input)
    for (let n = 0, at = start; n < size; n++, at += 4 * stride) {
      data[at + real] = output[2 * n]
      data[at + 1 - real] = output[2 * n + 1]
    }
  }
}
