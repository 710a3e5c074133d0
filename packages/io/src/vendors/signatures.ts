import { type InputFile, startsWithBytes } from "../input/input-file.ts"
import { numbersOn } from "./number-rows.ts"

type Test = (file: InputFile) => boolean

const starts =
  (pattern: RegExp): Test =>
  (file) =>
    pattern.test(file.head.slice(0, 4000))

const firstLines = (file: InputFile, count: number): Array<string> =>
  file.head
    .slice(0, 4000)
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, count)

/** The line V_INI V_INC V_NUM C ICOMP ICUT NCOMP of a TICRA cut. */
export const isCutHeader = (numbers: ReadonlyArray<number> | undefined): boolean =>
  numbers?.length === 7 && [2, 4, 5, 6].every((at) => Number.isInteger(numbers[at]))

/** NCOMP of a TICRA cut file: 2 for a far field and 3 for a near one. Undefined for any other file. */
export function cutComponents(file: InputFile): number | undefined {
  if (!/^[\s\d.+\-Ee]{13,200}$/m.test(file.head.slice(0, 600))) return undefined
  const rows = firstLines(file, 4).map(numbersOn)
  const at = rows.findIndex(isCutHeader)
  const components = rows[at]?.[6]
  if (components !== 2 && components !== 3) return undefined
  return rows[at + 1]?.length === 2 * components || /^Field data/i.test(file.head) ? components : undefined
}

/** NCOMP of a TICRA grid file; 0 when it lies past the head. Undefined for any other file. */
export function gridComponents({ head }: InputFile): number | undefined {
  const match = /^\+{4}[^\n]{0,200}\n\s{0,200}\d+\s{1,200}-?\d+[ \t]+-?\d+[ \t]+(\d+)[ \t]+\d+/m.exec(head)
  return match === null ? (head.trimStart().startsWith("VERSION: TICRA") ? 0 : undefined) : Number(match[1])
}

/** HFSS's .ffd. */
export const isHfssPattern: Test = (file) => {
  if (!/^[\s\d+.-]/.test(file.head)) return false
  const [theta, phi, third] = firstLines(file, 3)
  const isAxis = (line = ""): boolean => numbersOn(line)?.length === 3
  return isAxis(theta) && isAxis(phi) && (/^\s*frequenc/i.test(third ?? "") || numbersOn(third ?? "")?.length === 4)
}

/** HFSS's .fld. */
export const isHfssGrid: Test = (file) =>
  /^\s*(?:Grid Output|X, Y, Z, (?:Complex|(?:Complex )?(?:Vector|Scalar)) data)/i.test(file.head) ||
  (/\.fld$/i.test(file.path) && [5, 9].includes(numbersOn(firstLines(file, 1)[0] ?? "")?.length ?? 0))

/** HFSS's .nfd. */
export const isHfssNearField: Test = starts(/^#\s?Index,\s?\w+,\s?\w+,\s?\w+,\s?E\w+\(real/im)
/** FEKO's .efe or .hfe. */
export const isFekoNearField: Test = starts(/^##\s?File Type:[ \t]*(?:Electric|Magnetic) near field/im)
/** FEKO's .ffe. */
export const isFekoPattern: Test = starts(/^##\s?File Type:[ \t]*Far field/im)
/** CST's text export of a near field. */
export const isCstNearField: Test = starts(/^[^\n]{0,40}\bx \[[^\n]{1,200}\b[EH]xRe\b/im)
/** CST's .ffs. */
export const isCstPattern: Test = starts(/^\/\/\s?CST Farfield Source File/im)
/** NEC-2's printed output. */
export const isNecListing: Test = ({ head }) =>
  head.includes("NUMERICAL ELECTROMAGNETIC") || /- NEAR (?:ELECTRIC|MAGNETIC) FIELDS -/.test(head)

/** The line above each block of an NSI2000 listing. */
export const NSI_BLOCK = /(?:\S-pol )?Data starts on next line:?/i
/** An NSI2000 listing of either kind. */
export const isNsiListing: Test = ({ head }) => head.includes("next line") && NSI_BLOCK.test(head)
/** An NSI2000 listing over two angles. */
export const isNsiPattern: Test = (file) =>
  isNsiListing(file) &&
  !/^\s*Near-field/i.test(file.head) &&
  /\(deg\)[^\n]{0,40}\(deg\)[^\n]{0,60}Amp[^\n]{0,80}next line/i.test(file.head)

/** The end of a Touchstone file's name. */
export const TOUCHSTONE_NAME = /\.(?:s\d{1,2}p|ts)$/i

/** A Touchstone file starts, under any remarks, with its version or its option line. */
export const isTouchstone: Test = ({ head, path }) => {
  if (/\.s\d{1,2}p$/i.test(path)) return true
  const first = /^[ \t]*[^!\s].*/m.exec(head)?.[0].split("!")[0].trim().slice(0, 200) ?? ""
  return /^\[version]|^#(?=.*\b(?:ri|ma|db)\b)(?:\s*\b(?:[kmg]?hz|[syzgh]|ri|ma|db|r\s+[\d.e+]+)\b){2,4}$/i.test(first)
}

/** An HDF5 file that is not MATLAB's. */
export const isHdf5: Test = (file) => startsWithBytes(file, "\x89HDF")
/** A MAT-file of any version from 5 on. */
export const isMatlab: Test = (file) => startsWithBytes(file, "MATLAB 5") || startsWithBytes(file, "MATLAB 7")
/** One NumPy array. */
export const isNpy: Test = (file) => startsWithBytes(file, "\x93NUMPY")

/** A zip archive lists its members at its end. */
const zipHolds =
  (name: string): Test =>
  (file) =>
    startsWithBytes(file, "PK\x03\x04") &&
    [0, Math.max(0, file.size - 65_536)].some((start) =>
      new TextDecoder().decode(file.read(start, 65_536)).includes(name)
    )

/** An archive of NumPy arrays. */
export const isNpz: Test = zipHolds(".npy")
/** An .xlsx workbook. */
export const isWorkbook: Test = zipHolds("xl/workbook.xml")

/** TICRA's .cut, of a near or a far field. */
export const isTicraCuts: Test = (file) => cutComponents(file) !== undefined
/** TICRA's .grd, of a near or a far field. */
export const isTicraGrid: Test = (file) => gridComponents(file) !== undefined
/** Any file that is not binary. */
export const isText: Test = (file) => file.encoding !== undefined
