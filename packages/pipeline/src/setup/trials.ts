import { type Scan, sampleCount, wavelengthOf } from "@nearfar/geometry"
import { largest, powerDb, sum, tabulate } from "@nearfar/numerics"
import { toFixedFrame } from "@nearfar/probe"
import { AS_READ, type Change, changedScan } from "./changes.ts"
import { type Disc, channelPower } from "./patches.ts"
import { type SourceRegion, type WaveFit, type WaveFitter, waveFitter } from "./wave-fit.ts"

/** How well one way of reading the scan does, from the region that suits it best. */
export interface Trial {
  readonly change: Change
  /** How much likelier each value is as part of a wave than as noise, on average. */
  readonly evidenceDb: number
  /** The noise left in a patch over its mean power, on average. */
  readonly noiseDb: number
}

/** Room round the stated size, for the probe's aperture and a loose statement: a share of it, and wavelengths. */
const SPARE_SHARE = 0.05
const SPARE_WAVELENGTHS = 0.4
/** Below this, what is left is the fit's own error, and says nothing of the set-up. */
const CLEAN_DB = -80

/**
 * Where the antenna may be: as stated, and then at each share of the scan's half-width. A wrong size or centre must not
 * pass for a wrong set-up.
 */
export function regionsOf({ antenna, frequency }: Scan, outline: Disc, shares: ReadonlyArray<number>): SourceRegion[] {
  const wavelength = wavelengthOf(frequency)
  const others = shares.map((share) => {
    const radius = share * outline.radius
    return { ...outline, radius, halfHeight: Math.max(antenna?.halfHeight ?? 0, Math.min(wavelength, radius / 2)) }
  })
  if (antenna === undefined) return others
  const spare = SPARE_WAVELENGTHS * wavelength
  const halfHeight = (antenna.halfHeight ?? Math.min(wavelength, antenna.radius)) + spare
  return [{ x: 0, y: 0, radius: (1 + SPARE_SHARE) * antenna.radius + spare, halfHeight }, ...others]
}

const liveChannels = ({ v1, v2 }: Scan): number =>
  [v1, v2].filter((channel) => channel?.re.some((real, i) => real !== 0 || channel.im[i] !== 0)).length

/**
 * In nepers for each value: the log of the Jacobian that takes a likelihood of the changed amplitudes back to the scan's
 * own (as in Box and Cox's method). Without it, squaring would always win, by hiding the weak samples.
 */
function amplitudeCharge(patch: Scan, changed: Scan, exponent: number): number {
  const peakiness = ({ v1, v2 }: Scan): number => {
    const powers = tabulate(sampleCount(patch), (i) => channelPower(v1, i) + channelPower(v2, i)).filter(Boolean)
    return powers.length === 0 ? 0 : Math.log(sum(powers) / powers.length) - sum(powers.map(Math.log)) / powers.length
  }
  return exponent === 1 ? 0 : peakiness(changed) - peakiness(patch) - Math.log(exponent)
}

/** Tries a change on some patches. */
export type Trials = (change: Change, patches: ReadonlyArray<Scan>) => Trial

/** A patch's matrices are made once, for all the changes that leave its positions alike. */
export function trialsFrom(regions: ReadonlyArray<SourceRegion>): Trials {
  const fitters = [new Map<Scan, WaveFitter[]>(), new Map<Scan, WaveFitter[]>()]

  function fitFromEachRegion(patch: Scan, change: Change): WaveFit[] {
    const changed = changedScan(patch, change)
    const known = fitters[change.reverse?.includes("alpha") ? 1 : 0]
    const byRegion = known.get(patch) ?? regions.map((region) => waveFitter(changed, region, liveChannels(patch)))
    known.set(patch, byRegion)
    const voltages = toFixedFrame(changed)
    const charge = amplitudeCharge(patch, changed, change.amplitudeExponent ?? 1)
    return byRegion.map((fitter) => {
      const { evidence, values, noiseDb } = fitter(voltages)
      // The noise is given no credit: errors in proportion to the signal would earn it on a sound scan.
      const charged = Math.max(CLEAN_DB, noiseDb + powerDb(Math.exp(Math.max(0, charge))))
      return { evidence: evidence - values * charge, values, noiseDb: charged }
    })
  }

  const asRead = new Map<Scan, WaveFit[]>()
  function fitAsRead(patch: Scan): WaveFit[] {
    const fits = asRead.get(patch) ?? fitFromEachRegion(patch, AS_READ)
    asRead.set(patch, fits)
    return fits
  }

  return (change, patches) => {
    const fits = patches.map((patch) => (change === AS_READ ? fitAsRead(patch) : fitFromEachRegion(patch, change)))
    const totals = regions.map((_, region) => sum(fits.map((ofPatch) => ofPatch[region].evidence)))
    const best = Math.max(0, totals.indexOf(largest(totals)))
    const values = Math.max(1, sum(fits.map(([first]) => first.values)))
    return {
      change,
      evidenceDb: powerDb(Math.E) * (totals[best] / values),
      noiseDb: sum(fits.map((ofPatch) => ofPatch[best].noiseDb)) / fits.length
    }
  }
}

/** What speaks for one trial over another. */
export interface Advantage {
  /** How much likelier it makes each value. */
  readonly gainDb: number
  /** How far it lowers the noise, on average over the patches. */
  readonly dropDb: number
}

export const advantageOf = (trial: Trial, other: Trial): Advantage => ({
  gainDb: trial.evidenceDb - other.evidenceDb,
  dropDb: other.noiseDb - trial.noiseDb
})
