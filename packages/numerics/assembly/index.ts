export { combineRows, innerProducts } from "./matrix"
// An exported function is never inlined, so the engine can swap in its optimised code while its caller runs.
export { gram, reduceGram, reflectBlock, reflectRows, tridiagonalise } from "./triangle"
export { greenRow } from "./green"
export { gather, scatter } from "./stencil"
export { addNormalMatrix, bandMultiply, factorSkyline, substitute } from "./band"
export { fft } from "./fft"
export { addBesselTerm } from "./bessel"
export { resample, taps } from "./taps"
