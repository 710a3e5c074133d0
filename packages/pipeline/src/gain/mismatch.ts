import type { Frequency, Warning } from "@nearfar/geometry"
import { powerDb } from "@nearfar/numerics"
import { reflectionAt } from "./by-frequency.ts"
import { flagOf, refusal } from "./check.ts"
import type { Complex, GainOptions } from "./options.ts"

const OPTION_OF = {
  antenna: "autReflection",
  probe: "probeReflection",
  standard: "standardReflection",
  generator: "generatorReflection",
  load: "loadReflection"
} as const

/** The reflection coefficients that are known, at one frequency. Any other is taken as zero. */
export type Reflections = Readonly<Partial<Record<keyof typeof OPTION_OF, Complex>>>

export function reflectionsAt(
  options: GainOptions,
  frequency: Frequency
): { reflections: Reflections; warnings: Warning[] } {
  const found = Object.entries(OPTION_OF).flatMap(([part, name]) => {
    const given = options[name]
    return given === undefined ? [] : [{ part, name, ...reflectionAt(name, given, frequency) }]
  })
  const [first, ...others] = found.filter(({ ohms }) => ohms !== undefined)
  const odd = others.find(({ ohms }) => ohms !== first.ohms)
  if (odd !== undefined) {
    const fault = `is referred to ${odd.ohms} Ω, and ${flagOf(first.name)} to ${first.ohms} Ω. Export both for the impedance of the calibration`
    throw refusal(odd.name, fault)
  }
  return {
    reflections: Object.fromEntries(found.map(({ part, value }) => [part, value])),
    warnings: found.flatMap(({ warnings }) => warnings)
  }
}

/** 1 − |Γ|² in dB: the share of an incident wave's power that a port accepts. */
export const acceptedDb = (port: Complex | undefined): number =>
  port === undefined ? 0 : powerDb(1 - port.re ** 2 - port.im ** 2)

/** |1 − Γ₁Γ₂|² in dB: by how much the echoes between two joined ports weaken the wave that passes. */
export const echoDb = (one: Complex | undefined, other: Complex | undefined): number =>
  one === undefined || other === undefined
    ? 0
    : powerDb((1 - one.re * other.re + one.im * other.im) ** 2 + (one.re * other.im + one.im * other.re) ** 2)
