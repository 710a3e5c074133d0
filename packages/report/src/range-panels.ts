import { largest } from "@nearfar/numerics"
import type { FarField, Pattern } from "@nearfar/pattern"
import { type DriftRecord, type NearToFarResult, summariseFault } from "@nearfar/pipeline"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { type Cut, cutPanel } from "./cut-panels.ts"
import { type Subject, cutsOf, principalCuts } from "./cuts.ts"
import type { LinePanel, Series } from "./plot/figure.ts"
import type { PanelGroup, Row } from "./view.ts"

const MOST_READINGS = 400

/** A row for each fault that was found or taken out. */
export const faultRows = ({ diagnostics: { faults = [] } }: NearToFarResult): Row[] =>
  faults.map((finding) => {
    const { title, numbers, effect } = summariseFault(finding)
    return [title, numbers, effect]
  })

const rounded = (values: ArrayLike<number>): number[] => Array.from(values, (value) => Number(value.toPrecision(5)))

function driftPanels({ timed, readings, curve, uncertainty }: DriftRecord): LinePanel[] {
  const inMinutes = timed && largest(curve.moments) > 300
  const x = timed ? { label: "Time", unit: inMinutes ? "min" : "s" } : { label: "Reading" }
  const along = (moments: Float64Array): number[] =>
    rounded(moments.map((moment) => (inMinutes ? moment / 60 : moment)))
  const stride = Math.ceil(readings.moments.length / MOST_READINGS)
  const thinned = (values: Float64Array): Float64Array => values.filter((_, i) => i % stride === 0)
  const parts = [
    ["phaseDeg", "Phase", "°"],
    ["gainDb", "Gain", "dB"]
  ] as const
  return parts.map(([part, label, unit]) => {
    const edge = (sign: number): number[] => rounded(curve[part].map((value, i) => value + sign * uncertainty[part][i]))
    const series: Series[] = [
      {
        label: "Drift",
        x: along(curve.moments),
        y: rounded(curve[part]),
        band: { label: "3 standard errors", low: edge(-1), high: edge(1) }
      },
      {
        label: "Repeated readings",
        x: along(thinned(readings.moments)),
        y: rounded(thinned(readings[part])),
        line: "none",
        markers: true
      }
    ]
    return { title: `Drift in ${label.toLowerCase()}`, x, y: { label, unit }, series }
  })
}

function differenceOf(first: Pattern, second: Pattern): Pattern {
  return {
    ...first,
    at(directions): FarField {
      const [one, other] = [first.at(directions), second.at(directions)]
      const less = (part: "eTheta" | "ePhi"): FarField["eTheta"] => ({
        re: one[part].re.map((value, i) => value - other[part].re[i]),
        im: one[part].im.map((value, i) => value - other[part].im[i])
      })
      return { ...one, eTheta: less("eTheta"), ePhi: less("ePhi") }
    }
  }
}

/** Both polarisations together. */
const wholeLevel = ({ co, cross }: Cut): number[] =>
  rounded(co.map((level, i) => 10 * Math.log10(10 ** (level / 10) + 10 ** ((cross?.[i] ?? -Infinity) / 10))))

/** The two principal cuts, with the co-polar level of each of `patterns` and the whole size of each of `errors`. */
function comparedCuts(
  subject: Subject,
  patterns: ReadonlyArray<readonly [string, Pattern]>,
  errors: ReadonlyArray<readonly [string, Pattern]>
): LinePanel[] {
  const plans = principalCuts(subject.figures).slice(0, 2)
  const [levels, sizes] = [patterns, errors].map((list) =>
    list.map(([label, pattern]) => ({ label, cuts: cutsOf({ ...subject, pattern }, plans).cuts }))
  )
  return plans.map((_, n) => {
    const panel = cutPanel(levels[0].cuts[n])
    const { x } = panel.series[0]
    const series: Series[] = [
      ...levels.map(({ label, cuts }, i): Series => ({ label, x, y: cuts[n].co, line: i === 0 ? "solid" : "dashed" })),
      ...sizes.map(({ label, cuts }): Series => ({ label, x, y: wholeLevel(cuts[n]), line: "dotted" }))
    ]
    return { ...panel, y: { ...panel.y, min: Math.min(-80, panel.y.min ?? 0) }, series }
  })
}

/** What the range's faults do to the pattern, before and after any correction, and the drift against time. */
export function rangeGroups(
  { range, pattern, diagnostics: { faults = [] } }: NearToFarResult,
  subject: Subject
): PanelGroup[] {
  if (range === undefined) return []
  const groups: PanelGroup[] = []
  const measured = range.uncorrected && Effect.runSyncExit(range.uncorrected)
  if (measured !== undefined && Exit.isSuccess(measured)) {
    groups.push({
      title: "Before and after correction",
      note: "Co-polar levels over the corrected beam's peak. The change is the size of the complex difference, in both polarisations.",
      panels: comparedCuts(
        subject,
        [
          ["Corrected", pattern],
          ["As measured", measured.value]
        ],
        [["Change", differenceOf(pattern, measured.value)]]
      )
    })
  }
  const errors = faults.flatMap((finding) => {
    const error = finding.status === "found" && finding.code !== "cable-phase" ? range.errorOf(finding.code) : undefined
    return error === undefined ? [] : [[summariseFault(finding).name, error.remaining] as const]
  })
  if (errors.length > 0) {
    groups.push({
      title: "Faults left in the pattern",
      note: "The error that each fault adds, over the beam's peak. Where it nears the pattern, that level is not the antenna's.",
      panels: comparedCuts(subject, [["Pattern", pattern]], errors)
    })
  }
  const drift = range.drift()
  if (drift !== undefined) {
    const status = faults.find(({ code, status }) => code === "drift" && status !== "stated")?.status
    const fate =
      status === undefined
        ? "No drift stands out and matters."
        : status === "found"
          ? "It is still in the pattern."
          : "It was taken out."
    groups.push({
      title: "Drift",
      note: `From readings repeated at one position, about the mean for the strong part of the scan. ${fate}`,
      panels: driftPanels(drift)
    })
  }
  return groups
}
