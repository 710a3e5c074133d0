import { type Quads, addTurned, difference, fromQuads, toQuads } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"
import type { Derivative, FittedCode } from "./derivatives.ts"
import type { Fit } from "./fit.ts"
import { shareOf } from "./readings.ts"

/** What a fit makes of a derivative. */
export interface Signature extends Derivative {
  /** The derivative holds the model `share` times. `change` is what the fit leaves of the rest, and this is its spectrum. */
  readonly spectrum: (() => Spectrum) | undefined
  readonly share: { readonly re: number; readonly im: number }
}

const isZero = ({ change }: Derivative): boolean => change.every((value) => value === 0)

/** A change of scale would lower any residual, so that part is taken out first. */
export function signatureOf({ model, again }: Fit, derivative: Derivative): Signature {
  const { change, complex } = derivative
  const share = shareOf(model, change)
  if (isZero(derivative)) return { change, complex, share, spectrum: undefined }
  const unscaled = change.slice()
  addTurned(unscaled, -share.re, -share.im, model)
  const { residual, spectrum } = again(unscaled)
  return { change: residual(), complex, share, spectrum }
}

/** The two channels as a probe reads them that is turned back by 90°. */
function crossed(values: Quads): Quads {
  const turned = new Float64Array(values.length)
  for (let at = 0; at < values.length; at += 4) {
    turned[at] = -values[at + 2]
    turned[at + 1] = -values[at + 3]
    turned[at + 2] = values[at]
    turned[at + 3] = values[at + 1]
  }
  return turned
}

/** The second channel's leakage is the first's, crossed. A fit treats both channels alike, so it needs no solve of its own. */
function secondLeakage(fit: Fit, leftOfModel: Quads, first: Signature, { change, complex }: Derivative): Signature {
  const share = shareOf(fit.model, change)
  /** From what the fit makes of the first's unscaled part and of the model, to what it makes of the second's. */
  const ofSecond = (ofFirst: Quads, ofModel: Quads): Quads => {
    const whole = ofFirst.slice()
    addTurned(whole, first.share.re, first.share.im, ofModel)
    const own = crossed(whole)
    addTurned(own, -share.re, -share.im, ofModel)
    return own
  }
  const spectrum = (): Spectrum => ({
    ...fit.spectrum,
    at(directions) {
      const [ofFirst, ofModel] = [first.spectrum!(), fit.spectrum].map((each) => each.at(directions))
      const [sx, sy] = fromQuads(ofSecond(toQuads(ofFirst.sx, ofFirst.sy), toQuads(ofModel.sx, ofModel.sy)))
      return { sx, sy }
    }
  })
  return { change: ofSecond(first.change, leftOfModel), complex, share, spectrum }
}

export function signaturesOf(fit: Fit, code: FittedCode, derivatives: ReadonlyArray<Derivative>): Signature[] {
  if (code !== "leakage" || fit.leftOfResidual === undefined || derivatives.some(isZero))
    return derivatives.map((each) => signatureOf(fit, each))
  const first = signatureOf(fit, derivatives[0])
  return [first, secondLeakage(fit, difference(fit.residual, fit.leftOfResidual()), first, derivatives[1])]
}
