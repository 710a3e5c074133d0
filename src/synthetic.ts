import * as inner from "../packages/synthetic/src/index.ts"
import { holding } from "./doors/checks.ts"
import { door } from "./doors/door.ts"

export {
  type Antenna,
  type Simulation,
  type Study,
  StudyError,
  antennaSize,
  exactNearField,
  exactPattern,
  exciteAntenna,
  farFieldError,
  lopsidedProbe,
  mergeTrials,
  nearestElement,
  paperCase,
  paperNoise,
  paperStudy,
  probeLayer,
  rectangularArray,
  ringArray,
  rotateAntenna,
  runStudy,
  runTrials,
  scaleAntenna,
  shiftAntenna,
  sourceElement,
  steerAntenna,
  sweepStudy,
  withFaults
} from "../packages/synthetic/src/index.ts"

/** The scan that a range would record. A layout follows the `SourceModel` and `Interpolator` provided, or else the paper's. */
export const simulateScan: typeof inner.simulateScan = door(
  "simulateScan",
  inner.simulateScan,
  holding("a Simulation, such as paperCase()", "antenna", "distance", "layout")
)
