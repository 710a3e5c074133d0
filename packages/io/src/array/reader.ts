import * as Effect from "effect/Effect"
import { opener } from "../files/open.ts"
import { openInput } from "../input/input-file.ts"
import { type ReadError, invalidFile, loading } from "../problems.ts"
import { ScanReader } from "../scan/reader.ts"
import { isWorkbook } from "../vendors/signatures.ts"
import type { LayoutFile, LayoutOptions } from "./layout.ts"

/** Reads an array's layout from a text table or a workbook: x and y, and perhaps z, names, rotations and weights. */
export const readArrayLayout = (path: string, options: LayoutOptions = {}): Effect.Effect<LayoutFile, ReadError> =>
  Effect.flatMap(Effect.flatMap(ScanReader, opener), (open) =>
    loading(async () => {
      const whole = await openInput(await open(path), options.encoding)
      const file = isWorkbook(whole)
        ? await (await import("../binary/workbook.ts")).openSheet(whole, options.sheet)
        : whole
      if (file.encoding === undefined)
        throw invalidFile(file, "An array's layout must be a text table or an .xlsx file.")
      return (await import("./layout.ts")).parseLayout(file, options)
    })
  )
