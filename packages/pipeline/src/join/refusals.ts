import { InvalidScan, type Scan, formatFrequency, isSameFrequency } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import * as Effect from "effect/Effect"

/** Every scan's solve is held until all are joined, and the weights cost the cube of this. */
const MOST_SCANS = 24

export const nameOf = ({ source }: Scan, index: number): string => source ?? `scan ${index + 1}`

const channelsOf = ({ v1, v2 }: Scan): string => (v1 && v2 ? "both channels" : `only ${v1 ? "v1" : "v2"}`)

const isSame = (one: ComplexArray | undefined, other: ComplexArray | undefined): boolean =>
  one?.re.length === other?.re.length && (one?.re.every((value, i) => value === other?.re[i]) ?? true)

function faultOf(scans: ReadonlyArray<Scan>): string | undefined {
  if (scans.length < 2 || scans.length > MOST_SCANS)
    return `From 2 to ${MOST_SCANS} scans can be joined, and not ${scans.length}.`
  const [first, names] = [scans[0], scans.map(nameOf)]
  for (const [i, scan] of scans.entries()) {
    if (!isSameFrequency(scan.frequency, first.frequency))
      return `${names[i]} is at ${formatFrequency(scan.frequency)} and ${names[0]} at ${formatFrequency(first.frequency)}. Only scans at one frequency can be joined.`
    if (channelsOf(scan) !== channelsOf(first))
      return `${names[i]} holds ${channelsOf(scan)} and ${names[0]} ${channelsOf(first)}, so they do not measure the same field. If a file holds the other channel of a scan, give it as that scan's --second-channel.`
    const twin = scans.findIndex(({ v1, v2 }) => isSame(v1, scan.v1) && isSame(v2, scan.v2))
    if (twin < i)
      return `${names[i]} holds the very readings of ${names[twin]}. A scan agrees with itself whatever its errors, so give each one once.`
  }
  return undefined
}

/** Refuses scans that cannot be views of one pattern. It needs no transform, so it can come first. */
export function checkJoinable(scans: ReadonlyArray<Scan>): Effect.Effect<void, InvalidScan> {
  const message = faultOf(scans)
  return message === undefined ? Effect.void : Effect.fail(new InvalidScan({ message }))
}
