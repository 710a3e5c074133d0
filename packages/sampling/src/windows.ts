/** What a window is made for: the harmonics that it may take up, and the angle at which it ends. */
export interface WindowShape {
  /** The spare harmonics, N = N″ − N′: the window's spectrum must fit within them. */
  readonly degree: number
  /** The offset ξ₀ at which the window is cut off, in radians; less than π. */
  readonly edge: number
}

/** Makes the even weight function, 1 at offset 0, that lets the Dirichlet series be cut short. */
export type Window = (shape: WindowShape) => (offset: number) => number

/** Eq. 10, using T_N(2c² − 1) = cosh(2N·acosh c). */
export const chebyshevWindow: Window = ({ degree, edge }) => {
  const stretch = 1 / Math.cos(edge / 2)
  const top = 2 * degree * Math.acosh(stretch)
  const floor = Math.exp(-2 * top)
  return (offset) => {
    const c = Math.max(1, Math.cos(offset / 2) * stretch)
    const rising = Math.exp(2 * degree * Math.log(c + Math.sqrt(c * c - 1)) - top)
    return (rising + floor / rising) / (1 + floor)
  }
}

/** Knab's approximate prolate window (1979). */
export const knabWindow: Window = ({ degree, edge }) => {
  const sharpness = (degree + 0.5) * edge
  return (offset) => {
    const root = Math.sqrt(Math.max(1e-20, 1 - (offset / edge) ** 2))
    return Math.sinh(sharpness * root) / (root * Math.sinh(sharpness))
  }
}
