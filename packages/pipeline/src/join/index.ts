export type { Agreement, ScanAgreement } from "./agreement.ts"
export { type JoinedResult, type JoinedScans, agreementOf, joinResults } from "./join.ts"
export { checkJoinable } from "./refusals.ts"
export { summariseAgreement } from "./wording.ts"
