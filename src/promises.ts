export type { Verdict } from "../packages/geometry/src/index.ts"
export {
  type FailedFrequency,
  type Figures,
  type FrequencyResult,
  NearfarError,
  type RunControl,
  type ScanColumns,
  type ScanSource,
  type Settings,
  type SweepResult,
  transform,
  transformSweep
} from "../packages/job/src/jobs/promises.ts"
