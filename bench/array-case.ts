import { type ArrayLayout, gigahertz, latticeLayout, metres, wavelengthOf } from "../src/index.ts"
import { type Antenna, exciteAntenna, rectangularArray } from "../src/synthetic.ts"
import { seededRandom } from "../packages/numerics/src/index.ts"

export const SIDE = 64
export const FREQUENCY = gigahertz(10)
export const WAVELENGTH = wavelengthOf(FREQUENCY)
const PITCH = metres(0.55 * WAVELENGTH)

const commanded = rectangularArray({ frequency: FREQUENCY, columns: SIDE, rows: SIDE, spacing: PITCH, sidelobeDb: 30 })
/** A Huygens element that is polarised along y has half of its feed as its electric moment. */
const feedsOf = ({ elements }: Antenna): { re: number[]; im: number[] } => ({
  re: elements.map(({ electric }) => 2 * electric.re[1]),
  im: elements.map(({ electric }) => 2 * electric.im[1])
})

export const isDead = (index: number): boolean => index % 101 === 50
export const isReversed = (index: number): boolean => index % 397 === 200 && !isDead(index)

const random = seededRandom(1)
/** With errors of 0.5 dB and 5°. */
export const ANTENNA: Antenna = exciteAntenna(commanded, (_, index) => {
  const size = (isDead(index) ? 0 : isReversed(index) ? -1 : 1) * 10 ** ((0.5 * random.normal()) / 20)
  const phase = (5 * random.normal() * Math.PI) / 180
  return { re: size * Math.cos(phase), im: size * Math.sin(phase) }
})
export const FEEDS = feedsOf(ANTENNA)
export const LAYOUT: ArrayLayout = {
  ...latticeLayout({ columns: SIDE, rows: SIDE, pitch: PITCH }),
  weights: feedsOf(commanded)
}
