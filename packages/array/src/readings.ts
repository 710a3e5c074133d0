import { heightsOf, layoutOf } from "@nearfar/geometry"
import { type Quads, largest, quadPowers, sum, tabulate, toQuads } from "@nearfar/numerics"
import type { NearToFarResult } from "@nearfar/pipeline"
import { probeAzimuths, toFixedFrame } from "@nearfar/probe"
import type { ProbePositions } from "./coupling/geometry.ts"
import type { Readings } from "./fit/noise.ts"

/** The scan as it was transformed, less the channels that were not measured. */
export function readingsOf({ scan, diagnostics }: NearToFarResult): { positions: ProbePositions; readings: Readings } {
  const layout = layoutOf(scan)
  const azimuths = probeAzimuths(scan)
  const only = tabulate(layout.x.length, (i) =>
    scan.v2 === undefined ? 1 : scan.v1 === undefined ? 2 : (scan.channel?.[i] ?? 0)
  )
  function keepMeasured(voltages: Quads): Quads {
    for (let i = 0; i < only.length; i++) {
      if (only[i] === 0) continue
      const axis = (azimuths?.[i] ?? 0) + ((only[i] - 1) * Math.PI) / 2
      const [cos, sin] = [Math.cos(axis), Math.sin(axis)]
      for (let at = 4 * i; at < 4 * i + 2; at++) {
        const along = cos * voltages[at] + sin * voltages[at + 2]
        voltages[at] = cos * along
        voltages[at + 2] = sin * along
      }
    }
    return voltages
  }
  const { vx, vy } = toFixedFrame(scan)
  const voltages = keepMeasured(toQuads(vx, vy))
  const { noiseDb } = diagnostics
  return {
    positions: { x: layout.x, y: layout.y, z: heightsOf(layout), keepMeasured },
    readings: {
      voltages,
      count: sum(only.map((channel) => (channel === 0 ? 2 : 1))),
      noise: noiseDb === undefined ? undefined : 10 ** (noiseDb / 10) * largest(quadPowers(voltages))
    }
  }
}
