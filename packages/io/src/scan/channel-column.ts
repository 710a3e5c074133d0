import type { ComplexArray } from "@nearfar/numerics"
import { type Place, invalidFile } from "../problems.ts"
import type { Samples } from "./recording.ts"

/** How logs mark the first and the second channel: by number, by the probe's roll in degrees, or counting from 0. */
const MARKINGS = [
  [1, 2],
  [0, 90],
  [0, 1]
] as const

function refuse(place: Place, { lines }: Samples, marks: Float64Array, row: number, rule: string): never {
  throw invalidFile({ path: place.path, line: lines?.[row] }, `The channel is ${marks[row]}, but ${rule}.`)
}

/**
 * Applies a column that says which channel each row holds. A table with one pair of value columns has its rows dealt
 * out to v1 and v2. A table with both pairs, as `convert` writes it, says 1, 2, or 0 for a row that holds both.
 */
export function splitByChannel(place: Place, samples: Samples, marks: Float64Array): Samples {
  const { v1, v2, phases } = samples
  if (v1 !== undefined && v2 !== undefined) {
    const wrong = marks.findIndex((mark) => mark !== 0 && mark !== 1 && mark !== 2)
    if (wrong >= 0) refuse(place, samples, marks, wrong, "it must be 1, 2, or 0 for a row that holds both")
    return marks.every((mark) => mark === 0) ? samples : { ...samples, channel: new Uint8Array(marks) }
  }
  const values = v1 ?? v2
  if (values === undefined || marks.every((mark) => mark === marks[0])) return samples
  const matching = MARKINGS.map((pair) => marks.filter((mark) => mark === pair[0] || mark === pair[1]).length)
  const [first, second] = MARKINGS[matching.indexOf(Math.max(...matching))]
  const wrong = marks.findIndex((mark) => mark !== first && mark !== second)
  if (wrong >= 0) refuse(place, samples, marks, wrong, "the two channels must be marked 1 and 2, 0 and 1, or 0 and 90")
  const channel = Uint8Array.from(marks, (mark) => (mark === first ? 1 : 2))
  const only = (wanted: number): ComplexArray => ({
    re: values.re.map((value, i) => (channel[i] === wanted ? value : 0)),
    im: values.im.map((value, i) => (channel[i] === wanted ? value : 0))
  })
  const phase = phases?.v1 ?? phases?.v2
  return { ...samples, v1: only(1), v2: only(2), channel, phases: phase && { v1: phase, v2: phase }, ez: undefined }
}
