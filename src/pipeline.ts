export {
  type AfterContext,
  type NearToFarError,
  type NearToFarPlan,
  type NearToFarResult,
  Pipeline,
  type Stages,
  type Step,
  type StepContext,
  type StepDiagnostics,
  type StepOutput,
  type StepRecord,
  type Transformed,
  type WantedDirections,
  nearToFar,
  planNearToFar
} from "../packages/pipeline/src/index.ts"
