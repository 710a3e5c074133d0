import { type Scan, type Warning, nameSample } from "@nearfar/geometry"
import type { ComplexArray } from "@nearfar/numerics"

/** A shorter run is a few dropouts, or a return to one place. */
const FEWEST_ROWS = 8
const LEAST_SHARE = 0.01

/** The row from which a channel's last value repeats to the end, if that is not how the rest of it looks. */
function stuckFrom({ re, im }: ComplexArray): number | undefined {
  const last = re.length - 1
  const isLast = (i: number): boolean => re[i] === re[last] && im[i] === im[last]
  let from = last
  while (from > 0 && isLast(from - 1)) from--
  const rows = re.length - from
  if (from === 0 || rows < Math.max(FEWEST_ROWS, LEAST_SHARE * re.length)) return undefined
  // Padding, a mask and rounding all leave zeros in other places too, and symmetry gives a whole ring one value.
  let repeats = 0
  for (let i = 1; i < from; i++) if (re[i] === re[i - 1] && im[i] === im[i - 1]) repeats++
  return repeats < rows / 4 ? from : undefined
}

/** A scan whose readings stopped while its positions went on. */
export function cutShortWarning(scan: Scan): Warning | undefined {
  const stuck = (["v1", "v2"] as const).flatMap((name) => {
    const values = scan[name]
    const from = values && stuckFrom(values)
    return values === undefined || from === undefined ? [] : [{ name, values, from }]
  })
  if (stuck.length === 0) return undefined
  const [{ name, values, from }] = stuck
  const which = stuck.length === 2 || scan.v1 === undefined || scan.v2 === undefined ? "Every" : `Every ${name}`
  const value = values.re[from] === 0 && values.im[from] === 0 ? "zero" : "the same"
  const share = Math.round(100 * (1 - from / values.re.length))
  const message = `${which} reading from ${nameSample(scan.lines, from)} on is ${value}: the last ${share}% of the scan was not measured, so the pattern is wrong. Scan that part again, or remove those rows if the rest covers the antenna.`
  return { code: "scan-cut-short", message, grave: true }
}
