import { InvalidSetting, TooLarge, formatLength, wavelengthOf } from "@nearfar/geometry"
import { largest, smallest } from "@nearfar/numerics"
import type { Pattern } from "@nearfar/pattern"
import type { ProbeResponse } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import { turned } from "../element/turn.ts"
import type { Sites } from "../layout.ts"
import { planConvolution } from "./convolution.ts"
import { directCoupling } from "./direct.ts"
import { elementField } from "./element-field.ts"
import type { Coupling, CouplingGeometry, ProbePositions } from "./geometry.ts"
import { DEEPEST, azimuthalOrder, rotationLayers } from "./layers.ts"

/** What the model may hold, so that a whole run stays within about 2 GB. */
const MOST_BYTES = 1.2e9
/** Nearer than this, in wavelengths, a far-field pattern says too little of an element's field. */
const LEAST_CLEARANCE = 0.5
/** The matrix is preferred until it takes this many times the convolution's evaluations, since it is exact and quick to solve. */
const PREFERENCE_FOR_DIRECT = 4

export const couplingGeometry = Effect.fnUntraced(function* (
  positions: ProbePositions,
  sites: Sites,
  element: Pattern,
  probe: ProbeResponse
): Effect.fn.Return<CouplingGeometry, InvalidSetting> {
  const wavelength = wavelengthOf(element.frequency)
  const clearance = smallest(positions.z) - largest(sites.z)
  if (
    clearance < LEAST_CLEARANCE * wavelength ||
    [sites, positions].some(({ z }) => largest(z) - smallest(z) > DEEPEST * wavelength)
  ) {
    const message = `The elements lie from z = ${formatLength(smallest(sites.z))} to ${formatLength(largest(sites.z))}, and the probe comes down to ${formatLength(smallest(positions.z))}. It must stay half a wavelength above them, and heights may spread over ${DEEPEST} wavelengths at most. Check the layout's z, --array-offset and --distance.`
    return yield* new InvalidSetting({ setting: "array", message })
  }
  const fields = rotationLayers(sites.rotation, () => azimuthalOrder(element)).map((layer) => ({
    ...layer,
    field: elementField(turned(element, layer.at), probe, clearance)
  }))
  return { positions, sites, wavelength, fields }
})

/** The map from feeds to voltages, as a matrix or as a convolution, whichever is less work. */
export function couplingOf(geometry: CouplingGeometry): Effect.Effect<Coupling, TooLarge> {
  const pairs = geometry.sites.x.length * geometry.positions.x.length
  const convolution = planConvolution(geometry)
  // The matrix is copied once, for its Gram matrix.
  const directBytes = 64 * pairs
  const size = Math.min(directBytes, convolution.bytes)
  if (size > MOST_BYTES) {
    const message = `The model of this array and scan would take ${(size / 1e9).toFixed(1)} GB, past the limit of ${MOST_BYTES / 1e9} GB. Its size goes with the scan's area, and with the spread of the elements' and the samples' heights. Check the layout's unit, or crop the scan.`
    return Effect.fail(new TooLarge({ size, limit: MOST_BYTES, message }))
  }
  const direct =
    convolution.bytes > MOST_BYTES ||
    (directBytes <= MOST_BYTES && pairs <= PREFERENCE_FOR_DIRECT * convolution.evaluations)
  return Effect.sync(() => (direct ? directCoupling(geometry) : convolution.build()))
}
