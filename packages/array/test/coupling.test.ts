import { Effect } from "effect"
import { expect, test } from "vitest"
import { gigahertz, radiansOf, wavelengthOf } from "../../geometry/src/index.ts"
import { dot, seededRandom, tabulate } from "../../numerics/src/index.ts"
import { circular, directionList } from "../../pattern/src/index.ts"
import { idealResponse } from "../../probe/src/index.ts"
import { arrayFactor } from "../src/array-pattern.ts"
import { planConvolution } from "../src/coupling/convolution.ts"
import { couplingGeometry } from "../src/coupling/coupling.ts"
import { directCoupling } from "../src/coupling/direct.ts"
import { modelPattern } from "../src/element/models.ts"
import { latticeLayout } from "../src/index.ts"

const frequency = gigahertz(10)
const wavelength = wavelengthOf(frequency)
const random = seededRandom(5)
const spread = (count, low, high) => tabulate(count, () => wavelength * random.uniform(low, high))
const noise = (count) => tabulate(count, () => random.normal())
const sites = { x: spread(20, -1, 2), y: spread(20, -2, 1), z: spread(20, -0.2, 0.2), rotation: noise(20) }
const errorOver = (found, exact) => Math.hypot(...found.map((value, i) => value - exact[i])) / Math.hypot(...exact)

test("the convolution is the matrix, at any heights and rotations, and each has its adjoint", () => {
  const positions = {
    x: spread(150, -5, 5),
    y: spread(150, -4, 4),
    z: spread(150, 2.9, 3.1),
    keepMeasured: (all) => all
  }
  const geometry = Effect.runSync(
    couplingGeometry(positions, sites, modelPattern("dipole", circular("left"), frequency), idealResponse())
  )
  const [matrix, convolution] = [directCoupling(geometry), planConvolution(geometry).build()]
  const [feeds, voltages] = [noise(40), noise(600)]
  expect(errorOver(convolution.forward(feeds), matrix.forward(feeds))).toBeLessThan(2e-4)
  for (const coupling of [matrix, convolution])
    expect(dot(coupling.forward(feeds), voltages) / dot(feeds, coupling.adjoint(voltages))).toBeCloseTo(1, 10)
})

test("the array factor is the direct sum", () => {
  const feeds = { re: noise(20), im: noise(20) }
  const [theta, phi] = [tabulate(50, () => random.uniform(-1.5, 1.5)), noise(50)]
  const found = arrayFactor(sites, feeds, frequency)(directionList(radiansOf(theta), radiansOf(phi)))
  const partOf = (lag) =>
    theta.map((angle, i) =>
      sites.x.reduce((total, x, n) => {
        const path =
          Math.sin(angle) * (x * Math.cos(phi[i]) + sites.y[n] * Math.sin(phi[i])) + sites.z[n] * Math.cos(angle)
        const phase = (2 * Math.PI * path) / wavelength - lag
        return total + feeds.re[n] * Math.cos(phase) - feeds.im[n] * Math.sin(phase)
      }, 0)
    )
  expect(errorOver([...found.re, ...found.im], [...partOf(0), ...partOf(Math.PI / 2)])).toBeLessThan(2e-4)
})

test("a triangular lattice is equilateral and centred", () => {
  const { x, y, names } = latticeLayout({ columns: 2, rows: 2, pitch: 4, triangular: true })
  expect([...x]).toEqual([-3, 1, -1, 3])
  expect([y[0], y[2]]).toEqual([-Math.sqrt(3), Math.sqrt(3)])
  expect(names).toEqual(["R1C1", "R1C2", "R2C1", "R2C2"])
  expect(() => latticeLayout({ columns: 1e5, rows: 1e5, pitch: 1 })).toThrow(/past the limit/)
})
