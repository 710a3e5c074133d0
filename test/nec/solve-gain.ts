// Remakes the fixtures of absolute gain with Debian's nec2c: node test/nec/solve-gain.ts
// The probe is a real dipole with a load. Each reading is a solve of both antennas together, so it holds their echoes.
// Readings come from the load's current and Ohm's law alone: no formula of gain or mismatch is used here.
import { mkdirSync } from "node:fs"
import { FREQUENCY, cartesian, fixture, rowsUnder, solve, write } from "./nec2c.ts"

type Complex = readonly [re: number, im: number]
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c]
const over = (top: Complex, [c, d]: Complex): Complex => times(top, [c / (c * c + d * d), -d / (c * c + d * d)])

const DISTANCE = 4
const OHMS = 50
const [SEGMENTS, MIDDLE] = [15, 8]
const PROBE_TAG = 9

/** A wire along x, in wavelengths of 1 m. That of tag 1 is fed. */
const wire = (tag: number, length: number, z: number): string =>
  `GW ${tag} ${SEGMENTS} ${-length / 2} 0 ${z} ${length / 2} 0 ${z} 0.001`

const PROBE_LENGTH = 0.5
const ANTENNAS = {
  yagi: [wire(1, 0.48, 0), wire(2, 0.5, -0.2), wire(3, 0.45, 0.2)],
  standard: [wire(1, 0.48, 0.1), wire(2, 0.52, -0.1)],
  probe: [wire(1, PROBE_LENGTH, 0)]
}
type Name = keyof typeof ANTENNAS

/** One volt drives the antenna. */
const listingOf = (wires: string[], loads: string[], request: string): string =>
  solve(["CE", ...wires, "GE 0", ...loads, "FR 0 1 0 0 299.8 0", `EX 0 1 ${MIDDLE} 0 1 0`, request, "EN\n"].join("\n"))

function writeReflection(name: string, [re, im]: Complex): void {
  const reflection = over([re - OHMS, im], [re + OHMS, im]).map((part) => part.toFixed(6))
  write(`gain/${name}.s1p`, [`# MHz S RI R ${OHMS}`, `${parseFloat(FREQUENCY)} ${reflection.join(" ")}`], [])
}

/** An antenna by itself: its impedance, its power gain along z, and its pattern over the whole sphere. */
function alone(name: Name): { impedance: Complex; gainDbi: string; pattern: string[][] } {
  const listing = listingOf(ANTENNAS[name], [], "RP 0 19 12 1000 0 0 10 30")
  const [feed] = rowsUnder(listing, "ANTENNA INPUT PARAMETERS")
  const pattern = rowsUnder(listing, "RADIATION PATTERNS")
  const impedance: Complex = [Number(feed[6]), Number(feed[7])]
  writeReflection(name, impedance)
  return { impedance, gainDbi: pattern[0][4], pattern }
}

function scanPoints(): number[][] {
  const points = [[0, 0]]
  for (let ring = 1; ring <= 9; ring++) {
    const count = Math.ceil(9 + 10 * Math.sin(0.14 * ring))
    for (let i = 0; i < count; i++) {
      const [radius, phi] = [DISTANCE * Math.tan(0.14 * ring), ring + (2 * Math.PI * i) / count]
      points.push([Math.cos(phi), Math.sin(phi)].map((part) => Number((radius * part).toFixed(4))))
    }
  }
  return points
}

/** The receiver reads `scale` times the current in its load. */
function writeScan(file: string, name: Name, generator: Complex, load: Complex, scale: number): void {
  const loads = [
    `LD 4 1 ${MIDDLE} ${MIDDLE} ${generator.join(" ")}`,
    `LD 4 ${PROBE_TAG} ${MIDDLE} ${MIDDLE} ${load.join(" ")}`
  ]
  const reading = (x: number, y: number, [alongX, alongY]: number[]): string[] => {
    const end = (half: number): string =>
      `${(x + half * alongX).toFixed(4)} ${(y + half * alongY).toFixed(4)} ${DISTANCE}`
    const probe = `GW ${PROBE_TAG} ${SEGMENTS} ${end(-PROBE_LENGTH / 2)} ${end(PROBE_LENGTH / 2)} 0.001`
    const currents = rowsUnder(listingOf([...ANTENNAS[name], probe], loads, "XQ"), "CURRENTS AND LOCATION")
    const cells = currents.filter(([, tag]) => Number(tag) === PROBE_TAG)[MIDDLE - 1]
    return cells.slice(6, 8).map((part) => (scale * Number(part)).toPrecision(5))
  }
  const header = [
    `frequency: ${FREQUENCY}`,
    `distance: ${DISTANCE} m`,
    "aut-radius: 0.4 m",
    "aut-half-height: 0.3 m",
    "probe: tabulated file=probe.csv"
  ]
  write(
    `gain/${file}.csv`,
    [...header.map((line) => `# ${line}`), "x_m,y_m,v1_re,v1_im,v2_re,v2_im"],
    scanPoints().map(([x, y]) => [String(x), String(y), ...reading(x, y, [1, 0]), ...reading(x, y, [0, 1])])
  )
}

mkdirSync(fixture("gain"), { recursive: true })
const [yagi, standard, probe] = [alone("yagi"), alone("standard"), alone("probe")]
write(
  "gain/probe.csv",
  [`# frequency: ${FREQUENCY}`, "theta_deg,phi_deg,etheta_re,etheta_im,ephi_re,ephi_im"],
  // The sense of polarisation is blank in a null, so the fields are counted from the row's end.
  probe.pattern.map((cells) => [
    cells[0],
    cells[1],
    ...cartesian(cells.at(-4)!, cells.at(-3)!),
    ...cartesian(cells.at(-2)!, cells.at(-1)!)
  ])
)

// S21 between conjugate matches, and between ports of 50 Ω.
const conjugate = ([re, im]: Complex): Complex => [re, -im]
const matchedScale = 2 * Math.sqrt(yagi.impedance[0] * probe.impedance[0])
writeScan("matched", "yagi", conjugate(yagi.impedance), conjugate(probe.impedance), matchedScale)
writeScan("calibrated", "yagi", [OHMS, 0], [OHMS, 0], 2 * OHMS)

// A receiver that reads milliamperes, between ports that are far from 50 Ω.
const GENERATOR: Complex = [30, 25]
const LOAD: Complex = [90, -40]
writeReflection("generator", GENERATOR)
writeReflection("load", LOAD)
writeScan("raw", "yagi", GENERATOR, LOAD, 1000)
writeScan("raw-standard", "standard", GENERATOR, LOAD, 1000)

const throughMilliamperes = 1000 / Math.hypot(GENERATOR[0] + LOAD[0], GENERATOR[1] + LOAD[1])
const feedAmperes = 1 / Math.hypot(GENERATOR[0] + yagi.impedance[0], GENERATOR[1] + yagi.impedance[1])
const dbm = (amperes: number, ohms: number): string => (10 * Math.log10(500 * amperes ** 2 * ohms)).toFixed(3)
write(
  "gain/solved.csv",
  ["name,value"],
  [
    ["yagiDbi", yagi.gainDbi],
    ["standardDbi", standard.gainDbi],
    ["probeDbi", probe.gainDbi],
    ["throughDb", (20 * Math.log10(throughMilliamperes)).toFixed(3)],
    ["availableDbm", dbm(1 / (2 * GENERATOR[0]), GENERATOR[0])],
    ["acceptedDbm", dbm(feedAmperes, yagi.impedance[0])],
    ["loadDbmAtOneMilliampere", dbm(0.001, LOAD[0])]
  ]
)
