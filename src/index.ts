export {
  type DescribedLayer,
  type DescribedStep,
  type Plugin,
  type PluginOptions,
  type WrappingLayer,
  definePlugin
} from "../packages/job/src/plugin.ts"
export * from "./array.ts"
export * from "./geometry.ts"
export * from "./io.ts"
export * from "./pattern.ts"
export * from "./pipeline.ts"
export * from "./probe.ts"
export * from "./recovery.ts"
export * from "./sampling.ts"
export * from "./transform.ts"
