import {
  type ComplexArray,
  type Quads,
  TWO_PI,
  addScaled,
  fftColumns,
  fftRows,
  kernels,
  modulo,
  scaleQuad
} from "@nearfar/numerics"
import type { Coupling, CouplingGeometry } from "./geometry.ts"
import { type LatticeAxis, latticeAxis, stencilsOn } from "./lattice.ts"
import { type Layer, heightLayers } from "./layers.ts"
import type { ElementField } from "./spherical-waves.ts"

/** Steps in wavelengths, finest first. A finer one needs fewer taps, so it is taken if the FFT has room for it. */
const STEPS = [0.15, 0.175, 0.2, 0.225, 0.25, 0.28, 0.31, 0.34]

/** One axis of the cyclic convolution, which is long enough that no offset from element to probe position wraps. */
interface Axis {
  readonly size: number
  readonly elements: LatticeAxis
  readonly positions: LatticeAxis
}

function axisFor(elementsAt: Float64Array, probeAt: Float64Array, wavelength: number): Axis {
  const choices = STEPS.map((step) => {
    const [elements, positions] = [elementsAt, probeAt].map((at) => latticeAxis(at, step * wavelength, wavelength))
    return { size: 2 ** Math.ceil(Math.log2(elements.count + positions.count - 1)), elements, positions }
  })
  return choices.reduce((best, choice) => (choice.size < best.size ? choice : best))
}

/** Elements of one height and rotation. */
interface Source extends Layer<ComplexArray> {
  readonly field: ElementField
}

function sourcesOf({ sites, fields, wavelength }: CouplingGeometry): Source[] {
  return heightLayers(sites.z, TWO_PI / wavelength, 1).flatMap(({ at, share: { re, im } }) =>
    fields.map(({ field, share }) => ({
      at,
      field,
      share: { re: re.map((part, n) => part * share[n]), im: im.map((part, n) => part * share[n]) }
    }))
  )
}

/** sum += spectrum · first channel of `source`, for both channels. */
function radiate(sum: Quads, spectrum: Float32Array, source: Quads): void {
  for (let at = 0; at < sum.length; at += 4) {
    const [re, im] = [source[at], source[at + 1]]
    sum[at] += spectrum[at] * re - spectrum[at + 1] * im
    sum[at + 1] += spectrum[at] * im + spectrum[at + 1] * re
    sum[at + 2] += spectrum[at + 2] * re - spectrum[at + 3] * im
    sum[at + 3] += spectrum[at + 2] * im + spectrum[at + 3] * re
  }
}

/** The adjoint of `radiate`. */
function collect(sum: Quads, spectrum: Float32Array, field: Quads): void {
  for (let at = 0; at < sum.length; at += 4) {
    sum[at] +=
      spectrum[at] * field[at] +
      spectrum[at + 1] * field[at + 1] +
      spectrum[at + 2] * field[at + 2] +
      spectrum[at + 3] * field[at + 3]
    sum[at + 1] +=
      spectrum[at] * field[at + 1] -
      spectrum[at + 1] * field[at] +
      spectrum[at + 2] * field[at + 3] -
      spectrum[at + 3] * field[at + 2]
  }
}

/** A copy with each quad times its share, or the share's conjugate. */
function shared(values: Quads, { re, im }: ComplexArray, sign: 1 | -1): Quads {
  const product = values.slice()
  for (let i = 0; i < re.length; i++) scaleQuad(product, i, re[i], sign * im[i])
  return product
}

export interface ConvolutionPlan {
  /** How many values of the element's field it takes to build. */
  readonly evaluations: number
  readonly bytes: number
  build(): Coupling
}

/**
 * The same map without its matrix: the feeds are spread onto a lattice, convolved with the element's field by FFT, and
 * interpolated at the probe positions. Time and memory then go with the scan's area, whatever the number of elements.
 */
export function planConvolution(geometry: CouplingGeometry): ConvolutionPlan {
  const { positions, sites, wavelength } = geometry
  const [across, down] = (["x", "y"] as const).map((axis) => axisFor(sites[axis], positions[axis], wavelength))
  const [sources, planes] = [sourcesOf(geometry), heightLayers(positions.z, TWO_PI / wavelength, -1)]
  const cells = across.size * down.size
  const evaluations = cells * sources.length * planes.length

  function transform(table: Quads, rows: number, sign: 1 | -1): void {
    // Rows past those in use are zero on the way in, and are not wanted on the way out.
    if (sign < 0) fftRows(table, across.size, sign, rows, across.size)
    fftColumns(table, down.size, sign, across.size, across.size)
    if (sign > 0) fftRows(table, across.size, sign, rows, across.size)
  }

  function spectrumOf(field: ElementField, height: number, table: Quads): Float32Array {
    const offset = ({ positions: to, elements: from }: Axis, steps: number): number =>
      to.start - from.start + steps * to.step
    table.fill(0)
    for (let row = 1 - down.elements.count; row < down.positions.count; row++) {
      for (let column = 1 - across.elements.count; column < across.positions.count; column++) {
        const cell = modulo(row, down.size) * across.size + modulo(column, across.size)
        field(offset(across, column), offset(down, row), height, 1 / cells, table, cell)
      }
    }
    transform(table, down.size, -1)
    return Float32Array.from(table)
  }

  function build(): Coupling {
    const { newTable, scatter, gather } = kernels()
    const atElements = stencilsOn([across.elements, down.elements], sites, across.size)
    const atProbe = stencilsOn([across.positions, down.positions], positions, across.size)
    const [work, sourceTables] = [newTable(cells), sources.map(() => newTable(cells))]
    const spectra = planes.map((plane) => sources.map(({ field, at }) => spectrumOf(field, plane.at - at, work)))
    return {
      forward(feeds) {
        const quads = new Float64Array(2 * feeds.length).map((_, at) => (at & 2 ? 0 : feeds[(at >> 2) * 2 + (at & 1)]))
        sources.forEach(({ share }, s) => {
          scatter(shared(quads, share, 1), atElements, sourceTables[s])
          transform(sourceTables[s], down.elements.count, -1)
        })
        const voltages = new Float64Array(4 * positions.x.length)
        planes.forEach(({ share }, p) => {
          work.fill(0)
          sourceTables.forEach((table, s) => radiate(work, spectra[p][s], table))
          transform(work, down.positions.count, 1)
          addScaled(voltages, 1, shared(gather(work, atProbe), share, 1))
        })
        return positions.keepMeasured(voltages)
      },
      adjoint(voltages) {
        const measured = positions.keepMeasured(voltages.slice())
        for (const table of sourceTables) table.fill(0)
        planes.forEach(({ share }, p) => {
          scatter(shared(measured, share, -1), atProbe, work)
          transform(work, down.positions.count, -1)
          sourceTables.forEach((table, s) => collect(table, spectra[p][s], work))
        })
        const quads = new Float64Array(4 * sites.x.length)
        sources.forEach(({ share }, s) => {
          transform(sourceTables[s], down.elements.count, 1)
          addScaled(quads, 1, shared(gather(sourceTables[s], atElements), share, -1))
        })
        return quads.filter((_, at) => (at & 2) === 0)
      }
    }
  }
  return { evaluations, bytes: 16 * evaluations + 32 * cells * (sources.length + 1), build }
}
