// A plugin as it was written for version 0.1.0. Nothing in this folder may be changed to follow the product.
import { Effect, Layer } from "effect"
import { Interpolator, type Plugin, Probe, Recovery, SourceModel, Transform } from "nearfar"

export default {
  transform: {
    classic: Layer.provide(
      Layer.effect(
        Transform,
        Effect.map(Transform, (inner) => inner)
      ),
      Transform.fft()
    )
  },
  recovery: { undamped: Recovery.banded({ damping: 0 }) },
  sourceModel: { same: SourceModel.spheroid() },
  interpolator: {
    wide: { options: { nodes: 8 }, layer: ({ nodes }) => Interpolator.knab({ radialHalfWidth: Number(nodes) }) }
  },
  probe: { guide: { description: "the simulated probe", layer: () => Probe.ideal() } },
  patternWriter: {
    count: { extensions: [".count"], start: () => ({ print: ({ eTheta }) => [`${eTheta.re.length}\n`] }) }
  }
} satisfies Plugin
