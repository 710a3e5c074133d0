import { type Angle, type GainAndPhase, type RangeFaults, type Scan, wavenumberOf } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, amplitudeOfDb, complexZeros, findRoot, largest, tabulate } from "@nearfar/numerics"
import { type Complex, phasor } from "./antenna.ts"
import { peakVoltage } from "./noise.ts"
import type { Stations } from "./voltages.ts"

/** The faults that a simulated range can have. The scan states none of them. */
export interface SimulatedFaults extends Omit<RangeFaults, "leakageOffset"> {
  /** The constant in `v1`, and that in `v2`, relative to the largest sample. */
  readonly leakage?: ReadonlyArray<GainAndPhase> | undefined
  /** A gain and phase that swing by this much either way, `cycles` times in the scan, as under air conditioning. */
  readonly cyclicDrift?: (GainAndPhase & { readonly cycles: number }) | undefined
  /** The wave that has been from the probe to the antenna and back, over the direct one, in front of the antenna. */
  readonly echoDb?: number | undefined
  /** The phase that bending adds to the cable at the outermost sample. It grows with the square of the radius. */
  readonly cablePhase?: Angle | undefined
}

const NONE: GainAndPhase = { gainDb: 0, phase: 0 as Angle }

function times({ re, im }: ComplexArray, factorAt: (index: number) => Complex): ComplexArray {
  const product = complexZeros(re.length)
  for (let i = 0; i < re.length; i++) {
    const factor = factorAt(i)
    product.re[i] = re[i] * factor.re - im[i] * factor.im
    product.im[i] = re[i] * factor.im + im[i] * factor.re
  }
  return product
}

/** The factor by which the range has drifted at each reading. The readings are evenly spaced in time. */
export function driftAt({ linearDrift = NONE, cyclicDrift }: SimulatedFaults, index: number, count: number): Complex {
  const share = index / Math.max(1, count - 1)
  const swing = cyclicDrift === undefined ? 0 : Math.sin(TWO_PI * cyclicDrift.cycles * share)
  const { gainDb, phase } = cyclicDrift ?? NONE
  return phasor(amplitudeOfDb(share * linearDrift.gainDb + swing * gainDb), share * linearDrift.phase + swing * phase)
}

/** A receiver that saturates as tanh does, and reads `lossDb` too low where it shows `levelDb`. */
function compressed(channels: ComplexArray[], compression: RangeFaults["receiverCompression"]): ComplexArray[] {
  if (!compression?.lossDb) return channels
  const { lossDb, levelDb } = compression
  const sizes = channels.map(({ re, im }) => tabulate(re.length, (i) => Math.hypot(re[i], im[i])))
  const gainAt = (drive: number): number => (drive === 0 ? 1 : Math.tanh(drive) / drive)
  const drive = findRoot((trial) => gainAt(trial) - amplitudeOfDb(-lossDb), 0, 10, 1e-12)
  const input = levelDb === undefined ? largest(sizes.map(largest)) : amplitudeOfDb(levelDb + lossDb)
  return channels.map((values, c) => times(values, (i) => phasor(gainAt((drive * sizes[c][i]) / input), 0)))
}

/** Passes true voltages through the range, in the signal's own order: air, cable, switch, and receiver. */
export function throughReceiver(scan: Scan, stations: Stations, faults: SimulatedFaults): Scan {
  const { echoDb = -Infinity, cablePhase = 0, channelImbalance = NONE, leakage = [] } = faults
  const radii = stations.x.map((x, i) => Math.hypot(x, stations.y[i]))
  const [outermost, peak, count] = [largest(radii) || 1, peakVoltage(scan), radii.length]
  const echoAt = (i: number): Complex => {
    const facing = Math.exp(-((radii[i] / (scan.antenna?.radius ?? outermost)) ** 4))
    const echo = phasor(facing * amplitudeOfDb(echoDb), -2 * wavenumberOf(scan.frequency) * stations.z[i])
    return { re: 1 + echo.re, im: echo.im }
  }
  const channels = [scan.v1, scan.v2].map((values = complexZeros(count), channel) => {
    const { gainDb, phase } = channel === 0 ? NONE : channelImbalance
    const bent = times(times(values, echoAt), (i) => phasor(1, cablePhase * (radii[i] / outermost) ** 2))
    const { re, im } = times(
      times(bent, () => phasor(amplitudeOfDb(gainDb), phase)),
      (i) => driftAt(faults, i, count)
    )
    const leak = phasor(peak * amplitudeOfDb(leakage[channel]?.gainDb ?? -Infinity), leakage[channel]?.phase ?? 0)
    return { re: re.map((part) => part + leak.re), im: im.map((part) => part + leak.im) }
  })
  const [v1, v2] = compressed(channels, faults.receiverCompression)
  return { ...scan, v1, v2 }
}
