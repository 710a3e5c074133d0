import { type Angle, deg, formatAngle } from "@nearfar/geometry"
import { pairPower, powerDb } from "@nearfar/numerics"
import { type FarField, componentsIn, ludwig3 } from "@nearfar/pattern"
import { SAME_ANGLE, findRings, goesRound } from "./harmonics.ts"

/** A small probe's power is summed to about 0.01 dB in steps of this size. */
const WIDEST_STEP = deg(15)

/**
 * The directivity on boresight of the polarisation along the probe's axis, which is the response that compensation
 * scales to 1. If the table cannot give it, this gives the end of a sentence that says why.
 */
export function probeDirectivity(
  farField: FarField,
  axis: Angle | undefined
): { dbi: number; hasBack: boolean } | string {
  const rings = findRings(farField, Math.PI)
  const steps = rings.slice(1).map(({ theta }, i) => theta - rings[i].theta)
  const reach = rings.at(-1)?.theta ?? 0
  if (reach < Math.PI / 2 - SAME_ANGLE || rings[0].theta > SAME_ANGLE) return "does not cover θ from 0 to 90° or more"
  if (steps.some((step) => step > WIDEST_STEP + SAME_ANGLE)) return `has steps in θ of over ${formatAngle(WIDEST_STEP)}`
  const isPole = (theta: number): boolean => Math.sin(theta) < SAME_ANGLE
  const open = rings.find(({ theta, samples }) => !isPole(theta) && !goesRound(samples))
  if (open) return `does not go right round in φ, in four or more even steps, at θ = ${formatAngle(open.theta)}`

  const power = pairPower(farField.eTheta, farField.ePhi)
  const means = rings.map(({ samples }) => samples.reduce((sum, { index }) => sum + power[index], 0) / samples.length)
  // Zeros behind a ground plane, or those that fill a file's sphere, are not a slope to sum over.
  const last = means.findLastIndex((mean, i) => mean > 0 || rings[i].theta < Math.PI / 2 + SAME_ANGLE)
  // The trapezoid rule, with its end correction at a pole, where sin θ has a slope.
  const term = (i: number, step: number): number =>
    means[i] * (isPole(rings[i].theta) ? step / 6 : Math.sin(rings[i].theta))
  const meanPower = steps
    .slice(0, last)
    .reduce((sum, step, i) => sum + (step * (term(i, step) + term(i + 1, step))) / 4, 0)

  const { index } = rings[0].samples[0]
  const { co, cross } = componentsIn(farField, ludwig3(axis))
  const [along, across] = [co, cross].map(({ re, im }) => re[index] ** 2 + im[index] ** 2)
  const dbi = powerDb((axis === undefined ? Math.max(along, across) : along) / meanPower)
  if (!Number.isFinite(dbi)) return "holds no field on its axis"
  return { dbi, hasBack: rings[last].theta > Math.PI - WIDEST_STEP - SAME_ANGLE }
}
