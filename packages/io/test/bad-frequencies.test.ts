import * as Effect from "effect/Effect"
import { describe, expect, it } from "vitest"
import { decodeReadOptions } from "../src/index.ts"
import { descriptionOf, expectField, expectRefusal, patternsIn, run, scanIn, scansIn, sweepIn } from "./helpers.ts"
import { EFE, LONG, NFD, PLANAR_GRD, WIDE, WIDE_FLAGS } from "./samples.ts"

describe.each([undefined, 1])("a sweep with a bad 9 GHz, keeping %s values,", (keptValues) => {
  const IN_MM = { "length-unit": "mm", distance: "100mm" }
  it.each([
    ["NaN in a long table", LONG.replace("-10,0.7,", "-10,NaN,"), {}, /line 4: Column "v1_re" holds "NaN"/],
    ["a dropout", LONG.replace(/(9000000000,-30,-10),.*/, "$1,,,,"), {}, /line 4: Column "v1_re" is empty/],
    ["a wide table", WIDE.replace("0, 0.7,", "0, ERR,"), WIDE_FLAGS, /line 5: .*"ERR"/, ["v1"]],
    ["HFSS", NFD.replace(", 0.7,", ", Nan,"), {}, /line 4: .*"Nan"/],
    ["FEKO", EFE.replace("7.000000000000e-1", "NaN"), {}, /line 13: .*"NaN"/],
    ["TICRA", PLANAR_GRD.replace("7.000000000000e-1", "NaN"), IN_MM, /line 13: .*"NaN"/]
  ])("still gives 10 GHz: %s", async (_, content, flags, cause, channels) => {
    const sweep = await run(sweepIn(content, flags, { keptValues }))
    expect(sweep.frequencies).toEqual([9e9, 1e10])
    await expectRefusal(sweep.scanAt(0), "InvalidFile", cause)
    const expected = { n: 1, channels, tolerance: 1e-11 }
    expectField(await run(sweep.scanAt(1)), expected)
    expectField(await scanIn(content, { ...flags, frequency: "10GHz" }, { keptValues }), expected)
    expect((await run(descriptionOf(content, flags, { keptValues }))).badFrequencies).toEqual([
      { frequency: 9e9, cause: expect.stringMatching(cause) }
    ])
  })
})

it("describeFile names a frequency that is all zero, and none in a sound sweep", async () => {
  const dead = LONG.replace(/^(9000000000,[^,]*,[^,]*),.*/gm, "$1,0,0,0,0")
  expect((await run(descriptionOf(dead))).badFrequencies).toEqual([{ frequency: 9e9, cause: "Every value is zero." }])
  expect((await run(descriptionOf(LONG))).badFrequencies).toBeUndefined()
})

it.each([
  ["a row has lost its frequency", LONG.replace("9000000000,", "NaN,"), {}, /"frequency_hz" holds "NaN"/],
  ["every frequency is bad", LONG.replaceAll(",-30,-10,", ",-30,?,"), {}, /line 3: /],
  ["a wide row has lost its position", WIDE.replace("2 , -10", "2 , ?"), WIDE_FLAGS, /line 6: /],
  ["it is cut short", LONG.slice(0, -12), {}, /cut short/]
])("a sweep is refused whole when %s", (_, content, flags, cause) =>
  expectRefusal(sweepIn(content, flags), "InvalidFile", cause)
)

it("a pattern's bad frequency is never dropped", () => {
  const pattern = "f_ghz,theta_deg,phi_deg,etheta_re,etheta_im,ephi_re,ephi_im\n1,0,0,1,2,3,4\n2,0,0,NaN,2,3,4\n"
  return expectRefusal(patternsIn(pattern), "InvalidFile", /line 3/)
})

describe("--frequency", () => {
  const SWEEP = `# distance: 1 m\nf_ghz,x_m,y_m,re,im\n${[5, 4, 3, 2, 1].map((f) => `${f},0,0,${f},0\n`).join("")}`
  it.each([
    ["2GHz:4GHz", [2, 3, 4]],
    ["1.5GHz..3.5GHz", [2, 3]],
    ["5GHz,1000MHz,5GHz", [1, 5]],
    ["1GHz:5GHz:2GHz", [1, 3, 5]],
    ["1GHz,4GHz:9GHz", [1, 4, 5]]
  ])("picks %s", async (frequency, expected) => {
    const scans = await run(scansIn(SWEEP, { frequency }))
    expect(scans.map((scan) => [scan.frequency / 1e9, scan.v1.re[0]])).toEqual(expected.map((f) => [f, f]))
  })

  it("refuses what the file lacks, and a falling band", async () => {
    await expectRefusal(
      scansIn(SWEEP, { frequency: "1GHz,2.5GHz" }),
      "InvalidSetting",
      /nothing at --frequency 2.5 GHz/
    )
    await expectRefusal(scansIn(SWEEP, { frequency: "6GHz:7GHz" }), "InvalidSetting", /6 GHz to 7 GHz/)
    await expectRefusal(Effect.asVoid(decodeReadOptions({ frequency: "4GHz:2GHz" })), "InvalidSetting", /rising band/)
  })
})
