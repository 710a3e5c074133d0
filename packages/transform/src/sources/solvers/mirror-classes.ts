// A scan that is its own mirror image in x and in y, as a centred grid is, never mixes fields of different symmetry.
// So its problem falls into four, each a quarter of the size, which together take a sixteenth of the time.
import { largest } from "@nearfar/numerics"
import type { MeridianLattice } from "../model/meridian-lattice.ts"
import type { ScatterModel } from "../model/scatter-model.ts"

/** The weighted sum of some samples. Together these are an orthonormal basis for the data. */
export interface Combination {
  readonly samples: ReadonlyArray<number>
  readonly weights: ReadonlyArray<number>
}

/** Combinations of samples, and the only harmonics cos mφ or sin mφ that they can see. */
export interface MirrorClass {
  readonly combinations: ReadonlyArray<Combination>
  readonly sees: (m: number, isSine: boolean) => boolean
}

/** Places this close, as a share of the scan's radius, are the same. The field then differs by less than −130 dB. */
const SAME_PLACE = 1e-9
/** At equal radii the phase tells the heights apart. It is compared to this many radians. */
const SAME_PHASE = 1e-7

/** The bits of a quadrant, and of a class that is odd across an axis. */
const [IN_X, IN_Y] = [1, 2]

/** A sample and its images, by quadrant. `offAxes` has the bit of each coordinate that is not zero. */
interface Images {
  readonly offAxes: number
  readonly byQuadrant: Map<number, number>
}

/** Undefined unless each sample has each of its images just once. */
function findImages({ positions }: MeridianLattice, samples: Int32Array): Images[] | undefined {
  const { radius, azimuth, phase } = positions
  const unit = SAME_PLACE * largest(radius)
  const places = new Map<string, Images>()
  for (const sample of samples) {
    const [x, y] = [radius[sample] * Math.cos(azimuth[sample]), radius[sample] * Math.sin(azimuth[sample])]
    const [across, along] = [Math.round(Math.abs(x) / unit), Math.round(Math.abs(y) / unit)]
    const key = `${across} ${along} ${Math.round(phase[sample] / SAME_PHASE)}`
    const offAxes = (across > 0 ? IN_X : 0) | (along > 0 ? IN_Y : 0)
    const images = places.get(key) ?? { offAxes, byQuadrant: new Map<number, number>() }
    const quadrant = ((x < 0 ? IN_X : 0) | (y < 0 ? IN_Y : 0)) & offAxes
    if (images.byQuadrant.has(quadrant)) return undefined
    places.set(key, images)
    images.byQuadrant.set(quadrant, sample)
  }
  const all = [...places.values()]
  return all.every(({ offAxes, byQuadrant }) => byQuadrant.size === [1, 2, 2, 4][offAxes]) ? all : undefined
}

/** Its first sample is the one in the first quadrant. */
function combine({ byQuadrant }: Images, odd: number): Combination {
  const quadrants = [...byQuadrant.keys()].sort((a, b) => a - b)
  return {
    samples: quadrants.map((quadrant) => byQuadrant.get(quadrant) ?? 0),
    weights: quadrants.map((quadrant) => [1, -1, -1, 1][quadrant & odd] / Math.sqrt(quadrants.length))
  }
}

/** The four classes of a symmetric scan, or else one that holds every sample alone. */
export function mirrorClasses({ lattice, blocks }: ScatterModel, samples: Int32Array): MirrorClass[] {
  const places = findImages(lattice, samples)
  // The class that is odd across both axes needs a sample off them, and the harmonic sin 2φ.
  if (!places?.some(({ byQuadrant }) => byQuadrant.size === 4) || blocks.length <= 2)
    return [{ combinations: Array.from(samples, (sample) => ({ samples: [sample], weights: [1] })), sees: () => true }]
  return [0, IN_X, IN_Y, IN_X | IN_Y].map((odd) => ({
    // An odd field is zero on the axis.
    combinations: places.filter(({ offAxes }) => (offAxes & odd) === odd).map((images) => combine(images, odd)),
    sees: (m, isSine) => odd === ((isSine ? IN_Y : 0) | ((m % 2 === 1) === isSine ? 0 : IN_X))
  }))
}
