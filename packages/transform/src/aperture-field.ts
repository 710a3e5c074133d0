import { radiansOf, wavelengthOf } from "@nearfar/geometry"
import { type Quads, TWO_PI, fftQuads2d, scaleQuad, toQuads } from "@nearfar/numerics"
import { type Spectrum, directionList } from "@nearfar/pattern"

/**
 * The field in the plane z = 0, on `side` by `side` cells `step` apart about a centre. The plane waves are weighted by
 * cos²θ, since a sharp cut at the horizon would ring at −18 dB round every edge.
 */
export function apertureField(
  spectrum: Spectrum,
  centre: readonly [number, number],
  side: number,
  step: number
): Quads {
  const wavelength = wavelengthOf(spectrum.frequency)
  const sineOf = (index: number): number => ((index < side / 2 ? index : index - side) * wavelength) / (side * step)
  const table = new Float64Array(4 * side * side)
  for (let row = 0; row < side; row++) {
    const v = sineOf(row)
    const columns = Array.from({ length: side }, (_, column) => column).filter((at) => Math.hypot(sineOf(at), v) < 1)
    const u = Float64Array.from(columns, sineOf)
    const theta = u.map((along) => Math.asin(Math.hypot(along, v)))
    const { sx, sy } = spectrum.at(directionList(radiansOf(theta), radiansOf(u.map((along) => Math.atan2(v, along)))))
    const waves = toQuads(sx, sy)
    columns.forEach((column, i) => {
      // S is cos θ times the plane-wave spectrum, so one more cosine makes the weight.
      const [weight, phase] = [Math.cos(theta[i]), (-TWO_PI * (u[i] * centre[0] + v * centre[1])) / wavelength]
      scaleQuad(waves, i, weight * Math.cos(phase), weight * Math.sin(phase))
      table.set(waves.subarray(4 * i, 4 * i + 4), 4 * (row * side + column))
    })
  }
  fftQuads2d(table, side, side, -1)
  return table
}
