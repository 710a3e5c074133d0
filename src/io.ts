import * as inner from "../packages/io/src/index.ts"
import { aFarField, aPath, aScan, oneOrMany, someOptions } from "./doors/checks.ts"
import { door } from "./doors/door.ts"

export {
  type FarFieldWriter,
  type NearbyFiles,
  FileAccess,
  type FileDescription,
  InvalidFile,
  type PatternOutputFormat,
  PatternWriter,
  type ScanFormat,
  ScanReader,
  type Sweep,
  memoryFileLayer,
  patternFormatLayer,
  scanFormatLayer
} from "../packages/io/src/index.ts"
export type { SParameters } from "../packages/geometry/src/index.ts"
export type { StatedOptions as ReadOptions } from "../packages/io/src/settings/options.ts"

/** Says what a scan or pattern file is, and what it lacks. Only a file that cannot be read at all makes it fail. */
export const describeFile: typeof inner.describeFile = door("describeFile", inner.describeFile, aPath, someOptions)

/** Opens a pattern file to be written one frequency at a time, so that a sweep need not be held whole. */
export const openFarFieldWriter: typeof inner.openFarFieldWriter = door(
  "openFarFieldWriter",
  inner.openFarFieldWriter,
  aPath,
  someOptions
)

/**
 * Reads a pattern file of any format as Eθ and Eφ, by rising frequency. `options.frequency` picks one.
 * A pattern that no antenna can have, such as one with several values at a pole, comes with `warnings`.
 */
export const readFarFields: typeof inner.readFarFields = door("readFarFields", inner.readFarFields, aPath, someOptions)

/** Reads one frequency. From a file that has several, `options.frequency` picks it. */
export const readScan: typeof inner.readScan = door("readScan", inner.readScan, aPath, someOptions)

/** Reads the S-parameters of one Touchstone file, such as an antenna's .s1p or a cable's .s2p. */
export const readTouchstone: typeof inner.readTouchstone = door("readTouchstone", inner.readTouchstone, aPath)

/** Opens a scan file of one frequency or many, in any format that its content shows. */
export const readSweep: typeof inner.readSweep = door("readSweep", inner.readSweep, aPath, someOptions)

/** Writes one frequency or many, and tells what the format made it change, such as filling the sphere with zeros. */
export const writeFarField: typeof inner.writeFarField = door(
  "writeFarField",
  inner.writeFarField,
  aPath,
  oneOrMany(aFarField),
  someOptions
)

/** Writes a scan file. Several scans make a sweep, with a frequency_hz column. */
export const writeScan: typeof inner.writeScan = door(
  "writeScan",
  inner.writeScan,
  aPath,
  oneOrMany(aScan),
  someOptions
)

/** Reads an array's layout from a text table or a workbook: x and y, and perhaps z, names, rotations and weights. */
export const readArrayLayout: typeof inner.readArrayLayout = door(
  "readArrayLayout",
  inner.readArrayLayout,
  aPath,
  someOptions
)
