export {
  NoPairing,
  NotConverged,
  NotOnRings,
  type Recovered,
  Recovery,
  type RecoveryError,
  type RecoveryPlan,
  type RecoveryProblem,
  type RecoveryMethod,
  type IterativeOptions,
  type TwoStepOptions,
  adjointOf,
  bandLimiterOf,
  passOwnErrors
} from "../packages/recovery/src/index.ts"
