export type { Agreement, ScanAgreement } from "./agreement.ts"
export { type JoinedResult, type JoinedScans, joinResults } from "./join.ts"
export { checkJoinable } from "./refusals.ts"
