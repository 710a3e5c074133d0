import { distance } from "fastest-levenshtein"

/** The known name that a word is most likely a slip for. */
function likeliest(word: string, names: ReadonlyArray<string>): string | undefined {
  const typed = word.slice(0, 60).toLowerCase().replace(/^-+/, "")
  const farness = (name: string): number => {
    const bare = name.toLowerCase().replace(/^-+/, "")
    const isPart = Math.min(typed.length, bare.length) > 2 && (bare.includes(typed) || typed.startsWith(bare))
    const isShuffled = bare.split("").sort().join() === typed.split("").sort().join()
    return Math.min(distance(typed, bare) / Math.max(typed.length, bare.length), isPart || isShuffled ? 0.4 : 1)
  }
  return names.filter((name) => farness(name) <= 0.4).sort((a, b) => farness(a) - farness(b))[0]
}

/** Follows a fault with "Did you mean ...?", or else with `otherwise`, which by default lists the names. */
export function unknownName(fault: string, word: string, names: ReadonlyArray<string>, otherwise?: string): string {
  const guess = likeliest(word, names)
  return `${fault}. ${guess === undefined ? (otherwise ?? `Use one of ${names.join(", ")}.`) : `Did you mean ${guess}?`}`
}
