import { deg, toCartesian } from "../packages/geometry/src/index.ts"
import { largest, pairPower, seededRandom } from "../packages/numerics/src/index.ts"
import { thetaPhiGrid } from "../packages/pattern/src/index.ts"
import { exactPattern, exciteAntenna, ringArray, shiftAntenna, sourceElement } from "../packages/synthetic/src/index.ts"
import { change, frequency, simulate, upTo } from "./scans.ts"

export const TROUBLES = ["none", "strays", "understated", "overstated", "smooth", "echo"]

/** Scans that break the source fit's assumptions, drawn from a seed. A metre is a wavelength. */
export function hardScan(seed, trouble = TROUBLES[seed % TROUBLES.length]) {
  const random = seededRandom(seed)
  const choose = (options) => options[Math.floor(random.uniform(0, options.length))]
  const logUniform = (low, high) => low * (high / low) ** random.uniform(0, 1)
  const kind = choose(["grid", "grid", "grid", "rings"])
  const radius = logUniform(0.6, kind === "rings" ? 5 : 3)
  const main = ringArray({
    frequency,
    radius,
    spacing: 0.5,
    sidelobeDb: choose([undefined, 25, 35]),
    polarisation: choose(["x", "y", "rhcp"]),
    steer: { theta: deg(random.uniform(0, 15)), phi: deg(random.uniform(0, 360)) }
  })
  const stated = (radius + 0.2) * ({ understated: 2 / 3, overstated: 3 }[trouble] ?? 1)
  const distance = kind === "rings" ? random.uniform(2, 5) : logUniform(0.1, 4)
  const validAngle = deg(random.uniform(kind === "rings" ? 45 : 25, 65))
  const reach = Math.max(stated, radius) + Math.max(distance * Math.tan(validAngle), random.uniform(0.3, 2))
  // Finer grids are kept to small scans, for speed. A plane close to the antenna needs a fine one.
  const step = Math.min(0.5, Math.max(reach / 32, Math.min(distance, logUniform(1 / 30, 0.7))))
  const peak = Math.sqrt(largest(powerOf(exactPattern(main).at(gridOf(upTo(20))))))
  const strays = Array.from({ length: trouble === "strays" ? choose([1, 3, 8]) : 0 }, () => {
    const [rho, phi] = [stated * random.uniform(1.2, 2.5) + 0.3, random.uniform(0, 2 * Math.PI)]
    const element = sourceElement(
      [rho * Math.cos(phi), rho * Math.sin(phi), -random.uniform(0, 1.5)],
      choose(["x", "y"])
    )
    const size = peak * 10 ** (random.uniform(-60, -25) / 20)
    return exciteAntenna({ frequency, elements: [element] }, () => size).elements[0]
  })
  const echo = trouble === "echo" ? imageOf(main, distance, 10 ** (random.uniform(-50, -25) / 20)).elements : []
  const antenna = { frequency, elements: [...main.elements, ...strays, ...echo] }
  const noiseDb = choose([undefined, undefined, -80, -60, -45])
  const scan = simulate({
    antenna,
    distance,
    size: { radius: stated },
    layout: kind === "grid" ? { kind, radius: reach, step } : { kind, validAngle, armLength: 60 },
    positionErrors: kind === "rings" ? { radial: 0.25, azimuthal: 0.25 } : {},
    noise: noiseDb && { gaussianDb: noiseDb },
    seed
  })
  const spoilt = trouble === "smooth" ? withSmoothError(scan, random) : scan
  return { scan: spoilt, antenna, facts: { seed, trouble, kind, radius, distance, reach, step, noiseDb } }
}
const gridOf = ({ theta, phi }) => thetaPhiGrid(theta, phi)
const powerOf = ({ eTheta, ePhi }) => pairPower(eTheta, ePhi)

/** As a solver's mesh and boundary give: a gain that wanders over the plane, and weak waves, evanescent ones among them. */
function withSmoothError(scan, random) {
  const { x, y } = toCartesian(scan.coordinates)
  const peak = Math.sqrt(largest(pairPower(scan.v1, scan.v2)))
  const [relative, added] = [random.uniform(-55, -30), random.uniform(-70, -40)].map((db) => 10 ** (db / 20))
  const fastest = 2 * Math.PI * random.uniform(0.3, 1.5)
  const ripple = (size) => {
    const waves = Array.from({ length: 12 }, () => [
      fastest * Math.sqrt(random.uniform(0, 1)),
      random.uniform(0, 7),
      random.uniform(0, 7)
    ])
    const part = (wave) =>
      x.map(
        (_, i) =>
          (size *
            waves.reduce(
              (total, [rate, phi, phase]) => total + wave(rate * (x[i] * Math.cos(phi) + y[i] * Math.sin(phi)) + phase),
              0
            )) /
          Math.sqrt(12)
      )
    return { re: part(Math.cos), im: part(Math.sin) }
  }
  const gain = ripple(relative)
  const spoil = ({ re, im }, wave = ripple(added * peak)) => ({
    re: re.map((value, i) => value + gain.re[i] * value - gain.im[i] * im[i] + wave.re[i]),
    im: im.map((value, i) => value + gain.re[i] * value + gain.im[i] * re[i] + wave.im[i])
  })
  return change(scan, { v1: spoil(scan.v1), v2: spoil(scan.v2) })
}

/** A reflection between probe and antenna is the field of a weak image, three times as far from the probe. */
const imageOf = (antenna, distance, size) => exciteAntenna(shiftAntenna(antenna, { z: -2 * distance }), () => size)
