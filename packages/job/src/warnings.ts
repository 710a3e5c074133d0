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
  warnings.map((message, i) => ({
    code: warningCodes[i],
    message,
    remedy: Object.keys(warningRemedies?.[i] ?? {}).length > 0 ? warningRemedies?.[i] : undefined
  }))

/** Gathers the warnings of many frequencies or files, to tell each kind once. */
export class WarningDigest {
  readonly #kinds = new Map<string, { first: string; last: string; places: number; found: Warning[] }>()

  add(place: string, warned: Warned): void {
    warningsIn(warned).forEach((warning) => {
      const { code } = warning
      const kind = this.#kinds.get(code) ?? { first: place, last: place, places: 1, found: [] }
      this.#kinds.set(code, kind)
      if (place === kind.first) kind.found.push(warning)
      if (place !== kind.last) kind.places++
      kind.last = place
    })
  }

  /** Each kind in the words of its first place. `others` completes "and 3 more ...". */
  merged(others: string): Warning[] {
    return [...this.#kinds.values()].flatMap(({ first, last, places, found }) => {
      const rest = places === 1 ? "" : places === 2 ? ` (likewise ${last})` : ` (likewise ${places - 1} more ${others})`
      return found.map((warning) => ({ ...warning, message: `${first}${rest}: ${warning.message}` }))
    })
  }
}
