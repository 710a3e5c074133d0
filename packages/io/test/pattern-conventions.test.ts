import { FREE_SPACE_OHMS, deg } from "@nearfar/geometry"
import { describe, expect, it } from "vitest"
import { SOURCE, expectDipole } from "./dipole.ts"
import { descriptionOf, expectClose, expectRefusal, patternsIn, run, scanIn, scansIn } from "./helpers.ts"
import { cstText, partsAt, steps } from "./pattern-samples.ts"

const TUNED = { frequency: "1GHz" }
const ISOTROPIC_VOLTS = Math.sqrt(FREE_SPACE_OHMS / (2 * Math.PI))

async function expectSource(content, tolerance) {
  const [field] = await run(patternsIn(content, TUNED))
  expectDipole(field, SOURCE, tolerance)
  expect(field.warnings).toBeUndefined()
}

describe("GRASP's θ and φ components", () => {
  const line = (parts) => `${parts.map((part) => part / ISOTROPIC_VOLTS).join(" ")}\n`
  /** In the basis of the true direction. `onPole` gives the φ whose basis a pole's row has. */
  const rowAt = (theta, phi, onPole) =>
    line(
      theta % 180 === 0
        ? partsAt(theta, onPole(phi, theta))
        : Math.sin(deg(theta)) < 0
          ? partsAt(-theta, phi + 180)
          : partsAt(theta, phi)
    )
  const grd = (theta, phi, onPole) =>
    `++++\n1\n1 1 2 7\n0 0\n${phi[0]} ${theta[0]} ${phi.at(-1)} ${theta.at(-1)}\n${phi.length} ${theta.length} 0\n` +
    theta.flatMap((t) => phi.map((p) => rowAt(t, p, onPole))).join("")
  const POLES = [
    ["that of φ = 0", () => 0],
    ["the row's own", (phi) => phi],
    ["either", (phi) => (phi % 90 === 0 ? phi : 0)],
    ["the opposite of its own, past the pole", (phi, theta) => (theta === 0 || theta === 180 ? 0 : phi + 180)]
  ]

  it.each(POLES)("a grid of any range is read when a pole's basis is %s", async (_, onPole) => {
    await expectSource(grd(steps(0, 180, 15), steps(0, 360, 30), onPole), 1e-12)
    await expectSource(grd(steps(-180, 180, 15), steps(-90, 90, 30), onPole), 1e-12)
    await expectSource(grd(steps(0, 360, 15), steps(15, 165, 30), onPole), 1e-12)
    await expectSource(grd(steps(-30, 30, 15), [120], onPole), 1e-12)
  })

  it.each(POLES)("conical cuts are read when it is %s", (_, onPole) => {
    const cut = (t) =>
      `Field data in cuts\n0 30 13 ${t} 1 2 2\n${steps(0, 360, 30)
        .map((p) => rowAt(t, p, onPole))
        .join("")}`
    return expectSource([-20, 0, 20, 180].map(cut).join(""), 1e-12)
  })

  const polar = (row) =>
    [0, 60, 120]
      .map(
        (p) =>
          `Field data in cuts\n-180 10 37 ${p} 1 1 2\n${steps(-180, 180, 10)
            .map((t) => row(t, p))
            .join("")}`
      )
      .join("")

  it("polar cuts go on through the pole as they are", () =>
    expectSource(
      polar((t, p) => line(partsAt(t, p))),
      1e-12
    ))

  it("a file in another convention is warned of, on reading and on describing", async () => {
    const content = polar((t, p) => rowAt(t, p, () => 0))
    for (const { warnings } of [(await run(patternsIn(content, TUNED)))[0], await run(descriptionOf(content))])
      expect(warnings.map(({ code }) => code)).toEqual(["pattern-many-valued", "pattern-jump"])
  })

  it("the middle of a plane's circular cuts is one vector too", async () => {
    const rows = (rho) =>
      steps(0, 270, 90).map((p) => (rho === 0 ? "1 0 0 0 0 0\n" : `${Math.cos(deg(p))} 0 ${-Math.sin(deg(p))} 0 0 0\n`))
    const cuts = [0, 10].map((rho) => `Field data in cuts\n0 90 4 ${rho} 1 2 3\n${rows(rho).join("")}`).join("")
    const { v1, v2 } = await scanIn(cuts, { ...TUNED, "length-unit": "mm", distance: "100mm" })
    expectClose([...v1.re, ...v2.re], [...v1.re.map(() => 1), ...v2.re.map(() => 0)])
  })
})

describe("CST's far-field text", () => {
  const RANGES = [
    [steps(0, 180, 15), steps(0, 345, 15)],
    [steps(0, 180, 15), steps(-180, 165, 15)],
    [steps(0, 345, 15), steps(0, 180, 15)],
    [steps(-180, 165, 15), steps(-90, 90, 15)]
  ]

  it.each([
    ["spherical", false],
    ["spherical", true],
    ["ludwig", false],
    ["ludwig", true]
  ])("in %s axes, circular %s, is read in each range of angles", async (axes, circular) => {
    for (const [theta, phi] of RANGES) await expectSource(cstText({ axes, circular, theta, phi }), 2e-3)
  })

  const gain = (volts) => (volts / ISOTROPIC_VOLTS) ** 2
  it.each([
    ["E   ", "V/m   ", (volts) => volts],
    ["E   ", "mV/m  ", (volts) => 1000 * volts],
    ["E   ", "dB(V/m)", (volts) => 20 * Math.log10(volts)],
    ["Gain", "      ", gain],
    ["Grlz", "dB    ", (volts) => 10 * Math.log10(gain(volts))],
    ["P   ", "W/m2  ", (volts) => volts ** 2 / (2 * FREE_SPACE_OHMS)]
  ])("a level of %s in %s comes out in volts", (quantity, unit, level) =>
    expectSource(cstText({ quantity, unit, level }), 3e-3)
  )

  it("directivity that does not average 1 is warned of", async () => {
    const moment = Math.hypot(...SOURCE.re, ...SOURCE.im)
    const codesAt = async (peak) => {
      const content = cstText({
        quantity: "Dir.",
        unit: "",
        level: (volts) => peak * (volts / moment) ** 2,
        theta: RANGES[3][0],
        phi: RANGES[3][1]
      })
      return (await run(patternsIn(content, TUNED)))[0].warnings?.map(({ code }) => code)
    }
    expect([await codesAt(1.5), await codesAt(1)]).toEqual([undefined, ["pattern-level"]])
  })

  it.each([
    [/line \d+: .*makes the levels powers/, cstText({ quantity: "Dir.", unit: "" })],
    [/makes the levels amplitudes/, cstText({ level: (volts) => volts ** 2 })],
    [/makes the levels decibels/, cstText({ unit: "dBV" })],
    [/"Abs\(H\)\[A\/m\]", which does not give the electric field/, cstText({ quantity: "H", unit: "A/m" })],
    [/slant angle/, cstText().replaceAll("(Theta)", "(Cross)").replaceAll("(Phi  )", "(Copol)")],
    [/axes are "Elev.\[deg.\]"/, cstText().replace("Theta [", "Elev. [").replace("Phi   [", "Azim. [")],
    [/Left and Right/, cstText({ circular: true, theta: steps(10, 50, 10) })],
    [/second pattern/, cstText() + cstText()]
  ])("is refused with %s", (message, content) => expectRefusal(patternsIn(content, TUNED), "InvalidFile", message))

  it("is not taken for a scan", () => expectRefusal(scansIn(cstText(), TUNED), "InvalidFile", /far-field pattern, not/))
})
