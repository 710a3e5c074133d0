import { formatAngle, toDegrees } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"
import type { Directions } from "@nearfar/pattern"
import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import * as fc from "fast-check"
import { type ComplexPair, errorLevel } from "../errors.ts"

/** One promise that a layer must keep. `run` rejects, with the smallest case found, if it is broken. */
export interface Check {
  readonly name: string
  readonly run: () => Promise<void>
}

/** For any test runner: `for (const { name, run } of contract) test(name, run)`. */
export type Contract = ReadonlyArray<Check>

/** What every contract suite can be told. */
export interface ContractOptions {
  /** Random cases for each check. */
  readonly runs?: number | undefined
  /** Default 1. */
  readonly seed?: number | undefined
  /** The largest error allowed against the exact answer. Each suite has its own default. */
  readonly toleranceDb?: number | undefined
  /** Set to false to report the first failing case as it is, which is quicker. */
  readonly shrink?: boolean | undefined
}

/** A check that a layer failed. */
export interface Failure {
  readonly name: string
  /** Where it went wrong, what was got and what is allowed; then the case, on a line of its own. */
  readonly message: string
}

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** Runs a contract with no test runner. A layer that keeps it gives an empty list. */
export async function failuresOf(contract: Contract): Promise<Failure[]> {
  const failures: Failure[] = []
  for (const { name, run } of contract) {
    await run().catch((error: unknown) => failures.push({ name, message: messageOf(error) }))
  }
  return failures
}

/** Throws unless `holds`. Write the condition so that NaN makes it false. */
export function demand(holds: boolean, otherwise: string): void {
  if (!holds) throw new Error(otherwise)
}

/** `detail` says where the error is largest, and what was got there. */
export function demandLevel(what: string, levelDb: number, limitDb: number, detail: () => string = () => ""): void {
  if (levelDb <= limitDb) return
  const found = Number.isNaN(levelDb) ? "is off by an amount that is no number" : `is off by ${levelDb.toFixed(1)} dB`
  throw new Error(`${what} ${found}, and at most ${limitDb.toFixed(1)} dB is allowed. ${detail()}`.trim())
}

function phasor({ re, im }: ComplexArray, index: number): string {
  const [size, phase] = [Math.hypot(re[index], im[index]), toDegrees(Math.atan2(im[index], re[index]))]
  return Number.isFinite(size) ? `${size.toPrecision(4)} ∠ ${phase.toFixed(1)}°` : String(size)
}

/** What a pair of arrays holds: a name for each of the two, and the place of each value. */
export interface Places {
  readonly parts: readonly [string, string]
  readonly at: (index: number) => string
}

export const inDirections = ({ theta, phi }: Directions, parts: Places["parts"]): Places => ({
  parts,
  at: (i) => `θ = ${formatAngle(theta[i])}, φ = ${formatAngle(phi[i])}`
})

export const atSamples = (parts: Places["parts"]): Places => ({ parts, at: (i) => `sample ${i + 1}` })

/** Demands that the largest difference, over the expected peak, is within the limit, and else says where it is not. */
export function demandClose(
  what: string,
  found: ComplexPair,
  expected: ComplexPair,
  limitDb: number,
  places: Places
): void {
  demandLevel(what, errorLevel(found, expected).largestDb, limitDb, () => {
    const count = expected[0].re.length
    const uneven = found.flatMap(({ re, im }) => [re.length, im.length]).find((length) => length !== count)
    if (uneven !== undefined) return `It has ${uneven} values where ${count} are expected.`
    let worst = { gap: -1, part: 0, index: 0 }
    found.forEach(({ re, im }, part) =>
      re.forEach((_, index) => {
        const distance = Math.hypot(re[index] - expected[part].re[index], im[index] - expected[part].im[index])
        const gap = Number.isNaN(distance) ? Infinity : distance
        if (gap > worst.gap) worst = { gap, part, index }
      })
    )
    const { part, index } = worst
    return `It is worst at ${places.at(index)}, where ${places.parts[part]} is ${phasor(found[part], index)} and should be ${phasor(expected[part], index)}.`
  })
}

const reasonOf = (error: unknown): string =>
  hasProperty(error, "_tag") ? `It failed with ${String(error._tag)}: ${messageOf(error)}` : messageOf(error)

/** Makes checks that draw on the same cases. `first` is always tried, before the random ones. */
export const checksOn =
  <Case>(cases: fc.Arbitrary<Case>, options: ContractOptions, runs: number, first?: Case) =>
  (name: string, holds: (drawn: Case) => Effect.Effect<void, unknown>): Check => ({
    name,
    run: async () => {
      const examples: Array<[Case]> = first === undefined ? [] : [[first]]
      // Shrinking ends on the last case that failed.
      let failed: Case | undefined
      const property = fc.asyncProperty(cases, (drawn) =>
        Effect.suspend(() => holds(drawn)).pipe(
          Effect.onError(() => Effect.sync(() => (failed = drawn))),
          Effect.asVoid,
          Effect.runPromise
        )
      )
      const [numRuns, seed] = [examples.length + (options.runs ?? runs), options.seed ?? 1]
      await fc
        .assert(property, { examples, numRuns, seed, endOnFailure: options.shrink === false })
        .catch((report: Error) => {
          const cause = report.cause ?? report
          throw new Error(`${reasonOf(cause)}\nThe case, from seed ${seed}: ${JSON.stringify(failed)}`, { cause })
        })
    }
  })
