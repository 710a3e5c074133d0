import { counted, fixed, formatFrequency, formatLength, toDegrees } from "@nearfar/geometry"
import type { Call, Work } from "@nearfar/job"
import { type Planned, planJob } from "@nearfar/job/plan"
import * as Effect from "effect/Effect"
import { type Command, JSON_FLAG, withFlags } from "../command.ts"
import { print, printJson } from "../terminal/streams.ts"
import { factLines, phrase, tableLines, wroteLine } from "../terminal/text.ts"

function planLines({ request: { path, frequency, distance }, plan, second, savings }: Planned): string[] {
  const share = (samples: number | undefined): string => fixed(samples && (100 * samples) / plan.gridSamples, 0, "%")
  const isGrid = path === "grid"
  const rows = savings.map(({ sourceModel, samples, error }) => [
    sourceModel,
    fixed(samples, 0),
    share(samples),
    error?.split(". ")[0] ?? (sourceModel === "disc" ? "only for a flat aperture at z = 0" : "")
  ])
  return [
    `A ${path} scan at ${formatFrequency(frequency)}, ${formatLength(distance)} from the antenna's centre`,
    ...factLines([
      [
        "Positions",
        phrase(
          counted(plan.samples, "sample"),
          plan.rings !== undefined && counted(plan.rings, path === "spiral" ? "turn" : "ring")
        )
      ],
      [
        "Repeats",
        plan.readings > plan.samples && `${counted(plan.readings - plan.samples, "more reading")}, to show drift`
      ],
      [
        "Oversampling",
        plan.raisedOversampling !== undefined &&
          `raised to ${fixed(plan.raisedOversampling, 2)}, or transform would find a gap`
      ],
      ["A λ/2 grid", !isGrid && `${counted(plan.gridSamples, "sample")}; this scan has ${share(plan.samples)} of that`],
      [isGrid ? "Half-width" : "Outer radius", formatLength(plan.radius)],
      ["Valid angle", fixed(toDegrees(plan.validAngle), 1, "°")],
      [
        "Second scan",
        second &&
          `${counted(second.plan.readings, "reading")} at ${formatLength(second.request.distance)}, out to ${formatLength(second.plan.radius)}; join it with transform --add-scan`
      ]
    ]),
    ...(isGrid ? [] : ["", ...tableLines(["Source model", "Samples", "Of the λ/2 grid", ""], rows), ""])
  ]
}

function figuresOf(plan: Planned["plan"]): object {
  const { coordinates: _, radius, validAngle, ...counts } = plan
  return { ...counts, radiusMm: 1000 * radius, validAngleDeg: toDegrees(validAngle) }
}

const run = (call: Call): Work<void> =>
  Effect.map(planJob.run(call), (planned) => {
    const { request, plan, second, savings, written } = planned
    if (call.given.json)
      printJson({
        path: request.path,
        ...figuresOf(plan),
        second: second && { distanceMm: 1000 * second.request.distance, ...figuresOf(second.plan) },
        sourceModels: savings
      })
    else
      print([
        ...planLines(planned),
        ...(written.length > 0 ? wroteLine(written) : ["Give --out FILE.csv for the positions."])
      ])
  })

export const command: Command = {
  usage: "--frequency F --distance D --aut-radius R",
  about:
    "Finds the fewest positions at which to measure an antenna, and sets their number against a λ/2 grid's, for each " +
    "source model. For a sweep, plan at the highest frequency.",
  inputs: [0, 0],
  flags: withFlags(planJob.settings, JSON_FLAG),
  examples: [
    "plan --frequency 10GHz --distance 600mm --aut-radius 510mm --aut-half-height 66mm --arm-length 2.4m --out positions.csv",
    "plan --frequency 10GHz --distance 150mm --aut-radius 160mm --return-every 60 --second-distance auto --out positions.csv"
  ],
  run
}
