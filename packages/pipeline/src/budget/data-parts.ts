import { formatLength, layoutOf } from "@nearfar/geometry"
import { findRegularGrid } from "@nearfar/sampling"
import type { ErrorCause } from "@nearfar/transform"
import type { JoinedResult, JoinedScans } from "../join/join.ts"
import type { NearToFarResult } from "../result.ts"
import { spreadsOf } from "../spread/causes.ts"
import type { Spread } from "../spread/spread.ts"
import { aliasingModes } from "./aliasing.ts"
import { type Mode, NORMAL_95, amplitudeOf, strayModes } from "./modes.ts"
import { type Inquiry, type Part, besideBars, fromTolerance, inBars, includedIn, notAssessed } from "./part.ts"
import { echoModes } from "./receiver-modes.ts"

/** Equal errors in the two polarisations have a joint 95% radius of 1 when each has this one: √(χ²₂/χ²₄). */
const SHARE_OF_RADIUS = 0.795
const TERM = { truncation: 9, z: 11, echo: 12, scattering: 16, random: 18 }

/** The parts that come from the transform's own errors, and from the differences between several scans. */
export type DataParts = Readonly<
  Record<
    "aliasing" | "truncation" | "randomZ" | "randomXY" | "echo" | "level" | "floor" | "scattering" | "random",
    Part[]
  >
>

const drawn = ({ gauge }: Inquiry, words: string, spread: Spread | undefined): Part | undefined =>
  spread && { status: "measured", words, errors: gauge.sampleSpread(spread) }

/** The term that the scans' differences go into: what changed between the scans says what they measure. */
function termOfScatter({ echo, parts }: JoinedScans): number {
  if (echo !== undefined && parts.length === 2) return TERM.echo
  return parts.every(({ scan }) => scan.distance === parts[0].scan.distance) ? TERM.random : TERM.scattering
}

function aliasingPart(inquiry: Inquiry, { method, residual }: NearToFarResult): Part {
  const { subject } = inquiry
  if (method === "sources")
    return includedIn(
      TERM.truncation,
      "spacing: the fit takes each sample at its own place, and what the samples leave open is one error"
    )
  const grid = method === "fft" ? findRegularGrid(layoutOf(subject.scan)) : undefined
  if (grid !== undefined)
    return besideBars(
      inquiry,
      "spacing: from the spectrum's level at the edge of the grid's band",
      aliasingModes(subject, grid)
    )
  return method === "fft" && residual !== undefined && subject.sound.drawError !== undefined
    ? includedIn(TERM.random, "spacing: what lies outside the antenna's band is in the residual")
    : notAssessed("spacing", "transform with --method sources")
}

export function dataParts(inquiry: Inquiry, result: NearToFarResult): DataParts {
  const { subject, gauge, tolerances } = inquiry
  const { drawError, drawErrorOf } = subject.sound
  const spreads = spreadsOf(subject.sound, tolerances)
  const joined = (result as Partial<JoinedResult>).joined
  const home = joined && termOfScatter(joined)
  const ofCause = (cause: ErrorCause, words: string): Part | undefined => drawn(inquiry, words, spreads.of(cause))
  const byFit = (cause: string): Part => notAssessed(cause, "give --aut-radius and --method sources, which can tell it")
  const ofScatter = (term: number, cause: string, own: () => Part | undefined): Part | undefined => {
    if (joined === undefined || home === undefined) return own()
    if (term !== home) return includedIn(home, `${cause}: in the differences between the scans`)
    const modes = strayModes(subject.pattern, joined.scatterAt).map((mode): Mode => ({
      ...mode,
      size: SHARE_OF_RADIUS,
      phase: "random"
    }))
    return inBars(inquiry, `${cause}: from the differences between ${joined.parts.length} scans`, modes)
  }

  const whole = (): Part | undefined => drawn(inquiry, "all that the method itself estimates", spreads.all()[0])
  const isParted = drawErrorOf !== undefined || drawError === undefined
  const ofNoise = (cause: ErrorCause, words: string): Part | undefined =>
    isParted
      ? ofCause(cause, words)
      : includedIn(TERM.random, `${words.split(":")[0]}: the method gives its errors as one`)

  const misfit = ofScatter(TERM.scattering, "stray signals", () =>
    ofCause("misfit", "stray signals that no antenna of this size gives: from the residual")
  )
  const seen = gauge.largestOf(misfit?.errors ?? [])
  const room = (): Part =>
    fromTolerance(
      inquiry,
      "scatteringTolerance",
      "room",
      (levelDb) => {
        // What the data show is in the stated level too, and must not count twice.
        const unseen = subject.peak * Math.sqrt(Math.max(0, amplitudeOf(levelDb) ** 2 - seen ** 2))
        return strayModes(subject.pattern, ({ theta }) => theta.map(() => unseen))
      },
      "add scans at two more distances with --add-scan"
    )

  const { positionUncertainty: deviation } = tolerances
  const ofPositions = deviation ? ofNoise("positions", `random errors: ${formatLength(deviation)} rms`) : undefined
  const { echoDb, levelUncertaintyDb } = joined?.agreement ?? {}
  const echo =
    echoDb === undefined
      ? fromTolerance(
          inquiry,
          "echoTolerance",
          "echo",
          (levelDb) => echoModes(subject, levelDb),
          "add a scan λ/4 farther away with --add-scan"
        )
      : ofScatter(TERM.echo, `an echo of ${echoDb.toFixed(0)} dB in one scan, and less in their sum`, () => undefined)
  const present = (...parts: ReadonlyArray<Part | undefined | false>): Part[] =>
    parts.filter((part) => part !== undefined && part !== false)
  return {
    aliasing: [aliasingPart(inquiry, result)],
    truncation: [
      ofNoise(
        "truncation",
        `field outside the scan: ${result.method === "fft" ? "from the data along its edge" : "from what the fit's damping holds back"}`
      ) ?? byFit("field outside the scan")
    ],
    randomZ: present(ofPositions && { ...ofPositions, status: "stated" }),
    randomXY: present(
      ofPositions && { ...includedIn(TERM.z, "random errors: counted with those of z"), status: "stated" }
    ),
    echo: present(echo),
    level: present(
      levelUncertaintyDb !== undefined && {
        status: "measured",
        words: "repeatability: from the scans' levels",
        gainDb: NORMAL_95 * levelUncertaintyDb
      }
    ),
    floor: [
      ofScatter(0, "noise floor", () => ofNoise("floor", "noise floor: from the residual")) ?? byFit("noise floor")
    ],
    scattering: present(misfit, home !== TERM.scattering && room()),
    random: [
      ofScatter(TERM.random, "noise", () =>
        isParted ? ofCause("proportional", "noise that goes with the reading: from the residual") : whole()
      ) ?? byFit("noise")
    ]
  }
}
