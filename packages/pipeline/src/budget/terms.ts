import { scannerOf } from "../range/scanner.ts"
import type { FaultCode } from "../range/values.ts"
import type { NearToFarResult } from "../result.ts"
import { dataParts } from "./data-parts.ts"
import { faultParts } from "./fault-parts.ts"
import type { Mode } from "./modes.ts"
import { type Inquiry, type Part, fromTolerance, ofGain } from "./part.ts"
import { distanceMode, ripplesOver, stretchMode } from "./plane-modes.ts"
import { probeCrossPolarMode, probePatternModes } from "./probe-modes.ts"
import { channelModes, compressionModes, driftModes, leakageModes } from "./receiver-modes.ts"
import type { ToleranceName, Tolerances } from "./tolerances.ts"
import { antennaTurn, probeTurn } from "./turns.ts"

/** A term's stable code, its name, and the causes within it. */
export type Term = readonly [code: string, name: string, parts: ReadonlyArray<Part | undefined>]

const BY_FIT = "give --aut-radius and --method sources"

/** Newell's eighteen terms, in his order. */
export function termsOf(inquiry: Inquiry, result: NearToFarResult): Term[] {
  const { subject, tolerances } = inquiry
  const { scan } = subject
  const stated = <Name extends ToleranceName>(
    name: Name,
    cause: string,
    modesOf: (value: NonNullable<Tolerances[Name]>) => ReadonlyArray<Mode>,
    otherwise?: string
  ): Part => fromTolerance(inquiry, name, cause, modesOf, otherwise)
  const [data, ripples, scanner] = [dataParts(inquiry, result), ripplesOver(subject), scannerOf(scan)]
  const faultPart = faultParts(inquiry, result, [...data.floor, ...data.random])
  const sought = (code: FaultCode, cause: string, instead: (cause: string) => Part | undefined): Part | undefined =>
    faultPart(code, cause, () => instead(cause))

  const turning = scan.probeFrame === "fixed" ? undefined : BY_FIT
  const channels =
    scan.v1 &&
    scan.v2 &&
    sought("channel-imbalance", "balance of the channels", (cause) =>
      stated("channelTolerance", cause, (limit) => channelModes(subject, limit), turning)
    )
  const misaligned = sought("misaligned", "zero and axis of the scanner", () => undefined)
  // An arm can hardly be wrong but in its length, its zero and its axis. A rail can be wrong anywhere along it.
  const needsXY = scanner.kind !== "bipolar" || misaligned === undefined || tolerances.xyTolerance !== undefined
  const positions = [
    scanner.kind === "bipolar"
      ? stated("armLengthTolerance", "arm length", (length) => [stretchMode(subject, length / scanner.lever)])
      : undefined,
    needsXY
      ? stated("xyTolerance", "smooth errors", (length) => [...ripples(0, length), ...ripples(1, length)])
      : undefined,
    misaligned,
    sought("lag", "lag", () => undefined),
    ...data.randomXY
  ]

  return [
    [
      "probe-pattern",
      "Probe pattern",
      [stated("probePatternTolerance", "pattern at 45°", (db) => probePatternModes(subject, db))]
    ],
    [
      "probe-polarisation",
      "Probe polarisation",
      [stated("probeCrossPolarTolerance", "cross-polar response", (db) => [probeCrossPolarMode(subject, db)]), channels]
    ],
    ["reference-gain", "Gain of the probe or standard", [ofGain(inquiry, "gainTolerance", "calibration")]],
    [
      "probe-alignment",
      "Probe alignment",
      [
        stated("probeRollTolerance", "roll", (angle) => [probeTurn(subject, 2, angle)]),
        stated("probeTiltTolerance", "tilt", (angle) => [probeTurn(subject, 0, angle), probeTurn(subject, 1, angle)])
      ]
    ],
    ["normalisation", "Normalisation", [ofGain(inquiry, "normalisationTolerance", "reference level"), ...data.level]],
    ["mismatch", "Impedance mismatch", [ofGain(inquiry, "mismatchTolerance", "mismatch")]],
    [
      "antenna-alignment",
      "Antenna alignment",
      [
        stated("autPointingTolerance", "pointing", (angle) => [
          antennaTurn(subject, 0, angle),
          antennaTurn(subject, 1, angle)
        ]),
        stated("autRollTolerance", "roll", (angle) => [antennaTurn(subject, 2, angle)])
      ]
    ],
    ["aliasing", "Aliasing", data.aliasing],
    ["truncation", "Truncation", data.truncation],
    ["xy-position", "Probe position in x and y", positions],
    [
      "z-position",
      "Probe position in z",
      [
        stated("distanceTolerance", "distance", (length) => [distanceMode(subject, length)]),
        stated("flatnessTolerance", "flatness", (length) => ripples(2, length)),
        ...data.randomZ
      ]
    ],
    ["multiple-reflections", "Multiple reflections", data.echo],
    [
      "linearity",
      "Receiver linearity",
      [
        sought("compression", "compression", (cause) =>
          stated("linearityTolerance", cause, (db) => compressionModes(subject, db), BY_FIT)
        )
      ]
    ],
    [
      "phase",
      "Drift and cable phase",
      [
        sought("drift", "drift", (cause) =>
          stated(
            "driftTolerance",
            cause,
            (limit) => driftModes(subject, limit),
            "scan with returns to one point (plan --return-every)"
          )
        ),
        stated("cableTolerance", "cables and joints", (angle) => ripples("phase", angle))
      ]
    ],
    ["dynamic-range", "Dynamic range", data.floor],
    ["room-scattering", "Room scattering", data.scattering],
    [
      "leakage",
      "Leakage",
      [
        sought("leakage", "leakage", (cause) =>
          stated("leakageTolerance", cause, (db) => leakageModes(subject, db), BY_FIT)
        )
      ]
    ],
    ["random", "Random errors", data.random]
  ]
}
