import { type Frequency, type Length, deg, gigahertz, metres, rad, wavelengthOf } from "@nearfar/geometry"
import { type ModelledProbe, parseProbe } from "@nearfar/probe"
import {
  type Antenna,
  type Layout,
  type Simulation,
  nearestElement,
  paperCase,
  rectangularArray,
  ringArray,
  withFaults
} from "@nearfar/synthetic"
import * as Effect from "effect/Effect"
import { constructing, wrongCall } from "../problems.ts"
import { SIMULATION_SETTINGS } from "../settings/groups/simulation.ts"
import type { Size } from "../settings/groups/sizes.ts"
import { type Given, type Values, decode, refuseAny } from "../settings/table.ts"
import { simulatedRange } from "./faults.ts"

type Flags = Values<typeof SIMULATION_SETTINGS>

function probeOf(text: string): ModelledProbe {
  const spec = Effect.runSync(Effect.orElseSucceed(parseProbe(text), () => undefined))
  if (spec !== undefined && spec.kind !== "tabulated") return spec
  throw wrongCall(
    `--probe "${text}" cannot be simulated. Use ideal, a guide such as WR90, or "circular-waveguide radius=10.13mm".`
  )
}

function checkFlags(flags: Flags, given: Given): void {
  if (flags.paper) refuseAny(given, ["radius", "elements"], "is not for --paper, whose array has its own size")
  if (flags.elements) refuseAny(given, ["radius"], "is for a circular array, and --elements for a rectangular one")
  if (flags["scan-radius"]) refuseAny(given, ["valid-angle"], "and --scan-radius say the same thing: give one")
  if (flags.layout === "grid") refuseAny(given, ["arm-length"], "is not for --layout grid")
  else refuseAny(given, ["step"], "needs --layout grid")
  if (flags.layout === "grid" || flags.layout === "spiral")
    refuseAny(given, ["redundancy", "planned-counts"], `is not for a ${flags.layout}`)
}

function antennaOf(flags: Flags, wavelength: Length, frequency: Frequency): Antenna {
  const [theta, phi = 0] = flags.steer ?? [0]
  const options = {
    frequency,
    spacing: flags.spacing?.(wavelength) ?? metres((flags.paper ? 0.7 : 0.5) * wavelength),
    element: flags.element,
    polarisation: flags.polarisation,
    sidelobeDb: flags.sidelobes && Math.abs(flags.sidelobes),
    steer: { theta: rad(theta), phi: rad(phi) },
    sag: flags.sag?.(wavelength)
  }
  const radius = flags.radius?.(wavelength) ?? metres((flags.paper ? 16.8 : 3) * wavelength)
  const sound = flags.elements
    ? rectangularArray({ ...options, columns: flags.elements[0], rows: flags.elements[1] })
    : ringArray({ ...options, radius })
  const nearest = ([x, y]: ReadonlyArray<Size>): number => nearestElement(sound, x(wavelength), y(wavelength))
  return withFaults(sound, [
    ...(flags.dead ?? []).map((place) => ({ index: nearest(place), gainDb: -Infinity })),
    ...(flags.reversed ?? []).map((place) => ({ index: nearest(place), phase: rad(Math.PI) }))
  ])
}

/** The measurement that the flags describe. In a sweep, lengths in wavelengths are those at `sizedAt`. */
export function simulationOf(given: Given, sweep?: { sizedAt: Frequency; frequency: Frequency }): Simulation {
  const flags = decode(SIMULATION_SETTINGS, given)
  checkFlags(flags, given)
  const sizedAt = sweep?.sizedAt ?? flags.frequency ?? gigahertz(10)
  const wavelength = wavelengthOf(sizedAt)
  const paper = flags.paper ? constructing(() => paperCase({ frequency: sizedAt })) : undefined
  const layout: Layout = {
    kind: flags.layout ?? "rings",
    radius: flags["scan-radius"]?.(wavelength) ?? (flags["valid-angle"] ? undefined : paper?.layout.radius),
    validAngle: flags["valid-angle"] ?? deg(65),
    armLength: flags["arm-length"]?.(wavelength) ?? paper?.layout.armLength,
    redundancy: flags.redundancy,
    plannedCounts: flags["planned-counts"],
    step: flags.step?.(wavelength)
  }
  const noise = {
    gaussianDb: flags.noise,
    floorDb: flags["noise-floor"],
    amplitudeDb: flags["amplitude-error"],
    phase: flags["phase-error"]
  }
  return {
    antenna: constructing(() => antennaOf(flags, wavelength, sweep?.frequency ?? sizedAt)),
    size: flags.sag ? undefined : paper?.size,
    distance: flags.distance?.(wavelength) ?? paper?.distance ?? metres(5 * wavelength),
    layout,
    probe: flags.probe === undefined ? paper?.probe : probeOf(flags.probe),
    probeFrame: flags["probe-frame"],
    positionErrors: {
      radial: flags["radial-error"] ?? paper?.positionErrors?.radial,
      azimuthal: flags["azimuthal-error"] ?? paper?.positionErrors?.azimuthal,
      jitter: flags["jitter-error"]?.(wavelength),
      height: flags["height-error"]?.(wavelength),
      unrecorded: flags["unrecorded-error"]?.(wavelength)
    },
    noise: Object.values(noise).some((level) => level !== undefined) ? noise : undefined,
    ...simulatedRange(given, wavelength),
    seed: flags.seed
  }
}
