import { deg, formatAngle } from "@nearfar/geometry"
import { type Quads, TWO_PI, addScaled, clamp, modulo, quadPower, sortedOrder, toQuads } from "@nearfar/numerics"
import { type FarField, signedTheta } from "@nearfar/pattern"

/** A tabulated pattern as azimuthal harmonics on rings of equal θ, over the forward half. */
export interface HarmonicTable {
  /** Rising, from 0 or near it. */
  readonly theta: ReadonlyArray<number>
  /** The highest harmonic kept. */
  readonly order: number
  /** For each ring, the coefficients of exp(jmφ) in Fθ and Fφ, for m from −order to order. */
  readonly rings: ReadonlyArray<Quads>
  /** The fewest values of φ on a ring. */
  readonly fewestAzimuths: number
  readonly widestStep: number
}

/** Tables are printed with few digits. */
export const SAME_ANGLE = deg(0.006)
/** Enough for a probe 20 wavelengths wide. */
const MOST_HARMONICS = 80
const NEGLIGIBLE_POWER = 1e-14
const STENCIL = 6

interface Sample {
  readonly phi: number
  readonly index: number
  readonly sign: number
}

/** Rings of distinct azimuths, out to θ = `reach`. A negative θ is folded over, and repeats (φ = 0 and 360°) are dropped. */
export function findRings(
  { directions: { theta, phi } }: FarField,
  reach: number
): Array<{ theta: number; samples: Sample[] }> {
  const signed = theta.map(signedTheta)
  const rings: Array<{ theta: number; samples: Sample[] }> = []
  for (const index of sortedOrder(signed.map(Math.abs))) {
    const angle = Math.abs(signed[index])
    const last = rings.at(-1)
    if (last === undefined || angle - last.theta > SAME_ANGLE) {
      if (last !== undefined && last.theta > reach - SAME_ANGLE) break
      rings.push({ theta: angle, samples: [] })
    }
    const sign = signed[index] < 0 ? -1 : 1
    const azimuth = modulo(phi[index] + (sign < 0 ? Math.PI : 0) + SAME_ANGLE, TWO_PI) - SAME_ANGLE
    rings[rings.length - 1].samples.push({ phi: azimuth, index, sign })
  }
  return rings.map((ring) => ({
    theta: ring.theta,
    samples: ring.samples
      .sort((a, b) => a.phi - b.phi)
      .filter((sample, i, all) => i === 0 || sample.phi - all[i - 1].phi > SAME_ANGLE)
  }))
}

/** Whether a ring has four or more even steps of φ, all the way round. */
export const goesRound = (samples: ReadonlyArray<Sample>): boolean =>
  samples.length >= 4 &&
  samples.every(({ phi }, i) => Math.abs(phi - samples[0].phi - (TWO_PI * i) / samples.length) <= 2 * SAME_ANGLE)

function ringHarmonics(samples: ReadonlyArray<Sample>, values: Quads, order: number): Quads {
  const harmonics = new Float64Array(4 * (2 * order + 1))
  const top = Math.min(order, samples.length >> 1)
  for (const { phi, index, sign } of samples) {
    const [stepCos, stepSin] = [Math.cos(phi), -Math.sin(phi)]
    let [cos, sin] = [Math.cos(top * phi), Math.sin(top * phi)]
    for (let m = -top; m <= top; m++) {
      const weight = sign / (2 * Math.abs(m) === samples.length ? 2 * samples.length : samples.length)
      for (let part = 0; part < 4; part += 2) {
        const re = weight * values[4 * index + part]
        const im = weight * values[4 * index + part + 1]
        harmonics[4 * (m + order) + part] += re * cos - im * sin
        harmonics[4 * (m + order) + part + 1] += re * sin + im * cos
      }
      const turned = cos * stepCos - sin * stepSin
      sin = sin * stepCos + cos * stepSin
      cos = turned
    }
  }
  return harmonics
}

