import { type Frequency, metres, rad } from "@nearfar/geometry"
import { complexZeros } from "@nearfar/numerics"
import type { Basis, Pattern } from "@nearfar/pattern"

type PlanePair = (cosTheta: number) => readonly [e: number, h: number]

/** The E- and H-plane patterns of each built-in element, which are 1 on its axis. */
const MODELS = {
  cosine: (cos) => [Math.sqrt(cos), Math.sqrt(cos)],
  huygens: (cos) => [(1 + cos) / 2, (1 + cos) / 2],
  dipole: (cos) => [cos, 1],
  slot: (cos) => [1, cos],
  "dipole-over-ground": (cos) => [cos * Math.sin((Math.PI / 2) * cos), Math.sin((Math.PI / 2) * cos)]
} satisfies Record<string, PlanePair>

/**
 * A built-in element. "cosine" has a power pattern of cos θ, as a matched element of a large array has. The dipoles and
 * the slot are short, and the ground is a quarter of a wavelength behind its dipole.
 */
export type ElementModel = keyof typeof MODELS
export const ELEMENT_MODELS = Object.keys(MODELS) as ElementModel[]

/** The x and y parts of the unit field on the axis, as re, im, re, im. */
function axialField(polarisation: Basis): readonly number[] {
  if (polarisation.kind === "circular")
    return [Math.SQRT1_2, 0, 0, polarisation.sense === "right" ? -Math.SQRT1_2 : Math.SQRT1_2]
  const tilt = polarisation.kind === "ludwig3" ? polarisation.tilt : 0
  return [Math.cos(tilt), 0, Math.sin(tilt), 0]
}

export function modelPattern(model: ElementModel, polarisation: Basis, frequency: Frequency): Pattern {
  const [xRe, xIm, yRe, yIm] = axialField(polarisation)
  return {
    _tag: "Pattern",
    frequency,
    sourceRadius: metres(0),
    validAngle: rad(Math.PI / 2),
    at(directions) {
      const { theta, phi } = directions
      const [eTheta, ePhi] = [complexZeros(theta.length), complexZeros(theta.length)]
      for (let i = 0; i < theta.length; i++) {
        const [e, h] = MODELS[model](Math.max(0, Math.cos(theta[i])))
        const [cos, sin] = [Math.cos(phi[i]), Math.sin(phi[i])]
        eTheta.re[i] = e * (xRe * cos + yRe * sin)
        eTheta.im[i] = e * (xIm * cos + yIm * sin)
        ePhi.re[i] = h * (yRe * cos - xRe * sin)
        ePhi.im[i] = h * (yIm * cos - xIm * sin)
      }
      return { _tag: "FarField", frequency, directions, eTheta, ePhi }
    }
  }
}
