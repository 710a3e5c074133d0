import type { Variables } from "../../binary/arrays.ts"
import { lazyFormat, ofSheet } from "../../format.ts"
import { type InputFile, startsWithBytes } from "../../input/input-file.ts"
import * as signatures from "../../vendors/signatures.ts"
import type { ScanFormat } from "../recording.ts"
import { isTouchstoneTable } from "./touchstone-table.ts"
import { readText } from "./text.ts"

type Read = ScanFormat["read"]

async function ofArrays(variablesOf: (file: InputFile) => Variables | Promise<Variables>): Promise<Read> {
  const { readArrays } = await import("./arrays.ts")
  return async (file, options) => readArrays(file.path, await variablesOf(file), options)
}

const readHdf5 = async (file: InputFile): Promise<Variables> => (await import("../../binary/hdf5.ts")).readHdf5(file)

const readMatlab = async (file: InputFile): Promise<Variables> =>
  startsWithBytes(file, "MATLAB 7") ? readHdf5(file) : (await import("../../binary/matlab.ts")).readMat(file)

/** In the order in which they are tried. Each reader but the last is loaded only for a file of its kind. */
export const SCAN_FORMATS: ReadonlyArray<ScanFormat> = [
  lazyFormat("mat", signatures.isMatlab, () => ofArrays(readMatlab)),
  lazyFormat("hdf5", signatures.isHdf5, () => ofArrays(readHdf5)),
  lazyFormat("npy", signatures.isNpy, async () => ofArrays((await import("../../binary/numpy.ts")).readNpy)),
  lazyFormat("xlsx", signatures.isWorkbook, () => ofSheet(readText)),
  lazyFormat("npz", signatures.isNpz, async () => ofArrays((await import("../../binary/numpy.ts")).readNpz)),
  lazyFormat("hfss-fld", signatures.isHfssGrid, async () => (await import("./hfss.ts")).readFld),
  lazyFormat("hfss-nfd", signatures.isHfssNearField, async () => (await import("./hfss.ts")).readNfd),
  lazyFormat("feko-efe", signatures.isFekoNearField, async () => (await import("./feko.ts")).readEfe),
  lazyFormat("cst-ascii", signatures.isCstNearField, async () => (await import("./cst.ts")).readCst),
  lazyFormat("nec", signatures.isNecListing, async () => (await import("./nec.ts")).readNec),
  lazyFormat("nsi", signatures.isNsiListing, async () => (await import("./nsi.ts")).readNsi),
  lazyFormat(
    "touchstone",
    (file) => signatures.isTouchstone(file) || isTouchstoneTable(file),
    async () => (await import("./touchstone.ts")).readTouchstoneScan
  ),
  lazyFormat("ticra-grd", signatures.isTicraGrid, async () => (await import("./ticra.ts")).readPlanarGrid),
  lazyFormat("ticra-cut", signatures.isTicraCuts, async () => (await import("./ticra.ts")).readPlanarCuts),
  { name: "csv", recognises: signatures.isText, read: readText }
]
