import type { Kernels } from "./kernels.ts"
import type { Workspace } from "./workspace.ts"

export function tridiagonalKernels(
  space: Workspace
): Pick<Kernels, "tridiagonalForm" | "solveTridiagonal" | "multiplyTridiagonal"> {
  const { wasm } = space
  return {
    tridiagonalForm: (bands, rows, shift) =>
      wasm.tridiagonalForm(space.clear().put(bands), bands.length / 4, space.put(rows), rows.length, shift),

    solveTridiagonal(bands, rows, shift, widerShift = 0) {
      const matrix = space.clear().put(bands)
      const solution = space.put(rows)
      const spare = space.reserve(widerShift && rows.length)
      wasm.solveTridiagonal(matrix, bands.length / 4, solution, rows.length, shift, widerShift, spare)
      return space.view(solution, rows.length).slice()
    },

    multiplyTridiagonal(bands, rows) {
      const matrix = space.clear().put(bands)
      const products = space.put(rows)
      wasm.multiplyTridiagonal(matrix, bands.length / 4, products, rows.length)
      return space.view(products, rows.length).slice()
    }
  }
}
