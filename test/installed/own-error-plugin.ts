// A plugin whose layer fails with a tagged error of its own.
import { Data, Effect, Layer } from "effect"
import { type Plugin, Recovery, passOwnErrors } from "nearfar"

class NoLicence extends Data.TaggedError("NoLicence")<{ readonly message: string }> {}

const refusal = Effect.fail(new NoLicence({ message: "The solver has no licence." }))

export default {
  recovery: { unlicensed: Layer.succeed(Recovery, { name: "unlicensed", plan: () => passOwnErrors(refusal) }) }
} satisfies Plugin
