import * as inner from "../packages/transform/src/index.ts"
import { aPattern, someOptions } from "./doors/checks.ts"
import { door } from "./doors/door.ts"

export {
  type Diagnostics,
  type Hologram,
  Transform,
  type TransformError,
  type TransformPlan,
  type TransformResult
} from "../packages/transform/src/index.ts"

/** Back-projection: E = −j/λ ∬ F exp(−jk r̂·r) dΩ, over the directions that the scan backs. */
export const hologramOf: typeof inner.hologramOf = door("hologramOf", inner.hologramOf, aPattern, someOptions)
