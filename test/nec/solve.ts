// Remakes the turnstiles' fixtures with Debian's nec2c: node test/nec/solve.ts
import { readFileSync } from "node:fs"
import { FREQUENCY, cartesian, fixture, rowsUnder, solve, write } from "./nec2c.ts"

const DISTANCE = 2.5

/** Rings of uneven spacing, each started at its own angle, on the 0.1 mm steps that nec2c prints. */
function scanPoints(): string[] {
  const points = ["0 0"]
  for (let ring = 1; ring <= 13; ring++) {
    const view = 0.098 * (ring + 0.2 * Math.sin(2.4 * ring))
    const count = Math.ceil(13 + 26 * Math.sin(view))
    for (let i = 0; i < count; i++) {
      const phi = ring + (2 * Math.PI * (i + 0.25 * Math.sin(1.7 * i * ring))) / count
      points.push([Math.cos(phi), Math.sin(phi)].map((part) => (3 * Math.tan(view) * part).toFixed(4)).join(" "))
    }
  }
  return points
}

const requests = scanPoints().map((point) => `NE 0 1 1 1 ${point} ${DISTANCE} 0 0 0`)
const listing = solve(readFileSync(fixture("turnstiles.nec"), "utf8").replace(/^EN$/m, [...requests, "EN"].join("\n")))

write(
  "turnstiles.csv",
  [
    `# frequency: ${FREQUENCY}`,
    `# distance: ${DISTANCE} m`,
    "# aut-radius: 1.2 m",
    "# aut-half-height: 0.5 m",
    "x_m,y_m,v1_re,v1_im,v2_re,v2_im"
  ],
  rowsUnder(listing, "NEAR ELECTRIC FIELDS").map(([x, y, , ...field]) => [
    x,
    y,
    ...cartesian(field[0], field[1]),
    ...cartesian(field[2], field[3])
  ])
)

write(
  "turnstiles.far.csv",
  ["theta_deg,phi_deg,etheta_re,etheta_im,ephi_re,ephi_im,sense"],
  rowsUnder(listing, "RADIATION PATTERNS").map((cells) => [
    cells[0],
    cells[1],
    ...cartesian(cells[8], cells[9]),
    ...cartesian(cells[10], cells[11]),
    cells[7].toLowerCase()
  ])
)
