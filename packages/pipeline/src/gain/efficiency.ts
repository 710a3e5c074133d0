import type { Warning } from "@nearfar/geometry"

/** Less than this shows as 100.0%. */
const LEAST_EXCESS_DB = 0.002
/** The errors of a good range add up to a few tenths of a decibel, so they cannot explain more than this. */
const GRAVE_EXCESS_DB = 1
/** 5%. Few antennas lose more, and a scan that was never calibrated usually seems to. */
const LEAST_LIKELY_DB = -13

const SUSPECTS = {
  direct: "--probe-gain, --through and --insertion-loss, and that the scan is an S21",
  comparison: "--standard-gain, and that both scans had the same drive and receiver settings"
}

/** The forward half's directivity is never below the true one, so no passive antenna's gain can pass it. */
export function efficiencyWarnings(gainDbi: number, directivityDbi: number, method: keyof typeof SUSPECTS): Warning[] {
  const excess = gainDbi - directivityDbi
  const lead = `The gain of ${gainDbi.toFixed(2)} dBi is ${Math.abs(excess).toFixed(2)} dB`
  if (excess > LEAST_EXCESS_DB) {
    const message = `${lead} above the directivity. No passive antenna has an efficiency over 100%. Unless it holds an amplifier, check ${SUSPECTS[method]}.`
    return [{ code: "efficiency-over-100", message, ...(excess > GRAVE_EXCESS_DB && { grave: true }) }]
  }
  const message = `${lead} below the directivity, which is an efficiency under 5%. Unless the antenna loses that much, check ${SUSPECTS[method]}.`
  return excess < LEAST_LIKELY_DB ? [{ code: "efficiency-low", message }] : []
}
