// Compiled against the published types, and never run.
import { Data, Effect, Layer } from "effect"
import * as nearfar from "nearfar"

class Mine extends Data.TaggedError("Mine")<{ readonly message: string; readonly detail: number }> {}
const failing = Effect.fail(new Mine({ message: "No.", detail: 1 }))
const passed = nearfar.passOwnErrors(failing)

export const withOwnErrors = nearfar.Pipeline.layer({
  transform: Layer.succeed(nearfar.Transform, { name: "mine", plan: () => passed }),
  recovery: Layer.succeed(nearfar.Recovery, { name: "mine", plan: () => Effect.succeed({ apply: () => passed }) }),
  probe: Layer.succeed(nearfar.Probe, { at: () => passed }),
  sourceModel: Layer.effect(nearfar.SourceModel, failing),
  steps: [{ name: "mine", before: () => failing, after: () => failing }]
})
