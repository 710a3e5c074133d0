import { type ComplexArray, tabulate } from "@nearfar/numerics"
import type { ReadOptions } from "../settings/options.ts"
import { fromPolar } from "../table/values.ts"
import type { Samples } from "./recording.ts"

/** Undoes a log that gives powers for voltages, or its phases in another unit than it says. */
export function withTrueValues(samples: Samples, { amplitudeExponent = 1, phaseFactor = 1 }: ReadOptions): Samples {
  if (amplitudeExponent === 1 && phaseFactor === 1) return samples
  const mended = (values: ComplexArray | undefined, phases?: Float64Array): ComplexArray | undefined =>
    values &&
    fromPolar(
      tabulate(values.re.length, (i) => Math.hypot(values.re[i], values.im[i]) ** amplitudeExponent),
      tabulate(values.re.length, (i) => phaseFactor * (phases?.[i] ?? Math.atan2(values.im[i], values.re[i])))
    )
  const { v1, v2, phases } = samples
  return { ...samples, v1: mended(v1, phases?.v1), v2: mended(v2, phases?.v2), ez: undefined, phases: undefined }
}

/** The samples with each channel in the other's place. */
export const withChannelsSwapped = (samples: Samples): Samples => ({
  ...samples,
  v1: samples.v2,
  v2: samples.v1,
  channel: samples.channel?.map((held) => held && 3 - held)
})
