import * as Schema from "effect/Schema"
import { expect, test } from "vitest"
import { transformJob } from "../src/jobs/transform.ts"
import { filesNamedBy } from "../src/settings/groups/index.ts"
import { settingsSchema } from "../src/jobs/schema.ts"

const schema = settingsSchema(transformJob.settings)
const described = (name) => Schema.resolveAnnotations(schema.fields[name].schema)

test("the Schema says what a form needs of every setting", () => {
  const names = Object.keys(schema.fields)
  for (const name of names) expect(described(name), name).toMatchObject({ title: /\w/, description: /\w/, group: /\w/ })
  expect(described("distance")).toMatchObject({ title: "Distance", unit: "length", common: true })
  expect(described("aut-radius")).toMatchObject({ title: "Antenna's radius", unit: "length" })
  expect(described("probe-frame").choices).toEqual(["fixed", "polar", "arm"])
  expect(described("length-unit").choices).toContain("mm")
  expect(described("damping")).toMatchObject({ unit: "dB", common: false })
  expect(described("standard").isInputFile).toBe(true)
  expect(names.filter((name) => described(name).common).length).toBeLessThanOrEqual(15)
})

test("no two groups have a setting of one name", () => {
  const names = Object.values(transformJob.settings).flatMap(Object.keys)
  expect(names).toEqual([...new Set(names)])
})

test("the Schema turns a job file's values into the text of flags, and refuses wrong ones", () => {
  const decode = Schema.decodeUnknownSync(schema)
  expect(decode({ phi: [0, 90], damping: -60, "error-bars": true, step: "gate" })).toEqual({
    phi: "0,90",
    damping: "-60",
    "error-bars": true,
    step: ["gate"]
  })
  for (const wrong of [{ phi: { from: 0 } }, { damping: "much" }, { "error-bars": 1 }])
    expect(() => decode(wrong)).toThrow(/must be/)
})

test("every file that the settings read is known, so that none is overwritten", () => {
  const given = {
    probe: "tabulated file=p.csv",
    standard: "s.csv",
    "second-channel": "c.csv",
    plugin: ["m.mjs"],
    out: "o.csv"
  }
  expect(filesNamedBy(given).sort()).toEqual(["c.csv", "m.mjs", "p.csv", "s.csv"])
})
