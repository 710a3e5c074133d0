import type { Angle, Frequency, Length, Warning } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import type { Basis, Direction, FarField, Pattern } from "@nearfar/pattern"
import type { ElementModel } from "./element/models.ts"
import type { ArrayLayout, Mounting } from "./layout.ts"

/** What an array was told to do. */
export interface BeamCommand extends Pick<ArrayLayout, "weights"> {
  readonly steer?: Direction | undefined
}

/** Where the pattern of one element comes from. It is that of an element that is not turned, about its own position. */
export type ElementSource =
  /** The polarisation is found from the beam unless given. */
  | { readonly model: ElementModel; readonly polarisation?: Basis | undefined }
  /** Tables at one frequency or several. */
  | { readonly tables: ReadonlyArray<FarField> }
  /** The measured pattern of a sound array of this layout, mounted in the same way, and by default commanded so too. */
  | { readonly goodUnit: Pattern; readonly commanded?: BeamCommand | undefined }

/** What `elementFeeds` takes. */
export interface FeedOptions {
  readonly layout: ArrayLayout
  /** The default is the "cosine" model, with a warning. */
  readonly element?: ElementSource | undefined
  readonly mounting?: Mounting | undefined
  /** Finds the offset across the scan plane and the rotation, starting from `mounting`. */
  readonly fitMounting?: boolean | undefined
  /** In the array's own frame. Adds to the layout's weights the phases that point the beam there. */
  readonly steer?: Direction | undefined
  /** How far an element's level may be from its command. The default is 1 dB. */
  readonly levelToleranceDb?: number | undefined
  /** The default is 10°. */
  readonly phaseTolerance?: Angle | undefined
  /** The corrections are rounded to a phase shifter of this many bits, and to this attenuator step, if given. */
  readonly phaseBits?: number | undefined
  readonly attenuatorStepDb?: number | undefined
}

/** "off" was commanded off, and is. For "undetermined", the scan cannot tell a live element from a dead one. */
export type ElementStatus = "ok" | "out-of-tolerance" | "dead" | "reversed" | "off" | "undetermined"

/** One element's findings. Those that compare it with its command are left out if it was commanded off. */
export interface ElementFeed {
  /** From the layout, or else its number, counted from 1. */
  readonly name: string
  /** In the array's own frame. */
  readonly x: Length
  readonly y: Length
  /** The element's pattern times this feed is its far field. */
  readonly re: number
  readonly im: number
  /** The true feed lies within this distance, with 95% confidence. */
  readonly uncertainty: number
  /** Against the commanded weight, and from the mean of the working elements. */
  readonly levelDb?: number | undefined
  readonly phase?: Angle | undefined
  /** 95% half-widths. */
  readonly levelUncertaintyDb?: number | undefined
  readonly phaseUncertainty?: Angle | undefined
  readonly status: ElementStatus
  /** To add to the element's commanded level and phase. The level is never above 0 dB. Left out where none would help. */
  readonly correction?: { readonly levelDb: number; readonly phase: Angle } | undefined
}

/** What `elementFeeds` finds. */
export interface ArrayFeeds {
  readonly frequency: Frequency
  /** In the layout's order. */
  readonly elements: ReadonlyArray<ElementFeed>
  /** The commanded weights that the feeds were compared with. */
  readonly weights: ComplexArray
  /** As stated, or as fitted. */
  readonly mounting: Mounting
  /** The 95% half-widths of a fitted mounting, from the noise alone. */
  readonly mountingUncertainty?: Mounting | undefined
  /** The direction that the feeds are phased for, when neither weights nor a direction were stated. */
  readonly foundSteering?: Direction | undefined
  /** The element's pattern, in words. */
  readonly element: string
  /** The usual distance between neighbours. */
  readonly pitch: Length
  /** The norm of what the feeds leave unexplained, over the norm of the scan. */
  readonly residualDb: number
  /** The share of all patterns of feeds that the scan does not settle, from 0 to 1. */
  readonly undeterminedShare: number
  /** How far the corrections lower the mean feed, since an attenuator cannot raise a weak element. */
  readonly correctionLossDb: number
  /** The far fields of the commanded weights, of the feeds found, and of those with the corrections loaded. */
  readonly patterns: Readonly<Record<"commanded" | "measured" | "corrected", Pattern>>
  /** Those of this fit. The scan's own are in the result that was given. */
  readonly warnings: ReadonlyArray<Warning>
}

/** True of every result, so it is a note and no warning. */
export const COUPLING_NOTE =
  "These feeds are what the elements radiate. Mutual coupling makes them differ from the drives, most at the edges and " +
  "with a steered beam, so a correction holds for this beam state. Load it and scan again."
