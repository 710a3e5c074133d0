import { expect, test } from "vitest"
import { workspace } from "./support.ts"

const { json, ok, read, refused, write } = workspace()
const RANGE =
  "--radius 2lambda --distance 4lambda --polarisation x --steer 10,30 --arm-length 25lambda --noise -70 --theta 0 --phi 0"
const FAULTS = "--return-every 30 --seconds-per-reading 2 --linear-drift 0.2dB,8deg --arm-zero 0.1 --axis-miss -1mm"
const faultsOf = ({ diagnostics }) => diagnostics.faults.map(({ code, status }) => `${code} ${status}`)

test("a sweep is corrected with one geometry, which calibrate writes for later scans", () => {
  ok(`simulate --out sweep.csv --frequencies 9GHz,10GHz ${RANGE} ${FAULTS}`)
  const { results } = json("transform sweep.csv --correct auto")
  for (const entry of results) expect(faultsOf(entry)).toEqual(["drift corrected", "misaligned corrected"])
  const [low, high] = results.map(({ diagnostics }) => diagnostics.faults[1].quantities.map(({ value }) => value))
  expect(low).toEqual(high)
  expect(low[0]).toBeCloseTo(0.1, 2)

  expect(ok("calibrate sweep.csv --frequency 9GHz --out scanner.yaml").stdout).toMatch(/arm zero 0\.\d+ ± /)
  const later = ok("transform sweep.csv --frequency 10GHz --job scanner.yaml --report report.html --out far.csv")
  expect(later.stdout).toMatch(/Misalignment, corrected as stated.*\n.*Drift, not corrected/)
  expect(later.stderr).toMatch(/warning: Repeated readings show drift.*--correct auto/)
  expect(read("far.csv")).toMatch(/^# .*arm-zero: 0\.\d+deg$/m)
  for (const words of [
    "Before and after correction",
    "Faults left in the pattern",
    "Drift in phase",
    "Faults of the range"
  ]) {
    expect(read("report.html")).toContain(words)
  }
})

test("a header states a fault, a file maps the cable, and wrong values are refused", () => {
  ok("simulate --out grid.csv --layout grid --radius 1lambda --distance 2lambda --valid-angle 50 --theta 0 --phi 0")
  write("stated.csv", `# channel-imbalance: 0,5 dB, 3 deg\n${read("grid.csv")}`)
  write("cable.csv", "# frequency: 10 GHz\nx_mm,y_mm,v1_db,v1_deg\n-200,0,-3,10\n0,0,-3,0\n200,0,-3,-10\n")
  const [entry] = json("transform stated.csv --cable-phase cable.csv --method fft").results
  expect(faultsOf(entry)).toEqual(["channel-imbalance stated", "cable-phase stated"])
  expect(entry.diagnostics.faults[0].quantities[0].value).toBeCloseTo(0.5)
  refused("transform grid.csv --correct echo", 2, /--correct must be/)
  refused("transform grid.csv --arm-zero 0.1", 2, /--arm-zero is for a bi-polar scanner/)
  refused(
    "simulate --out no.csv --layout grid --axis-miss 1mm",
    2,
    /--axis-miss is a fault of a scanner with a turntable/
  )
})
