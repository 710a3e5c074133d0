import { FAULT_SYNTAX, LENGTH_UNITS, type RangeFaults, parseLength } from "@nearfar/geometry"
import type { PatternOptions, ReadOptions, Reversible } from "./options.ts"
import {
  FREQUENCIES,
  FREQUENCY,
  LENGTH,
  LENGTHS,
  LENGTH_OR_AUTO,
  LENGTH_OR_ZERO,
  POSITIVE_NUMBER,
  SWITCH,
  type ValueKind,
  anyText,
  listOf,
  oneOf,
  parsedBy,
  signedLength
} from "./value-kinds.ts"

type Definitions<Options> = {
  readonly [Key in Exclude<keyof Options, "keptValues" | "onlyFrequencies">]: readonly [ValueKind<Options[Key]>, string]
}

const REVERSIBLE: ReadonlyArray<Reversible> = ["x", "y", "phi", "alpha", "delta", "v1", "v2"]

function timeConventionOf(text: string): "+jwt" | "-jwt" | undefined {
  const bare = text.toLowerCase().replace(/^e(xp|\^)|[\s(){}]/g, "")
  if (/^(\+?[ij][wω]t|plus|engineering)$/.test(bare)) return "+jwt"
  return /^([-−][ij][wω]t|minus|physics)$/.test(bare) ? "-jwt" : undefined
}

function pairOf(item: string): [string, string] | undefined {
  const match = /^([^=]+)=(.+)$/.exec(item)
  return match === null ? undefined : [match[1].trim(), match[2].trim()]
}

/** The kind of value and the help of each option for patterns. */
export const FOR_PATTERNS: Definitions<PatternOptions> = {
  frequency: [FREQUENCY, "the frequency; or those to take from a sweep, as in 10GHz, 9GHz,11GHz or 9GHz:11GHz"],
  frequencies: [FREQUENCIES, "the frequencies of a file that holds several without naming them; a range or a list"],
  timeConvention: [
    parsedBy("plus|minus", "plus for exp(+jwt) or minus for exp(-jwt)", timeConventionOf),
    "the sign in the file's exp(±jωt); minus conjugates the values"
  ],
  format: [anyText("NAME"), "the input's format, when its content does not tell"],
  columns: [
    parsedBy("LIST", "a list such as skip,x_mm,y_mm,v1_re,v1_im", (text) => (text ? text.split(",") : undefined)),
    "what each column holds, as in skip,x_mm,y_mm,v1_db,v1_deg"
  ],
  lengthUnit: [
    { ...oneOf(...LENGTH_UNITS.keys()), placeholder: "UNIT" },
    "the unit of positions that state none: mm, cm, m, in, ..."
  ],
  angleUnit: [oneOf("deg", "rad"), "the unit of angles that state none"],
  amplitudeUnit: [oneOf("db", "linear"), "the unit of amplitudes that state none"],
  phaseUnit: [oneOf("deg", "rad"), "the unit of phases that state none"],
  frequencyUnit: [
    { ...oneOf("Hz", "kHz", "MHz", "GHz", "THz"), placeholder: "UNIT" },
    "the unit of frequencies that state none: Hz, MHz, GHz, ..."
  ],
  separator: [
    { ...oneOf("comma", "semicolon", "tab", "space", "bar"), placeholder: "NAME" },
    "what stands between cells: comma, semicolon, tab, space or bar"
  ],
  decimal: [oneOf("point", "comma"), "the decimal mark, where 1,234 could be either"],
  encoding: [anyText("NAME"), "the text encoding, such as utf-16le or windows-1250"],
  skipLines: [
    parsedBy("COUNT", "a whole number", (text) => (/^\d{1,9}$/.test(text) ? Number(text) : undefined)),
    "lines to pass over at the top of a table's file"
  ],
  sheet: [anyText("NAME"), "the worksheet of an .xlsx file, by name or number"],
  request: [anyText("NAME"), "one of several FEKO or NEC results at a frequency, by name or number"]
}

const { frequency, ...FOR_FILES } = FOR_PATTERNS

const FOR_FAULTS = Object.fromEntries(
  Object.entries(FAULT_SYNTAX).map(([key, { placeholder, expected, parse, help }]) => [
    key,
    [parsedBy<unknown>(placeholder, expected, parse), help]
  ])
) as unknown as Definitions<RangeFaults>

