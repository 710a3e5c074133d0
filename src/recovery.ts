export {
  NoPairing,
  NotConverged,
  NotOnRings,
  type OwnError,
  type Recovered,
  Recovery,
  type RecoveryError,
  type RecoveryPlan,
  type RecoveryProblem,
  type RecoveryMethod,
  type IterativeOptions,
  type TwoStepOptions,
  adjointOf,
  bandLimiterOf
} from "../packages/recovery/src/index.ts"
