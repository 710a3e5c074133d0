import { type Length, formatAngle, radiansOf, toDegrees, wavenumberOf } from "@nearfar/geometry"
import { type ComplexArray, amplitudeDb, clamp, dot, largest, modulo, rotatePhase, tabulate } from "@nearfar/numerics"
import { type Direction, type Directions, directionList, unitVector } from "@nearfar/pattern"
import type { Hologram } from "@nearfar/transform"
import { type Subject, floorOf, labelsOf, levelsAt, lobeWidthOf, powersOf } from "./cuts.ts"
import type { FixedAxis, MapPanel } from "./plot/figure.ts"
import { significant } from "./plot/markup.ts"
import { rasterOf, shadesOf } from "./plot/raster.ts"

export const levelScale = (min: number): FixedAxis => ({ label: "Level", unit: "dB", min, max: 0 })
export const PHASE_SCALE: FixedAxis = { label: "Phase", unit: "°", min: -180, max: 180 }

/** From metres. */
export const lengthAxis = (label: string, min: number, max: number): FixedAxis => ({
  label,
  unit: "mm",
  min: 1000 * min,
  max: 1000 * max
})

const CELLS_A_LOBE = 4
const RINGS_A_CELL = 4
/** The fields of this many directions stay in the cache. */
const DIRECTIONS_AT_ONCE = 2048

/** The ring of each cell of a square with `half` cells to each side of its middle, or −1 beyond the horizon. */
function ringsOfCells(half: number): Int32Array {
  const rings = new Int32Array((2 * half + 1) ** 2)
  for (let v = -half, cell = 0; v <= half; v++) {
    for (let u = -half; u <= half; u++, cell++)
      rings[cell] = u * u + v * v <= half * half ? Math.round(RINGS_A_CELL * Math.sqrt(u * u + v * v)) : -1
  }
  return rings
}

/**
 * The directions of those cells, from the middle outwards. Each θ has its own set-up, so cells are moved to the nearest of a
 * set of rings, by an eighth of a cell at most.
 */
function directionsOfCells(half: number): { directions: Directions; cells: Uint32Array } {
  const [rings, outermost, side] = [ringsOfCells(half), RINGS_A_CELL * half, 2 * half + 1]
  const starts = new Uint32Array(outermost + 2)
  for (let cell = 0; cell < rings.length; cell++) if (rings[cell] >= 0) starts[rings[cell] + 1]++
  for (let ring = 0; ring <= outermost; ring++) starts[ring + 1] += starts[ring]
  const cells = new Uint32Array(starts[outermost + 1])
  const [theta, phi] = [new Float64Array(cells.length), new Float64Array(cells.length)]
  for (let ring = 0; ring <= outermost; ring++)
    theta.fill(Math.asin(Math.min(outermost - 0.5, ring) / outermost), starts[ring], starts[ring + 1])
  for (let cell = 0; cell < rings.length; cell++) {
    if (rings[cell] < 0) continue
    const at = starts[rings[cell]]++
    cells[at] = cell
    phi[at] = Math.atan2(Math.floor(cell / side) - half, (cell % side) - half)
  }
  return { directions: directionList(radiansOf(theta), radiansOf(phi)), cells }
}

/** The co-polar level over u and v, and the cross-polar one when it was measured. */
export function uvPanels(subject: Subject): MapPanel[] {
  const { pattern, figures } = subject
  const half = clamp(Math.ceil(CELLS_A_LOBE / lobeWidthOf(pattern)), 120, 320)
  const side = 2 * half + 1
  const { directions, cells } = directionsOfCells(half)
  // A pattern with error bars may solve for them anew at each call.
  const atOnce = pattern.at(directionList(radiansOf([0]), radiansOf([0]))).errorBound
    ? cells.length
    : DIRECTIONS_AT_ONCE
  const { co, cross } = levelsAt(subject, directions, cells, side * side, atOnce)
  const scale = levelScale(floorOf(figures))
  const axis = (label: string): FixedAxis => ({ label, min: -1 - 0.5 / half, max: 1 + 0.5 / half })
  return (subject.crossPolar ? [co, cross] : [co]).map((levels, index) => {
    return {
      kind: "map",
      title: labelsOf(figures.basis)[index],
      x: axis("u = sin θ cos φ"),
      y: axis("v = sin θ sin φ"),
      raster: rasterOf(side, shadesOf(levels, scale)),
      palette: "level",
      scale,
      circle: {
        label: `Valid angle, ${formatAngle(pattern.validAngle)}`,
        radius: Math.sin(pattern.validAngle),
        veil: true
      }
    }
  })
}

const HOLOGRAM_FLOOR = -40
/** Below this the phase is mostly that of ringing and noise, and would hide the aperture's. */
const PHASE_FLOOR = -25

export interface HologramMarkings {
  /** Drawn as a circle. */
  readonly antennaRadius?: Length | undefined
  /** The slope that steers to this direction is taken out of the phase, so that faults stand out. */
  readonly beam?: Direction | undefined
}

function levelsAndPhases(field: ComplexArray): Record<"levels" | "phases", Float64Array> {
  const sizes = powersOf(field).map(Math.sqrt)
  const [peak, mean] = [largest(sizes), Math.atan2(dot(field.im, sizes), dot(field.re, sizes))]
  const [levels, phases] = [new Float64Array(sizes.length), new Float64Array(sizes.length).fill(NaN)]
  for (let cell = 0; cell < sizes.length; cell++) {
    levels[cell] = amplitudeDb(sizes[cell] / peak)
    if (levels[cell] > PHASE_FLOOR)
      phases[cell] = modulo(toDegrees(Math.atan2(field.im[cell], field.re[cell]) - mean) + 180, 360) - 180
  }
  return { levels, phases }
}

/** The co-polar amplitude, and the phase about its mean. */
export function hologramPanels(
  { frequency, x, y, z, co: field }: Hologram,
  { antennaRadius: radius, beam }: HologramMarkings
): MapPanel[] {
  const [u, v] = unitVector(beam?.theta ?? 0, beam?.phi ?? 0).map((part) => part * wavenumberOf(frequency))
  const slope = (cell: number): number => u * x[cell % x.length] + v * y[Math.floor(cell / x.length)]
  const co = beam?.theta ? rotatePhase(field, tabulate(field.re.length, slope), 1) : field
  const { levels, phases } = levelsAndPhases(co)
  const half = (x.length > 1 ? x[1] - x[0] : 1e-3) / 2
  const panel = (title: string, scale: FixedAxis, values: Float64Array): MapPanel => ({
    kind: "map",
    title: `${title} at z = ${significant(1000 * z, 4)} mm`,
    x: lengthAxis("x", x[0] - half, x[x.length - 1] + half),
    y: lengthAxis("y", y[0] - half, y[y.length - 1] + half),
    raster: rasterOf(x.length, shadesOf(values, scale)),
    palette: scale === PHASE_SCALE ? "phase" : "level",
    scale,
    circle: radius === undefined ? undefined : { label: "Stated antenna radius", radius: 1000 * radius }
  })
  return [
    panel("Co-polar amplitude", levelScale(HOLOGRAM_FLOOR), levels),
    panel(beam?.theta ? "Phase less the beam's slope" : "Co-polar phase", PHASE_SCALE, phases)
  ]
}
