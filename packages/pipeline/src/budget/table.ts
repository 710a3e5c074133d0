/** What one or more errors do to the figures, with 95% confidence. One for a figure that the pattern lacks is left out. */
export interface Uncertainty {
  /** Either way, in the beam's peak. With no gain measured, it is that of the peak's level. */
  readonly gainDb?: number | undefined
  /** Either way, in the beam's direction, in the principal plane where it is larger. */
  readonly beamDeg?: number | undefined
  /** Either way, in the highest sidelobe's level over the peak, to first order. */
  readonly sidelobeDb?: number | undefined
  /** The false cross-polar signal in the beam's direction, as a level over the peak. */
  readonly crossPolarDb?: number | undefined
  /** The largest error of the field inside the valid angle, as a level over the peak. */
  readonly patternDb?: number | undefined
}

/** One of the eighteen terms. It has no figures if it is not assessed, or is all in another term. */
export interface BudgetTerm extends Uncertainty {
  readonly number: number
  /** Stable, for programs. */
  readonly code: string
  readonly name: string
  /** "stated" if any of it rests on a tolerance. "partial" has figures, and they lack some of its causes. */
  readonly status: "measured" | "stated" | "partial" | "not-assessed"
  /** The number of the term that holds all of this one. */
  readonly includedIn?: number | undefined
  /** How each of its causes was assessed. */
  readonly basis: ReadonlyArray<string>
  /** Each cause that was not, with the measurement or setting that would assess it. */
  readonly missing: ReadonlyArray<string>
}

/** A level over the beam's peak, and where the total puts the true one. There is no lowest if it may be nothing at all. */
export interface LevelRange {
  readonly levelDb: number
  readonly lowestDb?: number | undefined
  readonly highestDb: number
}

/** An uncertainty budget, as plain data. */
export interface BudgetTable {
  /** The total, and how much is not assessed, in a sentence. */
  readonly headline: string
  /** The root-sum-square of what is assessed. Its `patternDb` is the top of the total error bar. */
  readonly total: Uncertainty
  readonly sidelobe?: LevelRange | undefined
  readonly crossPolar?: LevelRange | undefined
  readonly terms: ReadonlyArray<BudgetTerm>
}
