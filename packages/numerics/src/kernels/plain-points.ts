import { TWO_PI, dot, tabulate } from "../vectors.ts"
import { type ComplexMatrix, complexMatrix } from "./kernels.ts"

export function pointFields(points: Float64Array, sources: Float64Array): ComplexMatrix {
  const fields = complexMatrix(points.length / 3, sources.length / 3)
  const { rows, columns, data } = fields
  for (let source = 0; source < columns; source++) {
    const apart = (point: number, axis: number): number =>
      points[axis * rows + point] - sources[axis * columns + source]
    const ranges = tabulate(rows, (point) => Math.hypot(apart(point, 0), apart(point, 1), apart(point, 2)))
    const sizes = ranges.map((range) => 1 / range)
    const norm = Math.sqrt(dot(sizes, sizes))
    for (let point = 0; point < rows; point++) {
      data[2 * (point * columns + source)] = (sizes[point] / norm) * Math.cos(TWO_PI * ranges[point])
      data[2 * (point * columns + source) + 1] = (sizes[point] / norm) * Math.sin(TWO_PI * ranges[point])
    }
  }
  return fields
}
