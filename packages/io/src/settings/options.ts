import type { Frequency, Length, ProbeFrame, RangeFaults } from "@nearfar/geometry"
import type { DecimalMark } from "../input/numbers.ts"
import type { Separator } from "../table/cells.ts"

/** "+jwt" is exp(+jωt), the product's own. Data in the other convention are conjugated. */
export type TimeConvention = "+jwt" | "-jwt"

/** What `reverse` can name. */
export type Reversible = "x" | "y" | "phi" | "alpha" | "delta" | "v1" | "v2"

/** Units for columns that state none. */
export interface UnitOptions {
  /** "m", "cm", "mm", "um", "in", "mil" or "ft". */
  readonly lengthUnit?: string | undefined
  readonly angleUnit?: "deg" | "rad" | undefined
  readonly phaseUnit?: "deg" | "rad" | undefined
  readonly amplitudeUnit?: "db" | "linear" | undefined
  /** "Hz", "kHz", "MHz", "GHz" or "THz". */
  readonly frequencyUnit?: string | undefined
}

/** How to read any table. */
export interface TableOptions extends UnitOptions {
  /** What each column holds, spelled as in the scan file's header, with "skip" for the others; or each as "x_mm=2". */
  readonly columns?: ReadonlyArray<string> | undefined
  readonly separator?: Separator | undefined
  readonly decimal?: DecimalMark | undefined
  /** Lines to pass over at the top of the file. */
  readonly skipLines?: number | undefined
  /** How many numbers of a sweep to keep in memory. A sweep with more is read again, a part at a time. */
  readonly keptValues?: number | undefined
}

/** How to read a pattern file. A scan file takes these too. */
export interface PatternOptions extends TableOptions {
  /** A format's name. By default the content tells. */
  readonly format?: string | undefined
  readonly encoding?: string | undefined
  /** Picks one of a file's own frequencies, or gives the frequency of a file that has none or one in its header. */
  readonly frequency?: Frequency | undefined
  /** Picks some of a file's frequencies: each item is one of them, or a band with both its ends. */
  readonly onlyFrequencies?: ReadonlyArray<Frequency | readonly [from: Frequency, to: Frequency]> | undefined
  /** The frequencies, in the file's order, of a file that holds several without naming them. */
  readonly frequencies?: ReadonlyArray<Frequency> | undefined
  readonly timeConvention?: TimeConvention | undefined
  /** A worksheet's name, or its number counted from 1. */
  readonly sheet?: string | undefined
  /** Where a solver wrote several results at one frequency: a request's name, or its number counted from 1. */
  readonly request?: string | undefined
}

/** Each option wins over the header key of the same name. */
export interface StatedOptions extends PatternOptions, RangeFaults {
  readonly distance?: Length | undefined
  /** The functions that read a scan also take "auto", which finds the antenna's size from the voltages. */
  readonly autRadius?: Length | undefined
  readonly autHalfHeight?: Length | undefined
  readonly armLength?: Length | undefined
  readonly probe?: string | undefined
  readonly probeFrame?: ProbeFrame | undefined
  /** The value columns repeat for each frequency. */
  readonly wide?: boolean | undefined
  /** Which channel a file's only, unnamed values are; "v1" by default. */
  readonly channel?: "v1" | "v2" | undefined
  /** The path of a file that holds the other channel. */
  readonly secondChannel?: string | undefined
  /** Axes, angles and channels whose sign is the opposite of the product's. */
  readonly reverse?: ReadonlyArray<Reversible> | undefined
  /** The file's v1 is v2, and its v2 is v1. `reverse` names the channels as they are after that. */
  readonly swapChannels?: boolean | undefined
  /** The power to which each value's magnitude is raised: 0.5 when the file's amplitudes are powers. */
  readonly amplitudeExponent?: number | undefined
  /** The factor for each phase as the file gives it: 180/π when phases that are called degrees are radians. */
  readonly phaseFactor?: number | undefined
  /** For a file of values alone: the x of the grid's points, in the order in which they were taken. */
  readonly scanX?: ReadonlyArray<Length> | undefined
  /** The same for y. */
  readonly scanY?: ReadonlyArray<Length> | undefined
  /** The axis along which one value follows another, as in a matrix's row. */
  readonly fastAxis?: "x" | "y" | undefined
  /** Every other row of the grid runs back. */
  readonly serpentine?: boolean | undefined
  /** The path of a matrix of phases, when the file is a matrix of amplitudes. */
  readonly phaseFile?: string | undefined
  /** For Touchstone files: the parameter that is the voltage, such as ["S21"], or one for each channel. */
  readonly sParameter?: ReadonlyArray<string> | undefined
  /** For Touchstone files: where their names hold the position, as in "*_{x_mm}_{y_mm}.s2p". */
  readonly namePattern?: string | undefined
  /** The z of the plane to take from a volume. */
  readonly planeZ?: Length | undefined
  /** The x and y at which the scanner faces the antenna's centre, as the file counts them. */
  readonly scanOrigin?: readonly [Length, Length] | undefined
  /** For MATLAB, NumPy and HDF5 files: the variable that holds each column, as in { x_mm: "X", v1: "Ex" }. */
  readonly variables?: Readonly<Record<string, string>> | undefined
  /** The axes of a variable's array, such as "yx" or "xyf". */
  readonly arrayAxes?: string | undefined
}

/** What the readers take. Programs and formats know `StatedOptions` by this name, and count on a radius being a length. */
export interface ReadOptions extends Omit<StatedOptions, "autRadius"> {
  readonly autRadius?: Length | "auto" | undefined
}
