export type { LayoutOptions } from "./array/layout.ts"
export { readArrayLayout } from "./array/reader.ts"
export { type FileDescription, describeFile } from "./describe.ts"
export { fileSystem } from "./files/file-system.ts"
export { memoryFileLayer, memoryFileSystem } from "./files/memory.ts"
export { accessing } from "./files/system-error.ts"
export type { InputFile } from "./input/input-file.ts"
export { type Source, bytesSource } from "./input/source.ts"
export { LIMITS } from "./limits.ts"
export type { Content } from "./files/content.ts"
export { type OutputOptions, checkOutputPath, writeFileAtomically } from "./files/output-file.ts"
export { readTouchstone } from "./network/reader.ts"
export { type Cell, type TableContent, tableLines, writeTable } from "./output/table.ts"
export type { PatternInputFormat, PatternOutputFormat, PatternPrinter, WriteOptions } from "./pattern/format.ts"
export { PatternReader, readFarFields } from "./pattern/reader.ts"
export {
  type FarFieldWriter,
  PatternWriter,
  openFarFieldWriter,
  patternFormatLayer,
  writeFarField
} from "./pattern/writer.ts"
export { FileAccess, InvalidFile, type ReadError, type WriteError, invalidFile } from "./problems.ts"
export { ScanReader, type Sweep, readScan, readSweep, scanFormatLayer } from "./scan/reader.ts"
export type { BadFrequency } from "./scan/bad-frequencies.ts"
export type { NearbyFiles, Recording, Samples, ScanFormat } from "./scan/recording.ts"
export type { Positions } from "./scan/scan-text.ts"
export { type ScanSeries, type ScanWriteOptions, writePositions, writeScan, writeSweep } from "./scan/writer.ts"
export {
  type Flag,
  type FlagValues,
  PATTERN_FLAGS,
  SCAN_FLAGS,
  decodePatternOptions,
  decodeReadOptions
} from "./settings/flags.ts"
export type { PatternOptions, ReadOptions, TimeConvention } from "./settings/options.ts"
export type { Column } from "./table/column-names.ts"
export { type TablePreview, previewTable } from "./table/preview.ts"
