import type { Angle, Frequency, Length, SParameters } from "@nearfar/geometry"
import type { FarField, FiguresOfMerit } from "@nearfar/pattern"

export interface Complex {
  readonly re: number
  readonly im: number
}

/** Decibels: one value, or values by rising frequency, which are interpolated and never extrapolated. */
export type Levels = number | ReadonlyArray<readonly [Frequency, number]>

/** A reflection coefficient: one value, a one-port network, or one port of a larger network. */
export type Reflection = Complex | SParameters | { readonly network: SParameters; readonly port: number }

/** A probe's transmitting pattern over the whole sphere, and its `axis`, as `Probe.tabulated` takes them. */
export interface ProbeTable {
  readonly patterns: ReadonlyArray<FarField>
  readonly axis?: Angle | undefined
}

/** What is known of the range. Give `probeGain`, or `standard` with `standardGain`. */
export interface GainOptions {
  /** The antenna's. They are worked out unless given. */
  readonly figures?: FiguresOfMerit | undefined
  /** In dBi on the probe's axis. From a pattern it is the directivity, so the probe must have no loss. */
  readonly probeGain?: Levels | ProbeTable | undefined
  /** The figures of a gain standard that was scanned at the same frequency with the same probe. */
  readonly standard?: FiguresOfMerit | undefined
  /** Its peak gain in dBi. */
  readonly standardGain?: Levels | undefined
  /** The probe's or standard's gain is a realised gain, although its reflection is given. */
  readonly statedRealised?: boolean | undefined
  /** The reading with the two cables joined: 20 log₁₀ of it in the scan's unit, or a network's S21. */
  readonly through?: Levels | SParameters | undefined
  /** The loss, above zero, of what is in the scan's path and not in the through's; or that network. */
  readonly insertionLoss?: Levels | SParameters | undefined
  readonly standardThrough?: Levels | SParameters | undefined
  readonly standardInsertionLoss?: Levels | SParameters | undefined
  /** With it, `gainDbi` leaves out the antenna's mismatch. */
  readonly autReflection?: Reflection | undefined
  readonly probeReflection?: Reflection | undefined
  readonly standardReflection?: Reflection | undefined
  /** Looking into the cable that the antenna is joined to, whichever way the signal goes. */
  readonly generatorReflection?: Reflection | undefined
  /** Looking into the cable that the probe is joined to. */
  readonly loadReflection?: Reflection | undefined
  /** For EIRP: the power in dBm that is available at the antenna's port. */
  readonly inputPower?: Levels | undefined
  /** For EIRP: the power in dBm that the probe delivers to its load at one sample, in the stronger channel there. */
  readonly probePower?: Levels | undefined
  /** That sample's x and y. By default it is the strongest. */
  readonly probePowerAt?: readonly [Length, Length] | undefined
}
