import { InvalidSetting, type Scan, type ScanInput } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import { type OutputOptions, openOutput } from "../files/output-file.ts"
import { type WriteError, writing } from "../problems.ts"
import { type Positions, scanPrinter } from "./scan-text.ts"

/** How a scan file is written. */
export interface ScanWriteOptions extends OutputOptions {
  /** What made the file, recorded as `# key: value` lines. */
  readonly settings?: Readonly<Record<string, string>> | undefined
}

/** Scans that are made or read as they are asked for, like those of a Sweep. */
export interface ScanSeries<Failure, Services = never> {
  readonly frequencies: ReadonlyArray<number>
  /** Lines to keep above the table, such as those of the file that was read. */
  readonly remarks?: ReadonlyArray<string> | undefined
  scanAt(index: number): Effect.Effect<ScanInput, Failure, Services>
}

/** Writes a sweep as one scan file, holding one frequency at a time. */
export const writeSweep = <Failure, Services>(
  path: string,
  sweep: ScanSeries<Failure, Services>,
  options: ScanWriteOptions = {}
): Effect.Effect<void, WriteError | Failure, Services> =>
  Effect.scoped(
    Effect.gen(function* () {
      const count = sweep.frequencies.length
      if (count === 0)
        return yield* new InvalidSetting({ setting: "out", message: `There is no scan to write to ${path}.` })
      const file = yield* openOutput(path, options)
      const print = scanPrinter(count > 1, options.settings, sweep.remarks)
      for (let index = 0; index < count; index++) {
        const scan = yield* sweep.scanAt(index)
        yield* Effect.flatMap(
          writing(() => print(scan)),
          file.append
        )
      }
      return yield* file.commit()
    })
  )

const writeAll = (
  path: string,
  scans: ReadonlyArray<ScanInput>,
  options?: ScanWriteOptions
): Effect.Effect<void, WriteError> =>
  writeSweep(
    path,
    { frequencies: scans.map((scan) => scan.frequency), scanAt: (i) => Effect.succeed(scans[i]) },
    options
  )

/** Writes a scan file. Several scans make a sweep, with a frequency_hz column. */
export const writeScan = (
  path: string,
  scans: Scan | ReadonlyArray<Scan>,
  options?: ScanWriteOptions
): Effect.Effect<void, WriteError> => writeAll(path, [scans].flat(), options)

/** Writes a scan plan: a scan file that lacks only its value columns. */
export const writePositions = (
  path: string,
  positions: Positions,
  options?: ScanWriteOptions
): Effect.Effect<void, WriteError> => writeAll(path, [{ ...positions, v1: undefined, v2: undefined }], options)
