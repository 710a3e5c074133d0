import { toDigits } from "@nearfar/numerics"
import { flagName, formatLength, parseAngle, parseLength } from "./quantities.ts"
import { type Angle, type Length, deg, toDegrees } from "./units.ts"

/** A complex factor or voltage, as a network analyser shows it. */
export interface GainAndPhase {
  readonly gainDb: number
  readonly phase: Angle
}

/** What is wrong with a range, as opposed to its correction. Levels are 20 log₁₀ of a reading in the scan's own units. */
export interface RangeFaults {
  /** δ₀: the arm of a bi-polar scanner is truly at δ + δ₀. */
  readonly armZero?: Angle | undefined
  /** ρ₀: the probe of a plane-polar scanner is truly at ρ + ρ₀. */
  readonly radialZero?: Length | undefined
  /** m: the probe's track passes the turntable's axis this far off, towards +y when the turntable is at zero. */
  readonly axisMiss?: Length | undefined
  /** Each reading is taken this far behind its recorded position, along the probe's direction of travel. */
  readonly positionLag?: Length | undefined
  /** The gain of `v2` over that of `v1`. */
  readonly channelImbalance?: GainAndPhase | undefined
  /** The constant that is added to every reading of `v1`, and that of `v2`. */
  readonly leakageOffset?: ReadonlyArray<GainAndPhase> | undefined
  /** A reading of `levelDb` (by default the scan's largest) is `lossDb` too low; the loss goes with the power. */
  readonly receiverCompression?: { readonly lossDb: number; readonly levelDb?: number | undefined } | undefined
  /** How much the gain changes, at a steady rate, from the first reading to the last. */
  readonly linearDrift?: GainAndPhase | undefined
}

/** How one fault is written in a flag, a header line or a job file. */
export interface FaultSyntax<Value> {
  readonly placeholder: string
  /** Completes "must be ...". */
  readonly expected: string
  readonly help: string
  readonly parse: (text: string) => Value | undefined
  readonly format: (value: Value) => string
}

const QUANTITY = /([+-]?(?:\d+(?:[.,]\d+)?|\.\d+)(?:e[+-]?\d+)?)\s*(db|deg|°)(?:[\s,;]|at)*/gi

/** Numbers that each end in their unit, so that a comma inside one can only be a decimal mark. */
function numbersIn(text: string, units: RegExp): number[] | undefined {
  const plain = text.trim().replaceAll("−", "-")
  const found = [...plain.matchAll(QUANTITY)]
  const written = found.map(([, , unit]) => (unit.toLowerCase() === "db" ? "dB" : "deg")).join(" ")
  const numbers = found.map(([, digits]) => Number(digits.replace(",", ".")))
  const whole = plain.replace(QUANTITY, "") === ""
  return whole && units.test(written) && numbers.every(Number.isFinite) ? numbers : undefined
}

const short = (value: number): number => toDigits(value, 5)
const formatGain = ({ gainDb, phase }: GainAndPhase): string => `${short(gainDb)}dB,${short(toDegrees(phase))}deg`

/** No working receiver is out by more than this, so a larger value is a slip. */
const MOST_GAIN_DB = 40
/** The square law holds only at the onset of compression. */
const MOST_COMPRESSION_DB = 3

const gain = (help: string): FaultSyntax<GainAndPhase> => ({
  placeholder: "DB,DEG",
  expected: `a gain within ±${MOST_GAIN_DB} dB and a phase, with their units, as in 0.3dB,3deg`,
  help,
  parse(text) {
    const [gainDb = NaN, phase] = numbersIn(text, /^dB deg$/) ?? []
    return Math.abs(gainDb) <= MOST_GAIN_DB ? { gainDb, phase: deg(phase) } : undefined
  },
  format: formatGain
})

const length = (help: string): FaultSyntax<Length> => ({
  placeholder: "LENGTH",
  expected: "a length with its unit, as in -0.9mm",
  help,
  parse: (text) => parseLength(text.trim() === "0" ? "0m" : text),
  format: formatLength
})

type FaultSyntaxes = { readonly [Key in keyof RangeFaults]-?: FaultSyntax<NonNullable<RangeFaults[Key]>> }

/** A fault's flag and header key are its name here, in kebab case. */
export const FAULT_SYNTAX: FaultSyntaxes = {
  armZero: {
    placeholder: "ANGLE",
    expected: "an angle, as in 0.05deg",
    help: "the true angle of a bi-polar scanner's arm when δ reads zero",
    parse: parseAngle,
    format: (angle) => `${short(toDegrees(angle))}deg`
  },
  radialZero: length("the true radius of a plane-polar scanner's probe when ρ reads zero"),
  axisMiss: length("how far the probe's track passes the turntable's axis"),
  positionLag: length("how far behind its recorded position each reading is taken"),
  channelImbalance: gain("the gain and phase of v2 over v1"),
  leakageOffset: {
    placeholder: "DB,DEG[,DB,DEG]",
    expected: "a level and a phase for v1, and perhaps for v2, as in -50dB,30deg,-53dB,120deg",
    help: "the constant in v1 and in v2, in dB of the file's own units",
    parse(text) {
      const numbers = numbersIn(text, /^dB deg( dB deg)?$/)
      return numbers?.flatMap((gainDb, at) => (at % 2 === 0 ? [{ gainDb, phase: deg(numbers[at + 1]) }] : []))
    },
    format: (channels) => channels.map(formatGain).join(",")
  },
  receiverCompression: {
    placeholder: "DB[,DB]",
    expected: `a loss within ±${MOST_COMPRESSION_DB} dB, and perhaps the reading that has it, as in 0.3dB,-10dB`,
    help: "the loss of a reading at this level; by default, of the scan's largest",
    parse(text) {
      const [lossDb = NaN, levelDb] = numbersIn(text, /^dB( dB)?$/) ?? []
      return Math.abs(lossDb) <= MOST_COMPRESSION_DB ? { lossDb, levelDb } : undefined
    },
    format: ({ lossDb, levelDb }) => `${short(lossDb)}dB${levelDb === undefined ? "" : `,${short(levelDb)}dB`}`
  },
  linearDrift: gain("the steady change of gain and phase from the first reading to the last")
}

const FAULT_KEYS = Object.keys(FAULT_SYNTAX) as Array<keyof RangeFaults>

export const FAULT_FLAGS: ReadonlyArray<string> = FAULT_KEYS.map(flagName)

/** The faults among other settings, or undefined if there are none. */
export function pickFaults(settings: RangeFaults): RangeFaults | undefined {
  const given = FAULT_KEYS.filter((key) => settings[key] !== undefined)
  return given.length === 0 ? undefined : Object.fromEntries(given.map((key) => [key, settings[key]]))
}

/** Faults as a job file or a header writes them: `{ "arm-zero": "0.05deg" }`. */
export const faultSettings = (faults: RangeFaults = {}): Record<string, string> =>
  Object.fromEntries(
    FAULT_KEYS.filter((key) => faults[key] !== undefined).map((key) => [
      flagName(key),
      (FAULT_SYNTAX[key].format as (value: unknown) => string)(faults[key])
    ])
  )
