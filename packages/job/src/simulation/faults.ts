import type { Length } from "@nearfar/geometry"
import type { Simulation } from "@nearfar/synthetic"
import { ORDER_SETTINGS, SIMULATED_FAULT_SETTINGS } from "../settings/groups/simulated-faults.ts"
import { type Given, decode } from "../settings/table.ts"

/** The order of the readings and the range's faults, as the flags give them. */
export function simulatedRange(given: Given, wavelength: Length): Pick<Simulation, "order" | "faults"> {
  const [order, faults] = [decode(ORDER_SETTINGS, given), decode(SIMULATED_FAULT_SETTINGS, given)]
  return {
    order: {
      alternate: order.alternate,
      returnEvery: order["return-every"],
      tie: order.tie,
      secondsPerReading: order["seconds-per-reading"]
    },
    faults:
      Object.keys(faults).length === 0
        ? undefined
        : {
            linearDrift: faults["linear-drift"],
            cyclicDrift: faults["cyclic-drift"],
            leakage: faults.leakage,
            channelImbalance: faults["channel-imbalance"],
            receiverCompression: faults["receiver-compression"],
            armZero: faults["arm-zero"],
            radialZero: faults["radial-zero"]?.(wavelength),
            axisMiss: faults["axis-miss"]?.(wavelength),
            positionLag: faults["position-lag"]?.(wavelength),
            echoDb: faults.echo,
            cablePhase: faults["cable-flex"]
          }
  }
}
