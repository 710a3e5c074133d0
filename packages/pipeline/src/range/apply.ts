import { type Coordinates, type Scan, metresOf, toBipolar, toPolar } from "@nearfar/geometry"
import { type Quads, conjugate, fromQuads, phasorsOf, scaleQuad } from "@nearfar/numerics"
import { probeAzimuths } from "@nearfar/probe"
import { recentring } from "./centre.ts"
import { driftCurve } from "./drift-curve.ts"
import { type Readings, turnChannels } from "./readings.ts"
import { type Places, truePlaces } from "./scanner.ts"
import type { FaultValues } from "./values.ts"

/** Undoes the receiver's faults, last first: compression, leakage, the channels' gains, and the gain of each moment. */
export function correctChannels(readings: Readings, values: FaultValues): Quads {
  const { compression, leakage, "channel-imbalance": imbalance, drift } = values
  const quads = readings.raw().slice()
  if (compression !== undefined) {
    // The inverse of a smooth limiter, v/√(1 + a|v|²).
    const perPower = -Math.expm1(-2 * compression[0]) / readings.peakPower()
    for (let at = 0; at < quads.length; at += 2) {
      const gain = 1 / Math.sqrt(1 - perPower * (quads[at] ** 2 + quads[at + 1] ** 2))
      quads[at] *= gain
      quads[at + 1] *= gain
    }
  }
  if (leakage !== undefined) for (let at = 0; at < quads.length; at++) quads[at] -= leakage[at & 3]
  if (imbalance !== undefined) {
    const [re, im] = [Math.cos, Math.sin].map((part) => Math.exp(-imbalance[0]) * part(-imbalance[1]))
    for (let at = 2; at < quads.length; at += 4) {
      const real = quads[at]
      quads[at] = real * re - quads[at + 1] * im
      quads[at + 1] = real * im + quads[at + 1] * re
    }
  }
  for (const gain of [readings.knownGain, drift && driftCurve(drift, readings.elapsed())]) {
    for (let i = 0; gain !== undefined && i < readings.count; i++) {
      const size = Math.exp(-gain.re[i])
      scaleQuad(quads, i, size * Math.cos(gain.im[i]), -size * Math.sin(gain.im[i]))
    }
  }
  return quads
}

export function placesOf(readings: Readings, { misaligned, lag }: FaultValues): Places {
  const misplacement = { zero: misaligned?.[0] ?? 0, miss: misaligned?.[1] ?? 0, lag: lag?.[0] ?? 0 }
  return truePlaces(readings.scan, readings.scanner(), misplacement, lag && readings.travel())
}

function inCoordinatesLike(like: Coordinates, { x, y }: Places): Coordinates {
  const cartesian: Coordinates = { kind: "cartesian", x: metresOf(x), y: metresOf(y) }
  if (like.kind === "cartesian") return cartesian
  return like.kind === "polar" ? toPolar(cartesian) : toBipolar(cartesian, like.armLength)
}

/**
 * The scan that a sound range would have recorded at the places where the probe truly was. It keeps its kind of
 * coordinates and its probe frame, so the channels are turned to the azimuth that these imply.
 */
export function correctedScan(readings: Readings, values: FaultValues): Scan {
  const { faults: _, ...scan } = readings.scan
  const quads = correctChannels(readings, values)
  let { coordinates } = scan
  if (values.misaligned !== undefined || values.lag !== undefined) {
    const places = placesOf(readings, values)
    const centre = values.misaligned && recentring(readings, places)
    turnChannels(quads, places.psi && phasorsOf(places.psi))
    centre?.carry(quads)
    for (const i of centre?.samples ?? []) places.x[i] = places.y[i] = 0
    coordinates = inCoordinatesLike(coordinates, places)
    const implied = probeAzimuths({ ...scan, coordinates })
    turnChannels(quads, implied && conjugate(phasorsOf(implied)))
  }
  const [v1, v2] = fromQuads(quads)
  return { ...scan, coordinates, v1: scan.v1 && v1, v2: scan.v2 && v2 }
}
