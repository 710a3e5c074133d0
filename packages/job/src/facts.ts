/** The parts that exist, with commas between. */
export const phrase = (...parts: ReadonlyArray<string | false | undefined>): string => parts.filter(Boolean).join(", ")

/** A name and what there is to say of it, if anything. */
export type Fact = readonly [name: string, text: string | false | undefined]
