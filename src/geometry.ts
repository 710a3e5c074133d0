import * as inner from "../packages/geometry/src/index.ts"
import { door } from "./doors/door.ts"

export {
  type Angle,
  type Angles,
  type AntennaSize,
  type Body,
  type BodyCoordinates,
  type Coordinates,
  type FixedVoltages,
  type Frequency,
  InvalidScan,
  InvalidSetting,
  type Length,
  type Lengths,
  MissingSetting,
  type ProbeFrame,
  Progress,
  type RangeFaults,
  type Scan,
  type ScanInput,
  type ScanLayout,
  SourceModel,
  TooLarge,
  type Warning,
  deg,
  degrees,
  degreesOf,
  fixedVoltages,
  gigahertz,
  hertz,
  keepSamples,
  layoutOf,
  metres,
  metresOf,
  mm,
  rad,
  radiansOf,
  toCartesian,
  toDegrees,
  toPolar,
  wavelengthOf
} from "../packages/geometry/src/index.ts"
export type { ComplexArray } from "../packages/numerics/src/index.ts"

/** Checks that the input is a scan: finite, consistent in length, and complete. Plain arrays become typed ones. */
export const makeScan: typeof inner.makeScan = door("makeScan", inner.makeScan)
