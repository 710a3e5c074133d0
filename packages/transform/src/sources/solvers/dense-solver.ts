import {
  type ComplexMatrix,
  type Quads,
  complexMatrix,
  dampedSystems,
  largest,
  mostLikelyDamping,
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
import { type Combination, type MirrorClass, mirrorClasses } from "./mirror-classes.ts"
import type { SourceFit, SourceSolver } from "./solver.ts"
import { signsOf } from "../model/source-rings.ts"

const modeCount = ({ blocks }: ScatterModel): number => sum(blocks.map(({ basis }, m) => signsOf(m) * basis.rows))

/** The solve holds the matrix, its transpose and a copy in the kernels, and several workers may each do so. */
const MOST_BYTES = 4e8

/** The real operations that `denseSolver` takes at most, for a Gram matrix and its reduction; Infinity if it is too large. */
export function denseCost(model: ScatterModel): number {
  const [short, long] = [modeCount(model), model.phasors.re.length].sort((a, b) => a - b)
  return 16 * short * long > MOST_BYTES ? Infinity : short * short * (4 * long + 8 * short)
}

/** The modes of one harmonic, times √2·cos mφ or √2·sin mφ, and the column at which they start. */
interface ModeGroup {
  readonly m: number
  readonly isSine: boolean
  readonly column: number
}

/** A problem of its own: the combinations of one class, and the modes that they see. */
interface Part {
  readonly combinations: ReadonlyArray<Combination>
  readonly groups: ReadonlyArray<ModeGroup>
  readonly matrix: ComplexMatrix
}

function partOf(model: ScatterModel, { combinations, sees }: MirrorClass): Part {
  const groups: ModeGroup[] = []
  let columns = 0
  model.blocks.forEach(({ basis }, m) => {
    for (const isSine of m === 0 ? [false] : [false, true]) {
      if (!sees(m, isSine)) continue
      groups.push({ m, isSine, column: columns })
      columns += basis.rows
    }
  })
  const matrix = complexMatrix(combinations.length, columns)
  const firsts = Int32Array.from(combinations, ({ samples }) => samples[0])
  const onLattice = sampleRows(model.lattice, firsts)
  for (const { m, isSine, column } of groups) {
    const fields = combineFields(onLattice, model.blocks[m])
    const width = 2 * fields.columns
    for (let row = 0; row < firsts.length; row++) {
      const angle = m * model.lattice.positions.azimuth[firsts[row]]
      const factor =
        Math.sqrt(signsOf(m) * combinations[row].samples.length) * (isSine ? Math.sin(angle) : Math.cos(angle))
      for (let at = 0, to = 2 * (row * columns + column); at < width; at++)
        matrix.data[to + at] = factor * fields.data[row * width + at]
    }
  }
  return { combinations, groups, matrix }
}

/** A row for each channel. */
function dataOf({ combinations }: Part, reduced: Quads): ComplexMatrix {
  const rows = complexMatrix(2, combinations.length)
  combinations.forEach(({ samples, weights }, i) => {
    for (let at = 0; at < 4 * samples.length; at++) {
      const to = 2 * (((at >> 1) & 1) * combinations.length + i) + (at & 1)
      rows.data[to] += weights[at >> 2] * reduced[4 * samples[at >> 2] + (at & 3)]
    }
  })
  return rows
}

/** Adds a part's solution to the amplitudes of exp(±jmφ), which are (cosine ∓ j·sine)/√2. */
function addSolution(model: ScatterModel, { groups }: Part, solution: ComplexMatrix, amplitudes: Float64Array): void {
  for (const { m, isSine, column } of groups) {
    const { columns, data } = sidesOf(amplitudes, model.blocks[m])
    for (let side = 0; side < 2 * signsOf(m); side++) {
      const share = (isSine && side < 2 ? -1 : 1) / Math.sqrt(signsOf(m))
      let from = 2 * ((side & 1) * solution.columns + column)
      for (let to = 2 * side * columns; to < 2 * (side + 1) * columns; to += 2, from += 2) {
        data[to] += share * (isSine ? -solution.data[from + 1] : solution.data[from])
        data[to + 1] += share * (isSine ? solution.data[from] : solution.data[from + 1])
      }
    }
  }
}

/** Any positions, exactly, while the problem is small. */
export function denseSolver(model: ScatterModel, used: Float64Array): SourceSolver {
  const samples = usedSamples(used)
  const parts = mirrorClasses(model, samples).map((each) => partOf(model, each))
  const systems = dampedSystems(parts.map(({ matrix }) => matrix))
  const top = largest(systems.map(({ scale }) => scale))
  const operator = scatterOperator(model)

  function fit(data: Quads, channels: number, given?: number): SourceFit {
    const reduced = turnQuads(data, model.phasors, 1)
    const problems = parts.map((part, index) => systems[index].pose(dataOf(part, reduced)))
    const count = channels * samples.length
    const evidence = {
      count,
      scale: top,
      cost: (damping: number) => sum(problems.map((problem) => problem.cost(damping))),
      logDeterminant: (damping: number) => channels * sum(systems.map((system) => system.logDeterminant(damping)))
    }
    const damping = given === undefined ? mostLikelyDamping(evidence) : given * top
    const amplitudes = new Float64Array(model.unknowns)
    parts.forEach((part, index) => addSolution(model, part, problems[index].solve(damping, true), amplitudes))
    return {
      strengths: strengthsOf(model, amplitudes),
      predicted: turnQuads(operator.forward(amplitudes), model.phasors, -1),
      powerAt: (other) => sum(problems.map((problem) => problem.power(other * top))),
      noiseVariance: evidence.cost(damping) / count,
      spare: count - channels * sum(systems.map((system) => system.degreesOfFreedom(damping))),
      damping: damping / top,
      converged: true,
      again: (values) => fit(values, channels, damping / top)
    }
  }
  return { name: "dense", fit }
}
