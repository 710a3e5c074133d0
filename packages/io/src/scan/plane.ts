import { formatLength } from "@nearfar/geometry"
import { type ComplexArray, largest, pick, smallest } from "@nearfar/numerics"
import { type Place, invalidSetting } from "../problems.ts"
import type { Samples } from "./recording.ts"

/** The samples at these indices, in that order. */
export function pickSamples(samples: Samples, rows: Uint32Array): Samples {
  const real = (values: Float64Array | undefined): Float64Array | undefined => values && pick(values, rows)
  const complex = (values: ComplexArray | undefined): ComplexArray | undefined =>
    values && { re: pick(values.re, rows), im: pick(values.im, rows) }
  const { lines, channel, columns, phases } = samples
  return {
    ...samples,
    first: pick(samples.first, rows),
    second: pick(samples.second, rows),
    z: real(samples.z),
    v1: complex(samples.v1),
    v2: complex(samples.v2),
    ez: complex(samples.ez),
    phases: phases && { v1: real(phases.v1), v2: real(phases.v2) },
    time: real(samples.time),
    columns: columns && Object.fromEntries(Object.entries(columns).map(([name, all]) => [name, pick(all, rows)])),
    channel: channel && Uint8Array.from(rows, (row) => channel[row]),
    lines: lines && rows.map((row) => lines[row])
  }
}

/** Messages give heights to four digits, and one that is typed from them must find its plane. */
const TYPED_HEIGHT = 6e-4

/** The heights that a volume holds, for a message. */
export function listHeights(z: Float64Array): string {
  const heights = [...new Set(z.subarray(0, 1e6))].sort((a, b) => a - b)
  return heights.length <= 8 && z.length <= 1e6
    ? `z is ${heights.map(formatLength).join(", ")}`
    : `z runs from ${formatLength(smallest(z))} to ${formatLength(largest(z))}`
}

/** The samples of a volume that lie at one height; all of them when no height is given. */
export function inPlane(place: Place, samples: Samples, height: number | undefined): Samples {
  const { z } = samples
  if (height === undefined) return samples
  if (z === undefined)
    throw invalidSetting(place, "plane-z", "--plane-z picks a plane by its z, and the file gives no z.")
  const nearest = z.reduce((a, b) => (Math.abs(a - height) <= Math.abs(b - height) ? a : b))
  if (!(Math.abs(nearest - height) <= 1e-9 + TYPED_HEIGHT * Math.abs(height))) {
    const cause = `No plane lies at --plane-z ${formatLength(height)}: ${listHeights(z)}.`
    throw invalidSetting(place, "plane-z", `${cause} The nearest is ${formatLength(nearest)}.`)
  }
  const rows = Uint32Array.from(z.keys()).filter((i) => Math.abs(z[i] - nearest) <= 5e-10 + 5e-8 * Math.abs(nearest))
  return rows.length === z.length ? samples : pickSamples(samples, rows)
}
