import { type Frequency, SAME_FREQUENCY, type SParameters, type Warning, formatFrequency } from "@nearfar/geometry"
import { amplitudeDb } from "@nearfar/numerics"
import { hasProperty } from "effect/Predicate"
import { flagOf, refusal } from "./check.ts"
import type { Complex, GainOptions, Levels, Reflection } from "./options.ts"

type Name = keyof GainOptions

/** The places in a rising list on either side of a frequency, and how far it lies from the first to the second. */
export function bracket(
  name: Name,
  frequencies: ReadonlyArray<number>,
  frequency: Frequency,
  tolerance = SAME_FREQUENCY
): readonly [low: number, high: number, share: number] {
  if (!frequencies.every((each, i) => each > (frequencies[i - 1] ?? -1)))
    throw refusal(name, "must have rising frequencies, each once")
  const offsets = frequencies.map((each) => Math.abs(each / frequency - 1))
  const nearest = offsets.reduce((best, offset, i) => (offset < offsets[best] ? i : best), 0)
  if (offsets[nearest] <= tolerance) return [nearest, nearest, 0]
  const high = frequencies.findIndex((each) => each > frequency)
  if (high < 1) throw refusal(name, `does not reach ${formatFrequency(frequency)}, and is not extrapolated`)
  return [high - 1, high, (frequency - frequencies[high - 1]) / (frequencies[high] - frequencies[high - 1])]
}

export const between = (low: number, high: number, share: number): number => low + share * (high - low)

const isNetwork = (value: unknown): value is SParameters => hasProperty(value, "ports") && hasProperty(value, "s")

/** A cable's phase turns quickly with frequency, so its level is interpolated, and not its complex value. */
function transmissionLevels(name: Name, network: SParameters): Levels {
  if (network.ports !== 2) throw refusal(name, `must be a two-port, but it has ${network.ports} port(s)`)
  const { re, im } = network.s(2, 1)
  return network.frequencies.map((frequency, i) => [frequency, amplitudeDb(Math.hypot(re[i], im[i]))])
}

/** Decibels at a frequency. Of a network they are those of its S21. */
export function levelAt(name: Name, given: Levels | SParameters, frequency: Frequency): number {
  const levels = isNetwork(given) ? transmissionLevels(name, given) : given
  const interpolated = (list: Exclude<Levels, number>): number => {
    const frequencies = list.map((pair) => pair?.[0])
    const [low, high, share] = bracket(name, frequencies, frequency)
    return between(list[low][1], list[high][1], share)
  }
  const level = Array.isArray(levels) ? interpolated(levels) : levels
  if (typeof level === "number" && Number.isFinite(level)) return level
  throw refusal(name, `has no finite number of decibels at ${formatFrequency(frequency)}`)
}

/** A loss in dB. A number below zero is nearly always an S21 given for a loss, which would count twice over. */
export function lossAt(name: Name, given: Levels | SParameters, frequency: Frequency): number {
  const level = levelAt(name, given, frequency)
  if (isNetwork(given)) return -level
  if (level < 0) throw refusal(name, "is a loss, so it cannot be below zero. Give an amplifier's gain as --through")
  return level
}

/** Across a step of this size, the chord cuts about 0.05 dB of mismatch off a reflection that circles at 0.3. */
const WIDEST_REFLECTION_STEP = 0.2

export interface FoundReflection {
  readonly value: Complex
  /** The reference impedance, if a network states it. */
  readonly ohms?: number | undefined
  readonly warnings: ReadonlyArray<Warning>
}

function portReflection(name: Name, network: SParameters, port: number, frequency: Frequency): FoundReflection {
  if (!(Number.isInteger(port) && port >= 1 && port <= network.ports))
    throw refusal(name, `has ${network.ports} port(s), and so no port ${port}`)
  const { re, im } = network.s(port, port)
  const [low, high, share] = bracket(name, network.frequencies, frequency)
  const step = Math.hypot(re[high] - re[low], im[high] - im[low])
  const message = `${flagOf(name)} changes by ${step.toFixed(2)} between the two frequencies that it is interpolated from, so the mismatch is in doubt. Measure it at the scan's frequency.`
  return {
    value: { re: between(re[low], re[high], share), im: between(im[low], im[high], share) },
    ohms: network.impedances[port - 1],
    warnings: step > WIDEST_REFLECTION_STEP ? [{ code: "reflection-coarse", message }] : []
  }
}

export function reflectionAt(name: Name, given: Reflection, frequency: Frequency): FoundReflection {
  if (isNetwork(given) && given.ports > 1)
    throw refusal(name, `has ${given.ports} ports. Say which is meant, as in "pair.s2p port=1"`)
  const found = isNetwork(given)
    ? portReflection(name, given, 1, frequency)
    : hasProperty(given, "network") && isNetwork(given.network)
      ? portReflection(name, given.network, given.port, frequency)
      : { value: { re: (given as Complex)?.re, im: (given as Complex)?.im }, warnings: [] }
  const size = Math.hypot(found.value.re, found.value.im)
  if (size < 1) return found
  const fault = `must be a reflection coefficient of a size below 1, but at ${formatFrequency(frequency)} its size is ${size.toPrecision(3)}`
  throw refusal(name, fault)
}
