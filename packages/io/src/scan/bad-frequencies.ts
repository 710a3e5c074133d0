import { type Frequency, InvalidScan, hertz, nameSample } from "@nearfar/geometry"
import { InvalidFile } from "../problems.ts"
import type { Recording, Samples } from "./recording.ts"

/** A frequency of a sweep that cannot be used. The others can. */
export interface BadFrequency {
  readonly frequency: Frequency
  /** What is wrong, and where. */
  readonly cause: string
}

function faultOf({ v1, v2, lines }: Samples): string | undefined {
  const parts = [v1, v2].flatMap((values) => (values ? [values.re, values.im] : []))
  for (const part of parts) {
    const at = part.findIndex((value) => !Number.isFinite(value))
    if (at >= 0) return `The value at ${nameSample(lines, at)} is ${part[at]}. Mend or remove that sample.`
  }
  return parts.every((part) => part.every((value) => value === 0)) ? "Every value is zero." : undefined
}

/** The first set that can be read, and why each of the others at these frequencies cannot be used. */
export function surveySets(
  recording: Recording,
  frequencies: ReadonlyArray<number>
): { readonly samples: Samples; readonly bad: Array<BadFrequency> } {
  if (frequencies.length < 2) return { samples: recording.samplesAt(0), bad: [] }
  const bad: Array<BadFrequency> = []
  let readable: Samples | undefined
  for (const [index, frequency] of frequencies.entries()) {
    let cause: string | undefined
    try {
      const samples = recording.samplesAt(index)
      readable ??= samples
      cause = faultOf(samples)
    } catch (error) {
      if (!(error instanceof InvalidFile || error instanceof InvalidScan)) throw error
      cause = error.message
    }
    if (cause !== undefined) bad.push({ frequency: hertz(frequency), cause })
  }
  return { samples: readable ?? recording.samplesAt(0), bad: bad.sort((a, b) => a.frequency - b.frequency) }
}
