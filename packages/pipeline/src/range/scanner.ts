import { type Scan, sampleCount, toBipolar, toCartesian, toPolar } from "@nearfar/geometry"
import { largest, smallest, tabulate } from "@nearfar/numerics"
import { probeAzimuths } from "@nearfar/probe"
import type { Travel } from "./travel.ts"

/** A scan's positions on the scanner's own two axes. */
export interface Scanner {
  readonly kind: "cartesian" | "polar" | "bipolar"
  /** x, or the turntable's angle: φ or α. */
  readonly along: Float64Array
  /** y, ρ or δ. */
  readonly across: Float64Array
  /** The length that a unit of `across` stands for: the arm's length, or 1. */
  readonly lever: number
}

/** A probe frame that turns tells the kind of scanner, whatever coordinates the file gives. */
export function scannerOf({ coordinates, probeFrame, armLength }: Scan): Scanner {
  if (armLength !== undefined && (coordinates.kind === "bipolar" || probeFrame === "arm")) {
    const { alpha, delta } = toBipolar(coordinates, armLength)
    return { kind: "bipolar", along: alpha, across: delta, lever: armLength }
  }
  if (coordinates.kind === "cartesian" && probeFrame === "fixed") {
    return { kind: "cartesian", along: coordinates.x, across: coordinates.y, lever: 1 }
  }
  const { rho, phi } = toPolar(coordinates)
  return { kind: "polar", along: phi, across: rho, lever: 1 }
}

/** When each sample was read, from 0 for the first to 1 for the last: by the time column, or else by the rows' order. */
export function elapsedOf(scan: Scan): Float64Array {
  const { time } = scan
  const [start, end] = time === undefined ? [0, 0] : [smallest(time), largest(time)]
  if (time !== undefined && end > start) return time.map((moment) => (moment - start) / (end - start))
  const count = sampleCount(scan)
  return tabulate(count, (i) => i / Math.max(1, count - 1))
}

export const radiusAt = ({ kind, across, lever }: Scanner, i: number): number =>
  Math.abs(kind === "bipolar" ? 2 * lever * Math.sin(across[i] / 2) : across[i])

/** The zero is δ₀ or ρ₀. */
export interface Misplacement {
  readonly zero: number
  readonly miss: number
  readonly lag: number
}

/** Positions, and the azimuth ψ of the probe's axis, which is left out in the fixed frame. */
export interface Places {
  readonly x: Float64Array
  readonly y: Float64Array
  readonly psi: Float64Array | undefined
}

/**
 * Where the probe truly was. A bi-polar scanner has x + jy = exp(jα)·(L sin(δ + δ₀) + j(m − L(1 − cos(δ + δ₀)))), and a
 * plane-polar one exp(jφ)·(ρ + ρ₀ + jm). `travel` is needed only with a lag.
 */
export function truePlaces(scan: Scan, scanner: Scanner, { zero, miss, lag }: Misplacement, travel?: Travel): Places {
  const psi = probeAzimuths(scan)?.slice()
  if (zero === 0 && miss === 0 && lag === 0) {
    const { x, y } = toCartesian(scan.coordinates)
    return { x: x.slice(), y: y.slice(), psi }
  }
  const { kind, along, across, lever } = scanner
  const [x, y] = [along.slice(), across.slice()]
  for (let i = 0; i < along.length; i++) {
    const behind = lag * (travel?.motion[i] ?? 0)
    const lagAlong = travel?.axis === "along" ? behind : 0
    const lagAcross = behind - lagAlong
    if (kind === "cartesian") {
      x[i] -= lagAlong
      y[i] -= lagAcross
      continue
    }
    const shift = zero - lagAcross / lever
    const radius = radiusAt(scanner, i)
    const turnBack = radius > 0 ? lagAlong / radius : 0
    const out = kind === "bipolar" ? lever * Math.sin(across[i] + shift) : across[i] + shift
    const side = kind === "bipolar" ? miss - lever * (1 - Math.cos(across[i] + shift)) : miss
    const cos = Math.cos(along[i] - turnBack)
    const sin = Math.sin(along[i] - turnBack)
    x[i] = out * cos - side * sin
    y[i] = out * sin + side * cos
    if (psi !== undefined) psi[i] -= turnBack + (scan.probeFrame === "arm" ? shift : 0)
  }
  return { x, y, psi }
}
