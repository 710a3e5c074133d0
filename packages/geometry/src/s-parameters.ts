import type { ComplexArray } from "@nearfar/numerics"
import type { Frequency } from "./units.ts"

/** The S-parameters of a Touchstone file, in the exp(+jωt) convention. */
export interface SParameters {
  readonly ports: number
  /** Rising. */
  readonly frequencies: ReadonlyArray<Frequency>
  /** Each port's reference impedance, in ohms. */
  readonly impedances: ReadonlyArray<number>
  /** `s(2, 1)` is S21 at each frequency: ports count from 1. It is NaN where the file has NaN. */
  readonly s: (to: number, from: number) => ComplexArray
}
