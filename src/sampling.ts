import * as inner from "../packages/sampling/src/index.ts"
import { holding } from "./doors/checks.ts"
import { door } from "./doors/door.ts"

export {
  Interpolator,
  type InterpolatorOptions,
  type PolarGrid,
  type ReducedVoltages,
  SamplingGap,
  type SamplingScheme,
  type ScanPlan,
  type ScanRequest,
  type UniformSamples,
  type Window,
  reducedVoltages,
  uniformSamples
} from "../packages/sampling/src/index.ts"

/** The positions at which to measure an antenna. */
export const planScan: typeof inner.planScan = door(
  "planScan",
  inner.planScan,
  holding("a request with frequency, distance, antenna and path", "frequency", "distance", "antenna", "path")
)