/** On the axis the field is one vector, however few azimuths give it: four samples of its mean stand for them all. */
function poleHarmonics(samples: ReadonlyArray<Sample>, values: Quads, order: number): Quads {
  const quarterTurns = [0, 1, 2, 3].map((index) => ({ phi: (index * Math.PI) / 2, index, sign: 1 }))
  const turned = new Float64Array(16)
  for (const target of quarterTurns) {
    for (const { phi, index, sign } of samples) {
      const cos = (sign * Math.cos(target.phi - phi)) / samples.length
      const sin = (sign * Math.sin(target.phi - phi)) / samples.length
      for (let part = 0; part < 2; part++) {
        const [along, across] = [values[4 * index + part], values[4 * index + 2 + part]]
        turned[4 * target.index + part] += along * cos + across * sin
        turned[4 * target.index + 2 + part] += across * cos - along * sin
      }
    }
  }
  return ringHarmonics(quarterTurns, turned, order)
}

/** The table, or the end of a sentence that says why the pattern cannot give one. */
export function harmonicTable(farField: FarField): HarmonicTable | string {
  const values = toQuads(farField.eTheta, farField.ePhi)
  const { theta, phi } = farField.directions
  if (values.length !== 4 * theta.length || ![values, theta, phi].every((all) => all.every(Number.isFinite))) {
    return "holds values that are missing or not finite"
  }
  // What lies behind a ground plane is not the continuation of what lies in front.
  const found = findRings(farField, Math.PI / 2)
  const offAxis = found.filter((ring) => ring.theta > SAME_ANGLE)
  if (offAxis.length < 2) return "has too few values of θ"
  for (const { theta: angle, samples } of offAxis) {
    if (!goesRound(samples))
      return `does not go right round in φ, in four or more even steps, at θ = ${formatAngle(angle)}`
  }
  const rings = found.map(({ theta: angle, samples }) =>
    (angle > SAME_ANGLE ? ringHarmonics : poleHarmonics)(samples, values, MOST_HARMONICS)
  )
  const strongest = (m: number): number =>
    rings.reduce(
      (top, ring) => Math.max(top, quadPower(ring, MOST_HARMONICS + m), quadPower(ring, MOST_HARMONICS - m)),
      0
    )
  const floor = NEGLIGIBLE_POWER * strongest(1)
  let order = MOST_HARMONICS
  while (order > 1 && strongest(order) <= floor) order--
  return {
    theta: found.map((ring) => (ring.theta > SAME_ANGLE ? ring.theta : 0)),
    order,
    rings: rings.map((ring) => ring.slice(4 * (MOST_HARMONICS - order), 4 * (MOST_HARMONICS + order + 1))),
    fewestAzimuths: offAxis.reduce((fewest, ring) => Math.min(fewest, ring.samples.length), Infinity),
    widestStep: found.reduce(
      (widest, ring, i) => Math.max(widest, ring.theta - (i === 0 ? -ring.theta : found[i - 1].theta)),
      0
    )
  }
}

/** Lagrange interpolation between rings, continued through the pole. The function returned reuses its result. */
export function harmonicsBetweenRings(table: HarmonicTable): (theta: number) => Quads {
  const mirrored = (ring: Quads): Quads => ring.map((value, i) => (((i >> 2) - table.order) % 2 === 0 ? -value : value))
  const skipped = table.theta[0] === 0 ? 1 : 0
  const nodes = [
    ...table.theta
      .slice(skipped)
      .map((angle) => -angle)
      .reverse(),
    ...table.theta
  ]
  const rings = [...table.rings.slice(skipped).map(mirrored).reverse(), ...table.rings]
  const width = Math.min(STENCIL, nodes.length)
  const result = new Float64Array(rings[0].length)
  return (theta) => {
    const above = nodes.findIndex((node) => node > theta)
    const first = clamp((above < 0 ? nodes.length : above) - (width >> 1), 0, nodes.length - width)
    result.fill(0)
    for (let node = first; node < first + width; node++) {
      let weight = 1
      for (let other = first; other < first + width; other++) {
        if (other !== node) weight *= (theta - nodes[other]) / (nodes[node] - nodes[other])
      }
      addScaled(result, weight, rings[node])
    }
    return result
  }
}
