// Compiled against the published types, and never run.
import { Data, Effect, Layer } from "effect"
import * as nearfar from "nearfar"

class Mine extends Data.TaggedError("Mine")<{ readonly message: string; readonly detail: number }> {}
const failing = Effect.fail(new Mine({ message: "No.", detail: 1 }))

export const withOwnErrors = nearfar.Pipeline.layer({
  transform: Layer.succeed(nearfar.Transform, { name: "mine", plan: () => failing }),
  recovery: Layer.succeed(nearfar.Recovery, { name: "mine", plan: () => Effect.succeed({ apply: () => failing }) }),
  probe: Layer.succeed(nearfar.Probe, { at: () => failing }),
  sourceModel: Layer.effect(nearfar.SourceModel, failing),
  steps: [{ name: "mine", before: () => failing, after: () => failing }]
})

// Programs from before layers had errors of their own still narrow the built-in ones.
export const settingOf = (error: nearfar.TransformError): string =>
  error._tag === "MissingSetting" ? error.setting : error.message
export const wrapped = (probe: nearfar.Probe["Service"]): Effect.Effect<nearfar.ProbeResponse, nearfar.ProbeError> =>
  probe.at({ frequency: nearfar.gigahertz(10) })
export const isClosed: string extends nearfar.NearToFarError["_tag"] ? never : true = true
