import { coordinateArrays, deg, pickSamples, sampleCount, withPositions } from "../packages/geometry/src/index.ts"
import { change, lopsidedArray, simulate } from "./scans.ts"

export const antenna = lopsidedArray(3)

const LAYOUTS = {
  rings: {
    layout: { kind: "rings", validAngle: deg(62), armLength: 40 },
    positionErrors: { radial: 0.25, azimuthal: 0.4 }
  },
  polar: { layout: { kind: "rings", validAngle: deg(62) }, probeFrame: "polar" },
  spiral: { layout: { kind: "spiral", validAngle: deg(62), armLength: 40 } },
  grid: { layout: { kind: "grid", radius: 8 } }
}

/** A noisy scan in the order of the scanner's path, whose first row is line 10. */
export function logOf(kind, seed = 1, changes = {}) {
  const scan = simulate({ antenna, distance: 3, noise: { floorDb: -65 }, seed, ...LAYOUTS[kind], ...changes })
  return numbered(scan)
}

export const numbered = (scan) => change(scan, { lines: new Uint32Array(sampleCount(scan)).map((_, row) => row + 10) })

export const inOrder = (scan, rows) => numbered(pickSamples(scan, Uint32Array.from(rows)))

/** The scan with one encoder, 0 or 1, reading `value` in these rows. */
export function misread(scan, rows, encoder, value) {
  const logged = (row) => coordinateArrays(scan.coordinates).map((values) => values[row])
  const wrong = (row) => logged(row).with(encoder, typeof value === "function" ? value(logged(row)[encoder]) : value)
  return withPositions(scan, new Map(rows.map((row) => [row, wrong(row)])))
}

/** The scan with each row's voltages times a complex gain, given as [amplitude, phase]. */
export function withGain(scan, gainAt) {
  const scaled = ({ re, im }) => {
    const gains = Array.from(re, (_, row) => gainAt(row)).map(([size, phase]) => [
      size * Math.cos(phase),
      size * Math.sin(phase)
    ])
    return {
      re: re.map((value, row) => value * gains[row][0] - im[row] * gains[row][1]),
      im: im.map((value, row) => value * gains[row][0] + re[row] * gains[row][1])
    }
  }
  return change(scan, { v1: scaled(scan.v1), v2: scaled(scan.v2) })
}

/** v1 from one scan and v2 from another, as one scan of separate passes. */
export function twoPasses(first, second) {
  const join = (a, b) => [...a, ...b]
  const positions = Object.entries(first.coordinates).map(([name, values]) => [
    name,
    values instanceof Float64Array ? join(values, second.coordinates[name]) : values
  ])
  const channel = join(Array(sampleCount(first)).fill(1), Array(sampleCount(second)).fill(2))
  // The values that a row does not hold must be ignored, so they are made absurd.
  const held = (name, wanted) => {
    const part = (key) =>
      join(first[name][key], second[name][key]).map((value, row) => (channel[row] === wanted ? value : 1e6))
    return { re: part("re"), im: part("im") }
  }
  return change(first, {
    coordinates: Object.fromEntries(positions),
    v1: held("v1", 1),
    v2: held("v2", 2),
    channel,
    lines: join(first.lines, second.lines)
  })
}
