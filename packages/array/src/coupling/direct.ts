import { complexMatrix, kernels, rowOf } from "@nearfar/numerics"
import type { Coupling, CouplingGeometry } from "./geometry.ts"

/** Holds the voltage that every element gives at every probe position. */
export function directCoupling({ positions, sites, fields }: CouplingGeometry): Coupling {
  const matrix = complexMatrix(sites.x.length, 2 * positions.x.length)
  const rows = Array.from(sites.x, (_, n) => rowOf(matrix, n))
  rows.forEach((row, n) => {
    for (const { field, share } of fields) {
      if (share[n] === 0) continue
      for (let i = 0; i < positions.x.length; i++)
        field(positions.x[i] - sites.x[n], positions.y[i] - sites.y[n], positions.z[i] - sites.z[n], share[n], row, i)
    }
    positions.keepMeasured(row)
  })
  return {
    forward(feeds) {
      const voltages = new Float64Array(2 * matrix.columns)
      rows.forEach((row, n) => {
        const [re, im] = [feeds[2 * n], feeds[2 * n + 1]]
        for (let at = 0; at < row.length; at += 2) {
          voltages[at] += re * row[at] - im * row[at + 1]
          voltages[at + 1] += re * row[at + 1] + im * row[at]
        }
      })
      return voltages
    },
    adjoint(voltages) {
      const feeds = new Float64Array(2 * matrix.rows)
      rows.forEach((row, n) => {
        let [re, im] = [0, 0]
        for (let at = 0; at < row.length; at += 2) {
          re += row[at] * voltages[at] + row[at + 1] * voltages[at + 1]
          im += row[at] * voltages[at + 1] - row[at + 1] * voltages[at]
        }
        feeds.set([re, im], 2 * n)
      })
      return feeds
    },
    // The matrix holds the transpose of A, whose Gram matrix is the conjugate of AᴴA.
    gram: () =>
      kernels()
        .gram(matrix)
        .map((part, at) => (at & 1 ? -part : part))
  }
}
