import { decibels, number, oneOf, wholeNumber } from "../kinds.ts"
import { type SettingTable, anyText, repeated, toggle } from "../table.ts"

export const PLUGIN_SETTINGS = {
  plugin: [repeated(anyText("MODULE")), "a file or a package that adds named layers; may be repeated"]
} satisfies SettingTable

/** The flags that set the nonredundant grid. */
export const GRID_SETTINGS = {
  "source-model": [anyText("NAME"), "the body round the antenna: spheroid (default), sphere, disc or double-bowl"],
  interpolator: [anyText("NAME"), "the interpolation window: chebyshev (default) or knab"],
  "excess-bandwidth": [number(), "χ′, from 1 to 4; 1.2 by default"],
  oversampling: [number(), "χ, from 1.05 to 4; 1.2 by default"]
} satisfies SettingTable

export const LAYER_SETTINGS = {
  method: [anyText("NAME"), "sources or fft; by default the best for the data", { common: true }],
  recovery: [anyText("NAME"), "svd, banded or iterative; implies --method fft"],
  ...PLUGIN_SETTINGS,
  damping: [decibels, "the source fit's damping, from -140 to 0; by default found from the data"],
  "drop-outliers": [toggle, "leave gross outliers out of the source fit", { common: true }],
  "max-iterations": [wholeNumber(1, 100_000), "the most steps of the source fit or the iterative recovery"],
  taper: [oneOf("cosine", "blackman", "linear"), "fade the scan's edge; implies --method fft"],
  "taper-width": [number("SHARE"), "the share of the half-width that is faded; 0.2 by default"],
  "recovery-damping": [number(), "how hard svd and banded damp harmonics above the band; 1 by default"],
  "recovery-tolerance": [number(), "the residual at which the iterative recovery stops; 1e-6 by default"],
  ...GRID_SETTINGS,
  tolerance: [number(), "the interpolation error allowed, which sets p and q; 0.01 by default"],
  "radial-half-width": [wholeNumber(1, 64), "p, the nodes used on each side along a radial line"],
  "azimuthal-half-width": [wholeNumber(1, 64), "q, the nodes used on each side along a ring"]
} satisfies SettingTable

export type LayerFlag = keyof typeof LAYER_SETTINGS
