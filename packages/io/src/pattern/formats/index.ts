import { lazyFormat, ofSheet } from "../../format.ts"
import * as signatures from "../../vendors/signatures.ts"
import type { PatternInputFormat, PatternOutputFormat } from "../format.ts"
import { isCstPatternText } from "../signatures.ts"
import { csvPrinter, readCsv } from "./csv.ts"

const ofArrays = async (): Promise<PatternInputFormat["read"]> => (await import("../arrays/read.ts")).readPatternArrays

/** In the order in which they are tried. Each reader but the last is loaded only for a file of its kind. */
export const PATTERN_INPUT_FORMATS: ReadonlyArray<PatternInputFormat> = [
  lazyFormat("xlsx", signatures.isWorkbook, () => ofSheet(readCsv)),
  lazyFormat("mat", signatures.isMatlab, ofArrays),
  lazyFormat("npz", signatures.isNpz, ofArrays),
  lazyFormat("feko-ffe", signatures.isFekoPattern, async () => (await import("./feko.ts")).readFfe),
  lazyFormat("cst-ffs", signatures.isCstPattern, async () => (await import("./cst.ts")).readFfs),
  lazyFormat("cst-text", isCstPatternText, async () => (await import("./cst-text.ts")).readCstText),
  lazyFormat("hfss-ffd", signatures.isHfssPattern, async () => (await import("./hfss.ts")).readFfd),
  lazyFormat("nsi", signatures.isNsiListing, async () => (await import("./nsi.ts")).readNsiPattern),
  lazyFormat("ticra-grd", signatures.isTicraGrid, async () => (await import("./ticra-grd.ts")).readGrd),
  lazyFormat("ticra-cut", signatures.isTicraCuts, async () => (await import("./ticra-cut.ts")).readCut),
  { name: "csv", recognises: signatures.isText, read: readCsv }
]

const output = (name: string, load: () => Promise<PatternOutputFormat["start"]>): PatternOutputFormat => ({
  name,
  extensions: [`.${name.slice(-3)}`],
  start: async (options, warn) => (await load())(options, warn)
})

export const PATTERN_OUTPUT_FORMATS: ReadonlyArray<PatternOutputFormat> = [
  { name: "csv", extensions: [".csv", ".txt", ""], start: csvPrinter },
  output("ticra-cut", async () => (await import("./ticra-cut.ts")).cutPrinter),
  output("ticra-grd", async () => (await import("./ticra-grd.ts")).grdPrinter),
  output("feko-ffe", async () => (await import("./feko.ts")).ffePrinter),
  output("cst-ffs", async () => (await import("./cst.ts")).ffsPrinter),
  output("hfss-ffd", async () => (await import("./hfss.ts")).ffdPrinter),
  output("npz", async () => (await import("../arrays/numpy.ts")).npzPrinter),
  output("mat", async () => (await import("../arrays/matlab.ts")).matPrinter)
]
