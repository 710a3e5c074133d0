import { type InvalidSetting, SourceModel } from "@nearfar/geometry"
import { Probe } from "@nearfar/probe"
import { Recovery } from "@nearfar/recovery"
import { Interpolator } from "@nearfar/sampling"
import { Transform } from "@nearfar/transform"
import * as Layer from "effect/Layer"
import { checkSteps } from "./arguments.ts"
import { automaticTransform } from "./automatic.ts"
import { type Step, Steps } from "./step.ts"

/** The stages to use. Each one left out has a default. */
export interface Stages<Failure> {
  /** Default: `Transform.fft()` when a recovery is given, and `Pipeline.automatic()` otherwise. */
  readonly transform?: Layer.Layer<Transform, Failure, Recovery | Interpolator | SourceModel> | undefined
  /** Default: `Recovery.auto()`. */
  readonly recovery?: Layer.Layer<Recovery, Failure, Interpolator | SourceModel> | undefined
  /** Default: `Probe.asStated()`. */
  readonly probe?: Layer.Layer<Probe, Failure> | undefined
  /** Default: `SourceModel.spheroid()`. */
  readonly sourceModel?: Layer.Layer<SourceModel, Failure> | undefined
  /** Default: `Interpolator.chebyshev()`. */
  readonly interpolator?: Layer.Layer<Interpolator, Failure> | undefined
  /** Work before and after the transform, in order. Default: none. */
  readonly steps?: ReadonlyArray<Step> | undefined
}

/** The services that `Pipeline.layer` provides. */
export type Services = Transform | Probe | Recovery | Interpolator | SourceModel

/** Every service, wired together. */
function layer<Failure = never>(stages: Stages<Failure> = {}): Layer.Layer<Services, Failure | InvalidSetting> {
  type Stage<Service, Needs = never> = Layer.Layer<Service, Failure | InvalidSetting, Needs>
  const interpolator: Stage<Interpolator> = stages.interpolator ?? Interpolator.chebyshev()
  const sourceModel: Stage<SourceModel> = stages.sourceModel ?? SourceModel.spheroid()
  const probe: Stage<Probe> = stages.probe ?? Probe.asStated()
  const recovery: Stage<Recovery, Interpolator | SourceModel> = stages.recovery ?? Recovery.auto()
  const transform: Stage<Transform, Recovery | Interpolator | SourceModel> =
    stages.transform ?? (stages.recovery ? Transform.fft() : automaticTransform())
  const steps: Stage<never> = stages.steps === undefined ? Layer.empty : Layer.effect(Steps, checkSteps(stages.steps))
  return transform.pipe(
    Layer.provideMerge(recovery),
    Layer.provideMerge(Layer.mergeAll(interpolator, sourceModel, probe, steps))
  )
}

/** `layer` wires the stages and steps together; `automatic` is the transform that chooses its method from the scan. */
export const Pipeline: { readonly layer: typeof layer; readonly automatic: typeof automaticTransform } = {
  layer,
  automatic: automaticTransform
}
