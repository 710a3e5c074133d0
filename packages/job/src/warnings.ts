import type { Warning } from "@nearfar/geometry"

/** Warnings as JSON holds them: each list is in the same order. */
export interface Warned {
  readonly warnings: ReadonlyArray<string>
  readonly warningCodes: ReadonlyArray<string>
  /** The settings that each advises, as a job file writes them. Left out when none advises any. */
  readonly warningRemedies?: ReadonlyArray<NonNullable<Warning["remedy"]>> | undefined
}

/** Each message once. */
export const distinctWarnings = (warnings: ReadonlyArray<Warning>): Warning[] => [
  ...new Map(warnings.map((warning) => [warning.message, warning])).values()
]

export function warningFields(warnings: ReadonlyArray<Warning>): Warned {
  const distinct = distinctWarnings(warnings)
  return {
    warnings: distinct.map(({ message }) => message),
    warningCodes: distinct.map(({ code }) => code),
    ...(distinct.some(({ remedy }) => remedy) && { warningRemedies: distinct.map(({ remedy = {} }) => remedy) })
  }
}

export const warningsIn = ({ warnings, warningCodes, warningRemedies }: Warned): Warning[] =>
  warnings.map((message, i) => ({ code: warningCodes[i], message, remedy: warningRemedies?.[i] }))

/** Gathers the warnings of many frequencies or files, to tell each kind once. */
export class WarningDigest {
  readonly #kinds = new Map<string, { first: string; last: string; places: number; messages: string[] }>()

  add(place: string, { warnings, warningCodes }: Warned): void {
    warningCodes.forEach((code, i) => {
      const kind = this.#kinds.get(code) ?? { first: place, last: place, places: 1, messages: [] }
      this.#kinds.set(code, kind)
      if (place === kind.first) kind.messages.push(warnings[i])
      if (place !== kind.last) kind.places++
      kind.last = place
    })
  }

  /** Each kind in the words of its first place. `others` completes "and 3 more ...". */
  merged(others: string): Warning[] {
    return [...this.#kinds].flatMap(([code, { first, last, places, messages }]) => {
      const rest = places === 1 ? "" : places === 2 ? ` (likewise ${last})` : ` (likewise ${places - 1} more ${others})`
      return messages.map((message) => ({ code, message: `${first}${rest}: ${message}` }))
    })
  }
}
