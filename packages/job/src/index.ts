// What all front ends share. Each job is an entry of its own, `@nearfar/job/NAME`, so that a run loads only one.
export { type Fact, phrase } from "./facts.ts"
export {
  type FrontEnd,
  type Handler,
  Host,
  type LoadedPlugin,
  type Pool,
  type Reply,
  SILENT_HOST,
  type Tally
} from "./host.ts"
export { type Call, type Work } from "./job.ts"
export { BUILT_IN, BUILT_IN_PROBES, type Catalogue, STAGE_FLAGS, type Stage } from "./layers/catalogue.ts"
export { catalogueOf, openSession } from "./layers/session.ts"
export { checkOutputs, loadReport, outputTo, writePlot } from "./outputs.ts"
export { type Plugin } from "./plugin.ts"
export { type Problem, Refusal, badData, brokenPlugin, firstLine, naming, problemOf, wrongCall } from "./problems.ts"
export { dataNamedBy, filesNamedBy, settingsIn } from "./settings/groups/index.ts"
export { PLUGIN_SETTINGS } from "./settings/groups/method.ts"
export { fileEndingIn, tableFile } from "./settings/groups/outputs.ts"
export { oneOf, wholeNumber } from "./settings/kinds.ts"
export { probeFileOf } from "./settings/probe-text.ts"
export { unknownName } from "./settings/suggest.ts"
export {
  type Given,
  type Kind,
  STANDARD_OUTPUT,
  type SettingGroups,
  type SettingTable,
  anyText,
  decode,
  kind,
  path,
  pathFrom,
  recorded,
  refuseAny,
  repeated,
  tableOfGroups,
  toggle,
  withoutOff
} from "./settings/table.ts"
export { VERSION } from "./version.ts"
export { WarningDigest, warningFields, warningsIn } from "./warnings.ts"
