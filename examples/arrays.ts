// The plain API, with no Effect and no file: the closed-form scan of short dipoles along x, as plain arrays.
import { transform } from "nearfar/promises"

const [wavelength, distance] = [29.9792458, 90] // in mm, at 10 GHz
const k = (2 * Math.PI) / wavelength

/** Ex and Ey of one dipole at (x0, y0), each as [re, im], for exp(+jωt). */
function dipoleField(x: number, y: number, x0: number, y0: number): number[][] {
  const r = Math.hypot(x - x0, y - y0, distance)
  const [u, v, near] = [(x - x0) / r, (y - y0) / r, 1 / (k * r)]
  const parts = [
    [1 - u * u + (3 * u * u - 1) * near ** 2, (3 * u * u - 1) * near],
    [u * v * (3 * near ** 2 - 1), 3 * u * v * near]
  ]
  const [cos, sin] = [Math.cos(k * r) / r, -Math.sin(k * r) / r]
  return parts.map(([re, im]) => [re * cos - im * sin, re * sin + im * cos])
}

// A 4 by 4 array of them, λ/2 apart, under a grid of 41 by 41 positions.
const places = [-1.5, -0.5, 0.5, 1.5].map((step) => (step * wavelength) / 2)
const scan: Record<string, number[]> = { x_mm: [], y_mm: [], v1_re: [], v1_im: [], v2_re: [], v2_im: [] }
for (let y = -280; y <= 280; y += 14) {
  for (let x = -280; x <= 280; x += 14) {
    const fields = places.flatMap((x0) => places.map((y0) => dipoleField(x, y, x0, y0).flat()))
    const row = [x, y, ...[0, 1, 2, 3].map((part) => fields.reduce((sum, field) => sum + field[part], 0))]
    Object.values(scan).forEach((column, i) => column.push(row[i]))
  }
}

const { farField, figures, warnings } = await transform(scan, {
  frequency: "10GHz",
  distance: `${distance}mm`,
  autRadius: "45mm",
  theta: [0, 20, 45],
  phi: 90
})

// In this plane the pattern is the array factor alone, which is 16 mV on the axis for these units.
const { thetaDeg, ePhi } = farField
thetaDeg.forEach((theta, i) => {
  const exact = 4 * places.reduce((sum, y0) => sum + Math.cos(k * y0 * Math.sin((theta * Math.PI) / 180)), 0)
  console.log(`θ = ${theta}°: ${(-1000 * ePhi.re[i]).toFixed(1)} mV, and exactly ${exact.toFixed(1)}`)
})
console.log(`directivity ${figures.directivityDbi?.toFixed(1)} dBi by the ${figures.method} method`)
for (const { code, message } of warnings) console.warn(`${code}: ${message}`)
