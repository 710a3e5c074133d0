import { type ScanLayout, type Warning, metresOf, nameSample } from "@nearfar/geometry"
import { type Quads, largest, pick, powerDb, quadPowers } from "@nearfar/numerics"
import { listSamples } from "./strays.ts"

/** The layout of some of the samples. */
export const layoutAt = (layout: ScanLayout, samples: Uint32Array): ScanLayout => ({
  ...layout,
  x: metresOf(pick(layout.x, samples)),
  y: metresOf(pick(layout.y, samples)),
  z: layout.z && metresOf(pick(layout.z, samples)),
  lines: layout.lines && samples.map((sample) => layout.lines![sample])
})

/** Says which readings the recovery did not use. As it never saw them, they are a fair test of it. */
export function inMotionWarnings(
  onRings: Uint32Array,
  data: Quads,
  residual: Quads,
  lines: Uint32Array | undefined
): Warning[] {
  const [used, errors] = [new Set(onRings), quadPowers(residual)]
  const between = Array.from(errors.keys()).filter((sample) => !used.has(sample))
  const worstDb = powerDb(largest(pick(errors, between)) / largest(quadPowers(data)))
  const listed = listSamples(between, (sample) => nameSample(lines, sample))
  const message = `These readings lie between the rings, as if taken in motion, and the recovery left them out: ${listed}. They differ from the recovered field by at most ${worstDb.toFixed(0)} dB of the peak. --method sources uses them.`
  return [{ code: "in-motion", message }]
}
