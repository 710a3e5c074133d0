import { besselSequence } from "../bessel.ts"
import type { Quads } from "../complex.ts"
import type { Cones, RingSources } from "./operands.ts"

export function coneHarmonics(
  { wavenumber, rings, strengths, factors }: RingSources,
  cones: Cones,
  table: Quads
): void {
  const { thetas, gains, size, columns } = cones
  const bessels = new Float64Array(strengths.length)
  table.fill(0, 0, 4 * thetas.length * columns)
  thetas.forEach((theta, cone) => {
    rings.forEach(({ rho, z }, ring) => {
      besselSequence(wavenumber * rho * Math.abs(Math.sin(theta)), bessels)
      for (let m = 0; m < strengths.length; m++) {
        const { columns: count, data } = strengths[m]
        const upper = count - 2 * (rings.length - ring)
        const magnitude = gains[cone] * Math.sqrt(rho) * factors[m] * bessels[m]
        for (let face = 0; upper >= 0 && face < 2; face++) {
          // j^m, and J_m(−x) = (−1)^m J_m(x).
          const phase =
            (Math.sign(theta) || 1) * (m % 4) * (Math.PI / 2) + (1 - 2 * face) * wavenumber * z * Math.cos(theta)
          const [re, im] = [magnitude * Math.cos(phase), magnitude * Math.sin(phase)]
          for (let side = 0; side < (m === 0 ? 2 : 4); side++) {
            const from = 2 * (side * count + upper + face)
            const to = 4 * (cone * columns + (side < 2 ? m : size - m)) + 2 * (side & 1)
            table[to] += re * data[from] - im * data[from + 1]
            table[to + 1] += re * data[from + 1] + im * data[from]
          }
        }
      }
    })
  })
}
