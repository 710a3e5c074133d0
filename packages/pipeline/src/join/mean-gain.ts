import type { Scan } from "@nearfar/geometry"
import { sum } from "@nearfar/numerics"
import { SAME_GAIN } from "./warnings.ts"
import { gainShares } from "./weights.ts"

/**
 * The mean of the levels, or of the phases, that are near the first scan's, and its standard error. The part of an echo
 * that only scales the pattern is in these gains, and cancels in their mean.
 */
export function meanGain(values: ReadonlyArray<number>, scans: ReadonlyArray<Scan>): { mean: number; error?: number } {
  const isNear = (_: unknown, i: number): boolean => Math.abs(values[i]) <= SAME_GAIN
  const near = values.filter(isNear)
  if (near.length < 2) return { mean: 0 }
  const shares = gainShares(scans.filter(isNear))
  const mean = sum(near.map((value, i) => value * shares[i]))
  const spread = sum(near.map((value) => (value - mean) ** 2)) / (near.length - 1)
  return { mean, error: Math.sqrt(spread * sum(shares.map((share) => share ** 2))) }
}
