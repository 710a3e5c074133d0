import type { Frequency, Scan, Warning } from "@nearfar/geometry"
import { readFarFields } from "@nearfar/io"
import type { FarField } from "@nearfar/pattern"
import { Probe, ProbeError, type ProbeResponse, type ProbeSetting, parseProbe, splitProbeText } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { dirname } from "pathe"
import { problemOf, wrongCall } from "../problems.ts"
import { withProbeFile } from "../settings/probe-text.ts"
import { type Given, pathFrom } from "../settings/table.ts"
import { chooseLayer } from "./by-name.ts"
import type { Catalogue } from "./catalogue.ts"

/** A probe's file in a scan's header is counted from that scan's folder. */
export const withProbeFound = (scan: Scan, given: Given): Scan =>
  scan.probe === undefined || given.probe !== undefined
    ? scan
    : { ...scan, probe: withProbeFile(scan.probe, (file) => pathFrom(file, dirname(scan.source ?? "."))) }

export interface Table {
  readonly file: string
  readonly fields: ReadonlyArray<FarField>
  readonly isUndated: boolean
}

export const readTable = (file: string, frequency: Frequency): Effect.Effect<Table, ProbeError> =>
  readFarFields(file).pipe(
    Effect.map((fields): Table => ({ file, fields, isUndated: false })),
    Effect.catchIf(
      (error) => error._tag === "MissingSetting" && error.setting === "frequency",
      () => Effect.map(readFarFields(file, { frequency }), (fields): Table => ({ file, fields, isUndated: true }))
    ),
    Effect.mapError((error) => {
      const remedy =
        error._tag === "MissingSetting" ? " That flag goes to nearfar convert, to rewrite this file first." : ""
      return new ProbeError({ reason: "bad-table", message: `The probe's file ${problemOf(error).message}${remedy}` })
    })
  )

const isFromPlugin = (catalogue: Catalogue, text: string): boolean =>
  catalogue.probe.has(splitProbeText(text).name.toLowerCase())

/** The probe that each scan names: built in, read from a file, or a plugin's. */
export function statedProbe(catalogue: Catalogue): Layer.Layer<Probe> {
  let table: Table | undefined
  const at = Effect.fnUntraced(function* (setting: ProbeSetting): Effect.fn.Return<ProbeResponse, ProbeError> {
    const { frequency } = setting
    const text = setting.stated?.trim() || "ideal"
    const from = (layer: Layer.Layer<Probe>): Effect.Effect<ProbeResponse, ProbeError> =>
      Effect.provide(
        Probe.use((probe) => probe.at(setting)),
        layer
      )
    if (isFromPlugin(catalogue, text)) {
      return yield* from(chooseLayer(catalogue, "probe", text, {}).made as Layer.Layer<Probe>)
    }
    const spec = yield* parseProbe(text)
    if (spec.kind !== "tabulated") return yield* from(Probe.fromSpec(spec))
    if (table?.file !== spec.file) table = yield* readTable(spec.file, frequency)
    const { fields, isUndated } = table
    const tuned = isUndated ? fields.map((field) => ({ ...field, frequency })) : fields
    const response = yield* from(Probe.tabulated(tuned, { axis: spec.axis, radius: spec.radius, name: spec.file }))
    const doubt: Warning = {
      code: "probe-frequency",
      message: `${spec.file} states no frequency, and is taken as the probe's pattern at the scan's. To record one, use nearfar convert with --frequency.`
    }
    return isUndated ? { ...response, warnings: [doubt, ...response.warnings] } : response
  })
  return Layer.succeed(Probe, { at })
}

/** Tells of a misspelt `--probe` before any scan is read. */
export const checkProbeFlag = (catalogue: Catalogue, text: string): Effect.Effect<unknown, unknown> =>
  isFromPlugin(catalogue, text)
    ? Effect.sync(() => chooseLayer(catalogue, "probe", text, {}))
    : Effect.mapError(parseProbe(text), ({ message }) => wrongCall(message))
