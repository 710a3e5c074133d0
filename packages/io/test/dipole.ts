import { degrees } from "@nearfar/geometry"
import { tabulate } from "@nearfar/numerics"
import { thetaPhiGrid } from "@nearfar/pattern"
import { expectClose } from "./helpers.ts"

/** The far field of a short dipole at `place` (in radians of phase), whose complex moment is re + j·im. */
export function dipole(directions, { re = [1, 0, 0], im = [0, 0, 0], place = [0, 0, 0], frequency = 1e10 } = {}) {
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
  const { sin, cos } = Math
  const along = (unit) => {
    const part = (pick) =>
      tabulate(directions.theta.length, (i) => {
        const [t, p] = [directions.theta[i], directions.phi[i]]
        const phase = dot(place, [sin(t) * cos(p), sin(t) * sin(p), cos(t)])
        return pick(dot(re, unit(t, p)), dot(im, unit(t, p)), cos(phase), sin(phase))
      })
    return { re: part((a, b, c, s) => a * c - b * s), im: part((a, b, c, s) => a * s + b * c) }
  }
  const eTheta = along((t, p) => [cos(t) * cos(p), cos(t) * sin(p), -sin(t)])
  return { _tag: "FarField", frequency, directions, eTheta, ePhi: along((_, p) => [-sin(p), cos(p), 0]) }
}

export const partsOf = ({ eTheta, ePhi }) => [eTheta.re, eTheta.im, ePhi.re, ePhi.im]
export const grid = (theta, phi) => thetaPhiGrid(degrees(...theta), degrees(...phi))
export const SPHERE = grid([0, 180, 5], [0, 355, 5])

/** The field is the dipole's in its own directions up to `widest`, and zero past that. */
export function expectDipole(field, source, tolerance, widest = Infinity) {
  const exact = partsOf(dipole(field.directions, source))
  const inside = (value, i) => (Math.abs(field.directions.theta[i]) <= widest + 1e-7 ? value : 0)
  for (const [part, values] of partsOf(field).entries()) expectClose(values, exact[part].map(inside), tolerance)
}

/** Elliptically polarised and off the origin, so that no symmetry hides a wrong sign. */
export const SOURCE = { re: [1, 2, 0.5], im: [-1, 0.3, 0], place: [0.6, -0.3, 0.4] }
