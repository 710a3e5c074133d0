import { addScaled, complexZeros } from "@nearfar/numerics"
import type { Spectrum } from "@nearfar/pattern"

export type WeightedSpectrum = readonly [weight: number, spectrum: Spectrum]

/** The weighted sum, with the first term's valid angle. */
export function sumOfSpectra(...terms: ReadonlyArray<WeightedSpectrum>): Spectrum {
  return {
    ...terms[0][1],
    at(directions) {
      const [sx, sy] = [complexZeros(directions.theta.length), complexZeros(directions.theta.length)]
      for (const [weight, spectrum] of terms) {
        const values = spectrum.at(directions)
        for (const part of ["re", "im"] as const) {
          addScaled(sx[part], weight, values.sx[part])
          addScaled(sy[part], weight, values.sy[part])
        }
      }
      return { sx, sy }
    }
  }
}
