import { type Angle, type Frequency, metres, wavelengthOf, wavenumberOf } from "@nearfar/geometry"
import {
  type ComplexArray,
  complexZeros,
  fromQuads,
  kernels,
  phasorsOf,
  planeSpectrum,
  scaleQuad,
  toQuads
} from "@nearfar/numerics"
import type { Directions, Pattern } from "@nearfar/pattern"
import { latticeAxis, stencilsOn } from "./coupling/lattice.ts"
import { azimuthalOrder, heightLayers, rotationLayers } from "./coupling/layers.ts"
import { turned } from "./element/turn.ts"
import { type Sites, radiusOf } from "./layout.ts"

/** In wavelengths. */
const LATTICE_STEP = 0.3

function addProduct(sum: ComplexArray, first: ComplexArray, second: ComplexArray): void {
  for (let i = 0; i < sum.re.length; i++) {
    sum.re[i] += first.re[i] * second.re[i] - first.im[i] * second.im[i]
    sum.im[i] += first.re[i] * second.im[i] + first.im[i] * second.re[i]
  }
}

/** Σ feed · exp(+jk r̂·r). The feeds are spread onto a lattice, so that a direction costs the same for any number of them. */
export function arrayFactor(
  sites: Sites,
  feeds: ComplexArray,
  frequency: Frequency
): (directions: Directions) => ComplexArray {
  const [wavelength, wavenumber] = [wavelengthOf(frequency), wavenumberOf(frequency)]
  const [across, down] = [sites.x, sites.y].map((at) => latticeAxis(at, LATTICE_STEP * wavelength, wavelength))
  const stencils = stencilsOn([across, down], sites, across.count)
  const layers = heightLayers(sites.z, wavenumber, 1).map(({ at, share }) => {
    const values = toQuads(feeds, complexZeros(feeds.re.length))
    share.re.forEach((re, n) => scaleQuad(values, n, re, share.im[n]))
    const table = new Float64Array(4 * across.count * down.count)
    kernels().scatter(values, stencils, table)
    return { at, spectrum: planeSpectrum(table, down.count, across.count) }
  })
  const [middleX, middleY] = [across, down].map(({ start, step, count }) => start + step * (count >> 1))
  return ({ theta, phi }) => {
    const kx = theta.map((angle, i) => wavenumber * Math.sin(angle) * Math.cos(phi[i]))
    const ky = theta.map((angle, i) => wavenumber * Math.sin(angle) * Math.sin(phi[i]))
    const factor = complexZeros(theta.length)
    for (const { at, spectrum } of layers) {
      const sums = spectrum(
        ky.map((rate) => rate * down.step),
        kx.map((rate) => rate * across.step)
      )
      const phase = theta.map((angle, i) => kx[i] * middleX + ky[i] * middleY + wavenumber * at * Math.cos(angle))
      addProduct(factor, fromQuads(sums)[0], phasorsOf(phase))
    }
    return factor
  }
}

/** The far field of the array with these feeds, in the scanner's frame. */
export function arrayPattern(sites: Sites, feeds: ComplexArray, element: Pattern, validAngle: Angle): Pattern {
  const { frequency } = element
  let groups: Array<{ element: Pattern; factorAt: (directions: Directions) => ComplexArray }> | undefined
  const groupsOf = (): NonNullable<typeof groups> =>
    rotationLayers(sites.rotation, () => azimuthalOrder(element)).map(({ at, share }) => ({
      element: turned(element, at),
      factorAt: arrayFactor(
        sites,
        { re: feeds.re.map((re, n) => re * share[n]), im: feeds.im.map((im, n) => im * share[n]) },
        frequency
      )
    }))
  return {
    _tag: "Pattern",
    frequency,
    validAngle,
    sourceRadius: metres(radiusOf(sites) + wavelengthOf(frequency) / 2),
    at(directions) {
      const [eTheta, ePhi] = [complexZeros(directions.theta.length), complexZeros(directions.theta.length)]
      for (const group of (groups ??= groupsOf())) {
        const [field, factor] = [group.element.at(directions), group.factorAt(directions)]
        addProduct(eTheta, field.eTheta, factor)
        addProduct(ePhi, field.ePhi, factor)
      }
      return { _tag: "FarField", frequency, directions, eTheta, ePhi, validAngle }
    }
  }
}
