import type { Kernels } from "./kernels.ts"
import { plainKernels } from "./plain.ts"
import { simdKernels } from "./simd.ts"

let chosen: Kernels | undefined

/** The SIMD kernels, or their plain twins where WebAssembly is missing or a page's policy forbids it. */
export function kernels(): Kernels {
  try {
    chosen ??= simdKernels()
  } catch {
    chosen = plainKernels
  }
  return chosen
}

/** False where the slower plain kernels have to stand in. */
export const hasSimdKernels = (): boolean => kernels() !== plainKernels
