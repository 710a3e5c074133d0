import { type Frequency, type Warning, formatFrequency } from "@nearfar/geometry"
import { probeDirectivity } from "@nearfar/probe"
import { between, bracket } from "./by-frequency.ts"
import { refusal } from "./check.ts"
import type { ProbeTable } from "./options.ts"

/** As for the probe's pattern, a table within 0.1% of the scan's frequency is used as it is. */
const SAME_TABLE = 1e-3

const NO_BACK: Warning = {
  code: "probe-gain-forward-half",
  message:
    "The probe's pattern holds nothing behind θ = 90°, so its directivity is too high if it radiates backward, and the antenna's gain too low by as much. Tabulate the whole sphere, or give --probe-gain in dBi."
}

/** The scale of a pattern's file is seldom known, so the gain is taken from its shape: the directivity. */
export function tabulatedGain(
  { patterns, axis }: ProbeTable,
  frequency: Frequency
): { dbi: number; warnings: Warning[] } {
  const rising = patterns.toSorted((a, b) => a.frequency - b.frequency)
  const frequencies = rising.map((pattern) => pattern.frequency)
  const [low, high, share] = bracket("probeGain", frequencies, frequency, SAME_TABLE)
  const [first, second] = [low, high].map((index) => {
    const found = probeDirectivity(rising[index], axis)
    if (typeof found !== "string") return found
    throw refusal(
      "probeGain",
      `cannot come from the probe's pattern at ${formatFrequency(frequencies[index])}, which ${found}`
    )
  })
  return { dbi: between(first.dbi, second.dbi, share), warnings: first.hasBack && second.hasBack ? [] : [NO_BACK] }
}
