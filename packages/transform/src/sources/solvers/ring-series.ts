import { type HarmonicFit, harmonicFit, pick, rowPower, sum, tabulate } from "@nearfar/numerics"
import type { Ring, SamplePositions } from "@nearfar/sampling"
import type { GreenBlock } from "../model/green.ts"
import { signsOf } from "../model/source-rings.ts"

/** One ring of a scan, resolved into harmonics. */
export interface RingFit {
  readonly samples: Uint32Array
  /** False when every sample of the ring is left out of the fit. */
  readonly inUse: boolean
  /** The fit of as many harmonics as the samples bear. */
  readonly full: HarmonicFit
  /** The fit of only the harmonics up to an order; it amplifies noise less. */
  readonly upTo: (order: number) => HarmonicFit
}

/** The same, with what the sources send to the ring. */
export interface RingSeries extends RingFit {
  /** The share of the power from random sources that `full` cannot hold. */
  readonly droppedShare: number
  /** The highest of its harmonics that can rise above the noise at this damping. */
  readonly orderAboveNoise: (damping: number) => number
}

/** A ring's highest harmonics are dropped once fitting them would raise its noise power by more than this: 6 dB. */
const MOST_NOISE_GAIN = 4
/** Leaving out harmonics that together hold this share of the noise power raises the error by only 0.1 dB. */
const NEGLIGIBLE_SHARE = 0.03

export function ringFit(
  { samples, xi }: Ring,
  positions: SamplePositions,
  used: Float64Array,
  mostOrder: number
): RingFit {
  const angles = pick(positions.azimuth, samples)
  const inUse = sum(pick(used, samples)) > 0
  const kept = inUse ? pick(used, samples) : angles.map(() => 1)
  const full = harmonicFit(angles, kept, xi > 0 ? mostOrder : 0, MOST_NOISE_GAIN)
  return {
    samples,
    inUse,
    full,
    upTo: (order) => (order < full.order ? harmonicFit(angles, kept, order, MOST_NOISE_GAIN) : full)
  }
}

export function ringSeries(fit: RingFit, index: number, blocks: ReadonlyArray<GreenBlock>): RingSeries {
  // What sources of unit variance send to the ring in each harmonic and all above it.
  const above = tabulate(blocks.length + 1, (m) => {
    if (m === blocks.length || index < blocks[m].firstTarget) return 0
    return signsOf(m) * rowPower(blocks[m].matrix, index - blocks[m].firstTarget)
  })
  for (let m = blocks.length - 1; m >= 0; m--) above[m] += above[m + 1]
  const orderFor = (floor: number): number => Math.max(0, above.findIndex((power) => power <= floor) - 1)
  return {
    ...fit,
    droppedShare: above[fit.full.order + 1] / above[0],
    orderAboveNoise: (damping) => Math.min(fit.full.order, orderFor(NEGLIGIBLE_SHARE * damping))
  }
}
