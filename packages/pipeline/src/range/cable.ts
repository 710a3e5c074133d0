import { InvalidSetting, type Scan, sampleCount } from "@nearfar/geometry"
import { TWO_PI, addScaled, dot, largest, modulo, smallest, sum, tabulate } from "@nearfar/numerics"
import { type Scanner, scannerOf } from "./scanner.ts"
import { cholesky, inverseRoot, rowsOf } from "./small-matrix.ts"

/** A map is interpolated by a plane through about this many of its nearest readings. */
const NEIGHBOURS = 6
/** A scan may reach this share of the map's width past its edge. */
const OVERHANG = 0.05
/** An axis on which the map spans less than this share of the scan's span was held still. */
const STILL = 0.01

const wrap = (angle: number): number => modulo(angle + Math.PI, TWO_PI) - Math.PI
const refusal = (cause: string): InvalidSetting =>
  new InvalidSetting({ setting: "cable-phase", message: `The map of --cable-phase ${cause}` })

/** The map's positions and the scan's on one of the scanner's axes, scaled so that the map spans 0 to 1. */
interface Axis {
  readonly map: Float64Array
  readonly scan: Float64Array
  /** A turntable's angle, on which 1 is 0 again. */
  readonly round: boolean
}

function axesOf(map: Scanner, scan: Scanner): Axis[] | InvalidSetting {
  const axes: Axis[] = []
  for (const name of ["along", "across"] as const) {
    const round = name === "along" && scan.kind !== "cartesian"
    const [own, wanted] = [map[name], scan[name]].map((values) =>
      round ? values.map((angle) => wrap(angle - map.along[0])) : values
    )
    const [low, span] = [smallest(own), largest(own) - smallest(own)]
    if (span <= STILL * (largest(wanted) - smallest(wanted))) continue
    const scaled = (values: Float64Array): Float64Array =>
      values.map((value) => (round ? modulo(value / TWO_PI, 1) : (value - low) / span))
    const axis = { map: scaled(own), scan: scaled(wanted), round }
    if (smallest(axis.scan) < -OVERHANG || largest(axis.scan) > 1 + OVERHANG)
      return refusal("does not reach as far as the scan. Measure it over the whole scan.")
    axes.push(axis)
  }
  return axes.length > 0 ? axes : refusal("holds one position only.")
}

/** Gives the map's readings in the cells round a sample, widening until there are enough. */
function neighbourFinder(axes: ReadonlyArray<Axis>): (sample: number) => number[] {
  const count = axes[0].map.length
  const side = Math.ceil((count / NEIGHBOURS) ** (1 / axes.length))
  const lineOf = (position: number): number => Math.max(0, Math.min(side - 1, Math.floor(position * side)))
  const cells = Array.from({ length: side ** axes.length }, (): number[] => [])
  for (let j = 0; j < count; j++) cells[sum(axes.map(({ map }, a) => lineOf(map[j]) * side ** a))].push(j)
  return (sample) => {
    for (let reach = 1; ; reach *= 2) {
      const [columns, rows = [0]] = axes.map(({ scan, round }) => {
        const lines = Array.from({ length: 2 * reach + 1 }, (_, step) => lineOf(scan[sample]) + step - reach)
        return [...new Set(round ? lines.map((line) => modulo(line, side)) : lines)].filter(
          (line) => line >= 0 && line < side
        )
      })
      const found = rows.flatMap((row) => columns.flatMap((column) => cells[row * side + column]))
      if (found.length >= Math.min(count, NEIGHBOURS)) return found
    }
  }
}

/**
 * The phase that the cable adds at each sample, less its mean. The map is a scan of the signal through the cable alone,
 * on the same scanner. It may cover one axis only, and be at another frequency: the phase goes with the frequency.
 */
export function cablePhaseAt(scan: Scan, map: Scan): Float64Array | InvalidSetting {
  const [own, wanted] = [scannerOf(map), scannerOf(scan)]
  if (own.kind !== wanted.kind) return refusal(`is from a ${own.kind} scanner, and the scan from a ${wanted.kind} one.`)
  const axes = axesOf(own, wanted)
  if (axes instanceof InvalidSetting) return axes
  const { re, im } = (map.v1 ?? map.v2)!
  const mean = Math.atan2(sum(im), sum(re))
  const phases = tabulate(re.length, (j) => wrap(Math.atan2(im[j], re[j]) - mean))
  if (largest(phases) - smallest(phases) > 1.5 * Math.PI) {
    return refusal(
      "swings through most of a turn, which no sound cable does. It must be measured through the cable alone."
    )
  }
  const neighboursOf = neighbourFinder(axes)
  const size = axes.length + 1
  const atSamples = tabulate(sampleCount(scan), (i) => {
    const [gram, side] = [rowsOf(size, () => 0), new Float64Array(size)]
    for (const j of neighboursOf(i)) {
      const offsets = axes.map((axis) =>
        axis.round ? wrap(TWO_PI * (axis.map[j] - axis.scan[i])) / TWO_PI : axis.map[j] - axis.scan[i]
      )
      const terms = Float64Array.of(1, ...offsets)
      // Weights that fall this fast make the surface pass through the map's own readings.
      const weight = 1 / (dot(terms, terms) - 1 + 1e-7) ** 2
      gram.forEach((row, k) => addScaled(row, weight * terms[k], terms))
      addScaled(side, weight * phases[j], terms)
    }
    // Where the neighbours lie on one line, the slope across it is left at zero.
    gram.forEach(
      (row, k) => (row[k] += k === 0 ? 0 : 1e-9 * sum(gram.slice(1).map((other, l) => other[l + 1])) + 1e-12)
    )
    const root = inverseRoot(cholesky(gram))
    return (sum(root.map((row, k) => dot(root[0], row) * side[k])) * scan.frequency) / map.frequency
  })
  const middle = sum(atSamples) / atSamples.length
  return atSamples.map((phase) => phase - middle)
}
