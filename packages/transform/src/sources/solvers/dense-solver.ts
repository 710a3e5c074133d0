import {
  type ComplexMatrix,
  type Quads,
  complexMatrix,
  dampedSystem,
  mostLikelyDamping,
  rowOf,
  sum,
  turnQuads
} from "@nearfar/numerics"
import {
  type ScatterModel,
  combineFields,
  sampleRows,
  sidesOf,
  strengthsOf,
  usedSamples
} from "../model/scatter-model.ts"
import { scatterOperator } from "../model/scatter-operator.ts"
import type { SourceFit, SourceSolver } from "./solver.ts"
import { signsOf } from "../model/source-rings.ts"

const modeCount = ({ blocks }: ScatterModel): number => sum(blocks.map(({ basis }, m) => signsOf(m) * basis.rows))

/** The solve holds the matrix, its transpose and a copy in the kernels, and several workers may each do so. */
const MOST_BYTES = 4e8

/** The real operations that `denseSolver` takes, for a Gram matrix and its reduction; Infinity if it is too large. */
export function denseCost(model: ScatterModel): number {
  const [short, long] = [modeCount(model), model.phasors.re.length].sort((a, b) => a - b)
  return 16 * short * long > MOST_BYTES ? Infinity : short * short * (4 * long + 8 * short)
}

/** Visits each harmonic and sign, with the column at which its modes start. */
function eachSign(model: ScatterModel, visit: (m: number, sign: number, column: number) => void): void {
  let column = 0
  model.blocks.forEach(({ basis }, m) => {
    for (let sign = 0; sign < signsOf(m); sign++, column += basis.rows) visit(m, sign, column)
  })
}

function explicitMatrix(model: ScatterModel, samples: Int32Array): ComplexMatrix {
  const matrix = complexMatrix(samples.length, modeCount(model))
  const weights = sampleRows(model.lattice, samples)
  let fields = complexMatrix(0, 0)
  eachSign(model, (m, sign, column) => {
    if (sign === 0) fields = combineFields(weights, model.blocks[m])
    samples.forEach((sample, row) => {
      const angle = (sign === 0 ? -m : m) * model.lattice.positions.azimuth[sample]
      const [cos, sin, from] = [Math.cos(angle), Math.sin(angle), rowOf(fields, row)]
      for (let at = 0, to = 2 * (row * matrix.columns + column); at < from.length; at += 2, to += 2) {
        matrix.data[to] = from[at] * cos - from[at + 1] * sin
        matrix.data[to + 1] = from[at] * sin + from[at + 1] * cos
      }
    })
  })
  return matrix
}

/** Any positions, exactly, while the problem is small. */
export function denseSolver(model: ScatterModel, used: Float64Array): SourceSolver {
  const samples = usedSamples(used)
  const system = dampedSystem(explicitMatrix(model, samples))
  const operator = scatterOperator(model)

  function fit(data: Quads, channels: number, given?: number): SourceFit {
    const reduced = turnQuads(data, model.phasors, 1)
    const rows = complexMatrix(2, samples.length)
    samples.forEach((sample, i) => {
      for (let part = 0; part < 4; part++)
        rows.data[2 * ((part >> 1) * samples.length + i) + (part & 1)] = reduced[4 * sample + part]
    })
    const problem = system.pose(rows)
    const count = channels * samples.length
    const evidence = {
      count,
      scale: system.scale,
      cost: (damping: number) => problem.cost(damping),
      logDeterminant: (damping: number) => channels * system.logDeterminant(damping)
    }
    const damping = given === undefined ? mostLikelyDamping(evidence) : given * system.scale
    const solution = problem.solve(damping, true)
    const amplitudes = new Float64Array(model.unknowns)
    eachSign(model, (m, sign, column) => {
      const sides = sidesOf(amplitudes, model.blocks[m])
      for (const channel of [0, 1]) {
        rowOf(sides, 2 * sign + channel).set(
          rowOf(solution, channel).subarray(2 * column, 2 * (column + sides.columns))
        )
      }
    })
    return {
      strengths: strengthsOf(model, amplitudes),
      predicted: turnQuads(operator.forward(amplitudes), model.phasors, -1),
      noiseVariance: problem.cost(damping) / count,
      spare: count - channels * system.degreesOfFreedom(damping),
      damping: damping / system.scale,
      converged: true,
      again: (values) => fit(values, channels, damping / system.scale)
    }
  }
  return { name: "dense", fit }
}
