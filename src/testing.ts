export * from "./synthetic.ts"
export {
  type Contract,
  type ContractOptions,
  type ScanContractOptions,
  type StepContractOptions,
  type ScanCase,
  antennaCases,
  antennaOf,
  failuresOf,
  geometryCases,
  interpolatorContract,
  noiseLevels,
  patternFileContract,
  positionErrorCases,
  probeContract,
  recoveryContract,
  scanCases,
  scanFileContract,
  simulationOf,
  sourceModelContract,
  stepContract,
  transformContract
} from "../packages/synthetic/src/testing/index.ts"
