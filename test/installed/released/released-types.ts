// Uses of the types of version 0.1.0 that a wider union or a new required field would break. It is never run.
import { Effect, type Layer } from "effect"
import type * as nearfar from "nearfar"
import type * as report from "nearfar/report"
import type { Simulation } from "nearfar/synthetic"

export function remedyOf(error: nearfar.RecoveryError): string {
  switch (error._tag) {
    case "NotOnRings":
    case "NoPairing":
    case "NotConverged":
    case "SamplingGap":
    case "TooLarge":
      return error.message
    case "InvalidSetting":
      return error.setting
    default:
      return error satisfies never
  }
}

export function causeOf(error: nearfar.TransformError): string {
  if (error._tag === "MissingSetting") return error.setting
  return error._tag === "InvalidScan" ? error.message : remedyOf(error)
}

export const tagOf = (error: nearfar.TransformError | nearfar.NearToFarError): string => error._tag.toLowerCase()

export const planned = (
  method: nearfar.Transform["Service"],
  layout: nearfar.ScanLayout
): Effect.Effect<unknown, string> => Effect.mapError(method.plan(layout), causeOf)

export const response = (probe: nearfar.Probe["Service"], frequency: nearfar.Frequency): Effect.Effect<unknown> =>
  Effect.catchTag(probe.at({ frequency }), "ProbeError", ({ reason }) => Effect.succeed(reason))

export const radiusOf = (options: nearfar.ReadOptions): nearfar.Length | undefined => options.autRadius

export const inMillimetres = (format: nearfar.ScanFormat): nearfar.ScanFormat => ({
  ...format,
  read: (file, options) => (1000 * (options.autRadius ?? 0) > 1 ? format.read(file, options) : format.read(file, {}))
})

export const kindOf = ({
  layout
}: Simulation): nearfar.Coordinates["kind"] | "rings" | "spiral" | "grid" | "scattered" => layout.kind

export function copyOf(result: nearfar.NearToFarResult): nearfar.NearToFarResult {
  const { scan, method, reason, probe, farField, pattern, spectrum, diagnostics, warnings } = result
  return { scan, method, reason, probe, farField, pattern, spectrum, diagnostics, warnings }
}

export const statedRadius = (recording: Awaited<ReturnType<nearfar.ScanFormat["read"]>>): nearfar.Length | undefined =>
  recording.settings?.autRadius

export const probesOf = ({ probe = {} }: nearfar.Plugin): Array<Layer.Layer<nearfar.Probe, unknown>> =>
  Object.values(probe).map((entry) => ("layer" in entry ? entry.layer({}) : entry))

export const palettesOf = ({ panels }: report.Figure): Array<"level" | "phase" | "ink"> =>
  panels.flatMap((panel) => (panel.kind === "map" ? [panel.palette] : []))

export const rastersOf = ({ view }: ReturnType<typeof report.reportSection>): string[] =>
  (view.maps ?? []).flatMap(({ panels }) => panels.map(({ raster }) => raster.packed))