/** The same for scans, in the order of the help. */
export const FOR_SCANS: Definitions<ReadOptions> = {
  frequency,
  distance: [LENGTH, "from the antenna's centre to the scan plane"],
  autRadius: [LENGTH_OR_AUTO, "the radius of the antenna under test, or auto to find it from the scan"],
  autHalfHeight: [LENGTH_OR_ZERO, "half the antenna's depth along z"],
  armLength: [LENGTH, "the length of a bi-polar scanner's arm"],
  probe: [anyText("PROBE"), 'the probe, as in "circular-waveguide radius=10.13mm"; ideal by default'],
  probeFrame: [oneOf("fixed", "polar", "arm"), "how the probe turns as it moves"],
  ...FOR_FILES,
  wide: [SWITCH, "the value columns repeat for each frequency, named in the header or by --frequencies"],
  channel: [oneOf("v1", "v2"), "which channel a file's only values are: v1 (along x, the default) or v2"],
  secondChannel: [anyText("FILE"), "a file with the other channel, at the same positions or at others"],
  reverse: [
    parsedBy("LIST", `a list of ${REVERSIBLE.join(", ")}`, (text) =>
      /^none$/i.test(text) ? [] : listOf(text.toLowerCase(), (item) => REVERSIBLE.find((name) => name === item))
    ),
    "axes, angles or channels that run the other way: x, y, phi, alpha, delta, v1, v2; or none"
  ],
  swapChannels: [SWITCH, "the file's v1 is v2 and its v2 is v1; applied before --reverse"],
  amplitudeExponent: [
    POSITIVE_NUMBER,
    "a power for each magnitude: 0.5 when amplitudes are powers, 2 when decibels are 10 log of a voltage"
  ],
  phaseFactor: [
    POSITIVE_NUMBER,
    "a factor for each phase: 57.29578 when phases called degrees are radians, 0.01745329 for the reverse"
  ],
  scanX: [LENGTHS, "for a file of values alone: the grid's x, from the first point to the last"],
  scanY: [LENGTHS, "for a file of values alone: the grid's y, from the first point to the last"],
  fastAxis: [oneOf("x", "y"), "on that grid, the axis along which one value follows another, as in a matrix's row"],
  serpentine: [SWITCH, "every other row of that grid runs back"],
  phaseFile: [anyText("FILE"), "a matrix of phases, when the input is a matrix of amplitudes"],
  sParameter: [
    parsedBy("LIST", "a parameter such as S21, or two for v1 and v2, as in S21,S31", (text) =>
      /^s[1-9]{2}(?:, ?s[1-9]{2})?$/i.test(text) ? text.toUpperCase().split(/, ?/) : undefined
    ),
    "the Touchstone parameter that is the voltage: S21 by default, or S21,S31 for two channels"
  ],
  namePattern: [
    anyText("PATTERN"),
    'where the names of Touchstone files hold the position, as in "*_{x_mm}_{y_mm}.s2p"'
  ],
  planeZ: [
    parsedBy("LENGTH", "a length, with a unit, as in 50mm", signedLength),
    "the z of the plane to take from a volume"
  ],
  scanOrigin: [
    parsedBy("X,Y", "two lengths, as in 150mm,150mm", (text) => {
      const lengths = listOf(text, parseLength)
      return lengths?.length === 2 ? ([lengths[0], lengths[1]] as const) : undefined
    }),
    "the file's x and y opposite the antenna's centre"
  ],
  variables: [
    parsedBy("LIST", "a list such as x_mm=X,y_mm=Y,v1=Ex", (text) => {
      const pairs = listOf(text, pairOf)
      return pairs && Object.fromEntries(pairs)
    }),
    "the MATLAB, NumPy or HDF5 variable for each column, as in x_mm=X,y_mm=Y,v1=Ex,v2=Ey"
  ],
  arrayAxes: [
    { ...oneOf("xy", "yx", "xyf", "yxf", "fxy", "fyx", "xfy", "yfx", "nf", "fn"), placeholder: "AXES" },
    "the order of an array's axes, such as yx (meshgrid), xy (ndgrid) or yxf"
  ],
  ...FOR_FAULTS
}
