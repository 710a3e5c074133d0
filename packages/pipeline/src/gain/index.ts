export { type AbsoluteGain, absoluteGain } from "./absolute-gain.ts"
export { checkGainOptions } from "./check.ts"
export type { GainOptions, Levels, ProbeTable, Reflection } from "./options.ts"
export { type GainFindings, gainFacts, gainMethodText } from "./wording.ts"
