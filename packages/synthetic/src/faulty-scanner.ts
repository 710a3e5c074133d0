import { InvalidSetting, type RangeFaults, type Scan, toCartesian } from "@nearfar/geometry"
import { tabulate } from "@nearfar/numerics"
import { probeAzimuths } from "@nearfar/probe"
import type { Route } from "@nearfar/sampling"

/** Where the probe truly stands, and the azimuth of its axis, which is left out in the fixed frame. */
export interface TruePlaces {
  readonly x: Float64Array
  readonly y: Float64Array
  readonly psi: Float64Array | undefined
}

/** Refuses a fault of a part that this scanner does not have. */
export function scannerError({ coordinates: { kind } }: Route, faults: RangeFaults): InvalidSetting | undefined {
  const needs = [
    ["arm-zero", faults.armZero, kind === "bipolar", "a bi-polar scanner: give --arm-length"],
    ["radial-zero", faults.radialZero, kind === "polar", "a plane-polar scanner"],
    ["axis-miss", faults.axisMiss, kind !== "cartesian", "a scanner with a turntable"]
  ] as const
  const wrong = needs.find(([, value, present]) => value && !present)
  return wrong && new InvalidSetting({ setting: wrong[0], message: `--${wrong[0]} is a fault of ${wrong[3]}.` })
}

/** Builds each position from the scanner's own parts: the probe on its arm or rail, seen from the turntable. */
export function truePlaces(scan: Scan, { along }: Route, faults: RangeFaults): TruePlaces {
  const { armZero = 0, radialZero = 0, axisMiss = 0, positionLag: lag = 0 } = faults
  const { coordinates, probeFrame } = scan
  const psi = probeAzimuths(scan)?.slice()
  if (!(armZero || radialZero || axisMiss || lag)) return { ...toCartesian(coordinates), psi }
  if (coordinates.kind === "cartesian") {
    return { x: coordinates.x.map((value, i) => value - lag * along[i]), y: coordinates.y, psi }
  }
  const [x, y] = [tabulate(along.length, () => 0), tabulate(along.length, () => 0)]
  for (let i = 0; i < along.length; i++) {
    let [turntable, outwards, sideways, radius] = [0, 0, 0, 0]
    if (coordinates.kind === "polar") {
      ;[turntable, radius] = [coordinates.phi[i], coordinates.rho[i]]
      ;[outwards, sideways] = [radius + radialZero, axisMiss]
    } else {
      const { alpha, delta, armLength } = coordinates
      ;[turntable, radius] = [alpha[i], 2 * armLength * Math.sin(delta[i] / 2)]
      // The pivot stands an arm's length from the axis, less the miss.
      outwards = armLength * Math.sin(delta[i] + armZero)
      sideways = axisMiss - armLength + armLength * Math.cos(delta[i] + armZero)
    }
    const late = along[i] === 0 || radius === 0 ? 0 : (lag * along[i]) / Math.abs(radius)
    x[i] = outwards * Math.cos(turntable - late) - sideways * Math.sin(turntable - late)
    y[i] = outwards * Math.sin(turntable - late) + sideways * Math.cos(turntable - late)
    if (psi !== undefined) psi[i] -= late + (probeFrame === "arm" ? armZero : 0)
  }
  return { x, y, psi }
}
