import { Recovery, type Stages, Transform, deg, gigahertz, metres, wavelengthOf } from "../src/index.ts"
import { type Simulation, sourceElement } from "../src/synthetic.ts"

export type LayoutName = "rings" | "scattered" | "scattered 3-D" | "grid"

export interface BenchCase {
  readonly layout: LayoutName
  readonly method: keyof typeof METHODS
  /** About this many samples. */
  readonly size: number
}

export const METHODS = {
  svd: { recovery: Recovery.svd() },
  banded: { recovery: Recovery.banded() },
  iterative: { recovery: Recovery.iterative() },
  fft: { transform: Transform.fft() },
  sources: { transform: Transform.sources() }
} satisfies Record<string, Stages<never>>

const upTo = (layout: LayoutName, method: BenchCase["method"], most: number): BenchCase[] =>
  [1e3, 1e4, 1e5, 1e6].filter((size) => size <= most).map((size) => ({ layout, method, size }))

export const CASES: ReadonlyArray<BenchCase> = [
  ...upTo("rings", "svd", 1e4),
  ...upTo("rings", "banded", 1e6),
  ...upTo("rings", "sources", 1e6),
  ...upTo("scattered", "iterative", 1e6),
  ...upTo("scattered 3-D", "sources", 1e5),
  ...upTo("grid", "fft", 1e6),
  ...upTo("grid", "sources", 1e6)
]

const ELEMENTS = 40
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5))

/** A thinned array: it has the bandwidth of its whole aperture, yet is quick to simulate at a million samples. */
export function simulationFor({ layout, size }: BenchCase): Simulation {
  const frequency = gigahertz(10)
  const wavelength = wavelengthOf(frequency)
  const side = Math.round(Math.sqrt(size))
  const radius = wavelength * (layout === "grid" ? side / 14 : side / 5.1 - 0.8)
  const elements = Array.from({ length: ELEMENTS }, (_, n) => {
    const rho = (radius - wavelength / 4) * Math.sqrt((n + 1) / ELEMENTS)
    return sourceElement([rho * Math.cos(n * GOLDEN_ANGLE), rho * Math.sin(n * GOLDEN_ANGLE), 0], "rhcp")
  })
  const scatter = { radial: 0.25, azimuthal: layout === "rings" ? 0.5 : 0.25 }
  return {
    antenna: { frequency, elements },
    size: { radius: metres(radius), halfHeight: metres(wavelength) },
    distance: metres(2 * wavelength + radius / 2),
    layout:
      layout === "grid"
        ? { kind: "grid", radius: metres(((side - 1) * wavelength) / 4) }
        : { kind: layout === "rings" ? "rings" : "scattered", validAngle: deg(65) },
    positionErrors:
      layout === "grid" ? {} : { ...scatter, height: metres(layout === "scattered 3-D" ? wavelength / 10 : 0) },
    noise: { gaussianDb: -60 }
  }
}
