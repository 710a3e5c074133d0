import { deg } from "@nearfar/geometry"
import { unzipSync, zipSync } from "fflate"
import { readFileSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { readMat } from "../src/binary/matlab.ts"
import { readNpz } from "../src/binary/numpy.ts"
import { bytesSource, writeFarField } from "../src/index.ts"
import { LIMITS } from "../src/limits.ts"
import { SOURCE, dipole, expectDipole, grid } from "./dipole.ts"
import { descriptionOf, expectRefusal, fixture, patternsIn, run, scansIn, scratch } from "./helpers.ts"

const path = scratch()
const directions = grid([0, 60, 30], [0, 270, 90])
const marks = {
  validAngle: deg(30),
  probeBlind: new Uint8Array(12).with(5, 1),
  errorBound: new Float64Array(12).map((_, i) => i)
}
const sweep = [dipole(directions), { ...dipole(directions, { ...SOURCE, frequency: 2e10 }), ...marks }]

async function bytesOf(name, fields, options) {
  expect(await run(writeFarField(path(name), fields, options))).toEqual([])
  return readFileSync(path(name))
}

describe.each([
  ["npz", readNpz, [2, 3, 4], [1, 2, 1]],
  ["mat", readMat, [3, 4, 2], [2, 1, 1]]
])("a .%s pattern", (extension, variablesOf, shape, index) => {
  const options = { settings: { source: "hörn.csv" }, columns: ({ eTheta }) => ({ "co db": eTheta.im }) }

  it("has its arrays in the documented order, with their axes and the settings", async () => {
    const bytes = await bytesOf(`sweep.${extension}`, sweep, options)
    const variables = variablesOf(bytesSource("in", bytes))
    expect([...variables.keys()].join(" ")).toBe(
      "nearfar_far_field frequency_hz theta_deg phi_deg etheta ephi valid co_db error_95 valid_angle_deg"
    )
    const { strides, real, imaginary, ...etheta } = variables.get("etheta")
    const at = index.reduce((place, each, axis) => place + each * strides[axis], 0)
    expect([etheta.shape, real(at), imaginary(at)]).toEqual([shape, sweep[1].eTheta.re[9], sweep[1].eTheta.im[9]])
    expect([variables.get("theta_deg").real(2), variables.get("phi_deg").real(1)]).toEqual([60, 90])
    expect(bytes.toString("latin1").replaceAll("\0", "")).toContain('{"source":"h\\u00f6rn.csv"}')
  })

  it("keeps what is valid and the error bound, at the frequencies that have them", async () => {
    const bytes = await bytesOf(`marked.${extension}`, sweep)
    const [plain, marked] = await run(patternsIn(bytes))
    expect([plain.validAngle, plain.errorBound]).toEqual([undefined, undefined])
    expect(marked).toMatchObject(marks)
    expect(await run(descriptionOf(bytes))).toMatchObject({ kind: "pattern", format: extension, rows: 24 })
    await expectRefusal(scansIn(bytes), "InvalidFile", /far-field pattern, not a near-field scan/)
  })

  it("needs one grid for a sweep", () =>
    expectRefusal(
      writeFarField(path(`two.${extension}`), [sweep[0], dipole(grid([0, 30, 30], [0, 0, 1]))]),
      "InvalidSetting",
      /same directions at every frequency/
    ))

  it("is not mistaken for a scan's file", () =>
    expectRefusal(patternsIn(fixture(`sweep.${extension}`)), "InvalidFile", /near field, not a far-field pattern/))
})

it("arrays past the limit are refused as they come", async () => {
  const wide = dipole(grid([0, 9, 1], [0, 9, 1]))
  // A gigabyte is too much for a test, so the limit is lowered to just over the room that is kept spare.
  const { heldBytes } = LIMITS
  LIMITS.heldBytes = 2 ** 24 + 5000
  try {
    await expectRefusal(writeFarField(path("large.npz"), [wide, wide]), "TooLarge", /\.npz file: .* past the limit/)
  } finally {
    LIMITS.heldBytes = heldBytes
  }
})

describe("another program's arrays", () => {
  const kept = async (field, change = (members) => members) => {
    const members = unzipSync(await bytesOf("own.npz", field))
    const names = ["frequency_hz", "theta_deg", "phi_deg", "etheta", "ephi"].map((name) => `${name}.npy`)
    return zipSync(change(Object.fromEntries(names.map((name) => [name, members[name]]))))
  }

  it("are read when they have our names", async () =>
    expectDipole((await run(patternsIn(await kept(sweep[1]))))[0], SOURCE, 1e-12))

  it.each([
    [/do not show which axis is which/, dipole(grid([0, 20, 10], [0, 180, 90]))],
    [/has no phi_deg, but "frequency_hz"/, sweep[0], (all) => Object.fromEntries(Object.entries(all).toSpliced(2, 1))],
    [
      /shape 3 × 4, where its axes give 4 × 3/,
      sweep[0],
      (all) => ({ ...all, "phi_deg.npy": all["theta_deg.npy"], "theta_deg.npy": all["phi_deg.npy"] })
    ],
    [/version 10000000000/, sweep[0], (all) => ({ ...all, "nearfar_far_field.npy": all["frequency_hz.npy"] })]
  ])("are refused with %s", async (message, field, change) =>
    expectRefusal(patternsIn(await kept(field, change)), "InvalidFile", message)
  )
})
