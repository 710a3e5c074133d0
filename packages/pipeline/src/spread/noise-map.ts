import { radiansOf } from "@nearfar/geometry"
import { TWO_PI, addQuad, addScaled, modulo, once, scale, tabulate } from "@nearfar/numerics"
import { type Directions, type Spectrum, thetaPhiGrid } from "@nearfar/pattern"
import { POOLED_VALUES, type Pool, movedWithin } from "./pool.ts"
import { type Covariances, type Spread, spreadOf } from "./spread.ts"

/** Covariances on cones at θ = (row + ½)·step, each at the same even steps of φ. */
interface NoiseMap {
  readonly cells: Covariances
  readonly rows: number
  readonly columns: number
  readonly step: number
}

/** In radians. However wide its speckles, a small antenna's noise changes over some such steps near the valid angle. */
const WIDEST_STEP = 0.06

/** Each cell of a cone becomes the mean of those within `reach` of it. */
function averagedRound(cone: Covariances, reach: number): Covariances {
  const columns = cone.length / 4
  const half = Math.min(reach, (columns - 1) >> 1)
  const means = new Float64Array(cone.length)
  const share = 1 / (2 * half + 1)
  for (let column = 0; column < columns; column++) {
    for (let from = column + columns - half; from <= column + columns + half; from++)
      addQuad(means, column, share, cone, from % columns)
  }
  return means
}

function mapOf(draw: (seed: number) => Spectrum, { draws, speckle, side, leastCosine }: Pool): NoiseMap {
  const rows = Math.ceil(Math.PI / 2 / Math.min(WIDEST_STEP, speckle))
  const [columns, step] = [4 * rows, Math.PI / 2 / rows]
  const thetas = tabulate(rows, (row) => (row + 0.5) * step)
  const grid = thetaPhiGrid(radiansOf(thetas), radiansOf(tabulate(columns, (column) => column * step)))
  const seen = spreadOf(draw, draws).covarianceAt(grid)
  const cells = new Float64Array(seen.length)
  thetas.forEach((theta, row) => {
    const cone = new Float64Array(4 * columns)
    let total = 0
    for (let other = 0; other < rows; other++) {
      // The part of that cone's band which lies in the patch, by its area.
      const inside = Math.min(1, Math.max(1, side / step) / 2 + 0.5 - Math.abs(other - row))
      if (inside <= 0) continue
      addScaled(cone, inside * Math.sin(thetas[other]), seen.subarray(4 * other * columns))
      total += inside * Math.sin(thetas[other])
    }
    scale(cone, 1 / total)
    const arc = side / Math.max(leastCosine, Math.cos(theta))
    cells.set(averagedRound(cone, Math.floor(arc / Math.sin(theta) / step / 2)), 4 * row * columns)
  })
  return { cells, rows, columns, step }
}

/** Adds a cone's covariances at an azimuth to those of direction i. */
function addCone(values: Covariances, i: number, weight: number, map: NoiseMap, row: number, phi: number): void {
  const { cells, rows, columns, step } = map
  // The cone before the first is the first, on the far side of the z axis.
  const across = modulo(row < 0 ? phi + Math.PI : phi, TWO_PI) / step
  const column = Math.floor(across)
  const start = columns * Math.min(rows - 1, Math.max(0, row))
  addQuad(values, i, weight * (column + 1 - across), cells, start + (column % columns))
  addQuad(values, i, weight * (across - column), cells, start + ((column + 1) % columns))
}

function interpolated(map: NoiseMap, { theta, phi }: Directions): Covariances {
  const values = new Float64Array(4 * theta.length)
  for (let i = 0; i < theta.length; i++) {
    const down = Math.abs(theta[i]) / map.step - 0.5
    const row = Math.floor(down)
    const azimuth = theta[i] < 0 ? phi[i] + Math.PI : phi[i]
    addCone(values, i, row + 1 - down, map, row, azimuth)
    addCone(values, i, down - row, map, row + 1, azimuth)
  }
  return values
}

/** The spread of noise, from a few instances whose neighbouring directions are pooled. */
export function pooledSpread(draw: (seed: number) => Spectrum, pool: Pool): Spread {
  const map = once(() => mapOf(draw, pool))
  const places = Math.ceil(POOLED_VALUES / pool.draws)
  return {
    covarianceAt: (directions) => interpolated(map(), directions),
    instancesAt: (directions) =>
      Array.from({ length: pool.draws }, (_, i) => draw(i + 1)).flatMap((spectrum) =>
        Array.from({ length: places }, (_, place) => spectrum.at(movedWithin(pool, place, directions)))
      )
  }
}
