import {
  type Frequency,
  InvalidSetting,
  type Warning,
  deg,
  degrees,
  formatAngle,
  formatFrequency,
  metres,
  rad
} from "@nearfar/geometry"
import { type Quads, TWO_PI, fromQuads, tabulate, toQuads } from "@nearfar/numerics"
import {
  type FarField,
  type Pattern,
  componentsIn,
  interpolatorOf,
  ludwig3,
  resolve,
  soundnessWarnings,
  thetaPhiGrid
} from "@nearfar/pattern"
import { type HarmonicTable, TABLE_OFFSET, harmonicTable, harmonicsBetweenRings } from "@nearfar/probe"
import * as Effect from "effect/Effect"

const LEAST_COVERAGE = deg(30)
const WIDEST_STEP = deg(15.01)
const RING_AZIMUTHS = 72

const badTable = (fault: string): InvalidSetting =>
  new InvalidSetting({
    setting: "element-pattern",
    message: `The element's pattern ${fault}. Check --element-pattern.`
  })

/** A table on any other grid, such as u-v, interpolated onto as many whole rings as it covers. */
function onRings(field: FarField): FarField {
  const { co, cross } = componentsIn(field, ludwig3())
  const interpolate = interpolatorOf({ directions: field.directions, values: toQuads(co, cross) })
  const phi = degrees(0, 360 - 360 / RING_AZIMUTHS, 360 / RING_AZIMUTHS)
  const theta = degrees(0, 90, 2)
  const parts: number[] = []
  for (const angle of theta) {
    const ring = Array.from(phi, (azimuth) => interpolate(angle, azimuth)?.value)
    if (ring.includes(undefined)) break
    for (const value of ring) parts.push(...(value ?? []))
  }
  const directions = thetaPhiGrid(theta.slice(0, parts.length / (4 * RING_AZIMUTHS)) as typeof theta, phi)
  const [x, y] = fromQuads(Float64Array.from(parts))
  const spherical = resolve(
    x,
    y,
    directions.phi.map((azimuth) => -azimuth),
    ludwig3()
  )
  return { ...field, directions, eTheta: spherical.co, ePhi: spherical.cross }
}

function patternOf(table: HarmonicTable, frequency: Frequency, reach: number): Pattern {
  const harmonicsAt = harmonicsBetweenRings(table)
  const last = table.theta[table.theta.length - 1]
  return {
    _tag: "Pattern",
    frequency,
    sourceRadius: metres(0),
    validAngle: rad(reach),
    at(directions) {
      const { theta, phi } = directions
      const values: Quads = new Float64Array(4 * theta.length)
      let harmonics = harmonicsAt(0)
      for (let i = 0; i < theta.length; i++) {
        // Past the table's end its last ring stands in, which is nearer the truth than a polynomial or zero.
        if (theta[i] !== theta[i - 1]) harmonics = harmonicsAt(Math.max(-last, Math.min(last, theta[i])))
        for (let m = -table.order, at = 0; m <= table.order; m++, at += 4) {
          const [cos, sin] = [Math.cos((m * phi[i]) % TWO_PI), Math.sin((m * phi[i]) % TWO_PI)]
          for (let part = 0; part < 4; part += 2) {
            values[4 * i + part] += harmonics[at + part] * cos - harmonics[at + part + 1] * sin
            values[4 * i + part + 1] += harmonics[at + part] * sin + harmonics[at + part + 1] * cos
          }
        }
      }
      const [eTheta, ePhi] = fromQuads(values)
      return { _tag: "FarField", frequency, directions, eTheta, ePhi }
    }
  }
}

/** The element's pattern from the table that is nearest to the scan's frequency. */
export const tabulatedElement = Effect.fnUntraced(function* (
  tables: ReadonlyArray<FarField>,
  frequency: Frequency
): Effect.fn.Return<{ pattern: Pattern; warnings: Warning[] }, InvalidSetting> {
  if (tables.length === 0) return yield* badTable("is empty")
  const offsets = tabulate(tables.length, (i) => Math.abs(tables[i].frequency / frequency - 1))
  const offset = Math.min(...offsets)
  const field = tables[offsets.indexOf(offset)] ?? tables[0]
  const mismatch = `is for ${formatFrequency(field.frequency)}, and the scan is at ${formatFrequency(frequency)}`
  if (!(offset <= TABLE_OFFSET.near)) return yield* badTable(mismatch)
  const direct = harmonicTable(field)
  const table = typeof direct === "string" ? harmonicTable(onRings(field)) : direct
  if (typeof table === "string") return yield* badTable(typeof direct === "string" ? direct : table)
  const reach = Math.min(Math.PI / 2, table.theta[table.theta.length - 1], field.validAngle ?? Infinity)
  if (reach < LEAST_COVERAGE || table.widestStep > WIDEST_STEP)
    return yield* badTable(`must hold θ from 0 to ${formatAngle(LEAST_COVERAGE)} or more, in steps of 15° or less`)
  if (table.rings.every((ring) => ring.every((part) => part === 0))) return yield* badTable("is zero everywhere")
  const warnings = [
    ...(field.warnings ?? []),
    ...soundnessWarnings({ ...field, validAngle: rad(reach) }, "The element's pattern")
  ]
  if (offset > TABLE_OFFSET.same) {
    const message = `The element's pattern ${mismatch}. It is used as it is. Give --element-pattern a table at the scan's frequency.`
    warnings.push({ code: "element-frequency", message })
  }
  return { pattern: patternOf(table, frequency, reach), warnings }
})
