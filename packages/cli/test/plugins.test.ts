import { beforeAll, expect, test } from "vitest"
import { COARSE, SMALL, errorDb, workspace } from "./support.ts"

const { json, ok, read, refused, run, table, write } = workspace()

/** The plugins load the workspace's own Effect and library, which are not the copies inside the command. */
const imports = (...lines) =>
  lines.map(([names, from]) => `import ${names} from "${import.meta.resolve(from)}"\n`).join("")
const LAYERS = imports(
  ["* as Effect", "effect/Effect"],
  ["* as Layer", "effect/Layer"],
  ["{ Recovery }", "@nearfar/recovery"]
)

const SCALING = `${LAYERS}import { times } from "./times.js"
export default { recovery: { scaled: { description: "banded, and then a gain", options: { gain: 1 }, layer: ({ gain }) =>
  Layer.effect(Recovery, Effect.map(Recovery, (banded) => ({
    name: "scaled",
    plan: (problem) => Effect.map(banded.plan(problem), (plan) => ({
      apply: (voltages) => Effect.map(plan.apply(voltages), ({ samples }) =>
        ({ samples: { ...samples, vx: times(samples.vx, gain), vy: times(samples.vy, gain) } }))
    }))
  }))).pipe(Layer.provide(Recovery.banded()))
} } }`

const EVERY_SERVICE = `${imports(
  ["{ SourceModel }", "@nearfar/geometry"],
  ["{ Probe }", "@nearfar/probe"],
  ["{ Interpolator }", "@nearfar/sampling"],
  ["{ Transform }", "@nearfar/transform"]
)}export default {
  transform: { classic: Transform.fft() },
  sourceModel: { bowl: SourceModel.doubleBowl() },
  interpolator: { wide: Interpolator.knab({ radialHalfWidth: 12 }) },
  probe: { dipole: Probe.firstOrder({ e: Math.cos, h: () => 1, description: "my dipole" }) }
}`

const FORMATS = `export default {
  scanReader: { "json-grid": {
    recognises: (file) => file.path.endsWith(".json"),
    async read(file) {
      const rows = JSON.parse((await import("node:fs")).readFileSync(file.path, "utf8"))
      const column = (name, scale = 1) => Float64Array.from(rows, (row) => row[name] * scale)
      const [v1, v2] = ["v1", "v2"].map((name) => ({ re: column(name + "_re"), im: column(name + "_im") }))
      return { samplesAt: () => ({ kind: "cartesian", first: column("x_mm", 1e-3), second: column("y_mm", 1e-3), v1, v2 }) }
    }
  } },
  patternWriter: { axis: { extensions: [".axis"], start: () => ({ print: (field) => [String(field.ePhi.re[0])] }) } }
}`

const times = (factor) => `export const times = ({ re, im }, gain) =>
  ({ re: re.map((value) => value * gain * ${factor}), im: im.map((value) => value * gain * ${factor}) })`

beforeAll(() => {
  ok(`simulate --out scan.csv ${SMALL}`)
  write("package.json", '{ "type": "module" }')
  write("mine.js", SCALING)
  write("times.js", times(1))
  write("node_modules/nearfar-all/package.json", '{ "type": "module", "exports": { "import": "./all.js" } }')
  write("node_modules/nearfar-all/all.js", EVERY_SERVICE)
  write("formats.js", FORMATS)
})

test("a layer takes options, and is listed with them", () => {
  const peakOf = (recovery) =>
    json(`transform scan.csv --plugin ./mine.js --recovery "${recovery}"`).results[0].peak.field
  expect(peakOf("scaled gain=2") / peakOf("banded")).toBeCloseTo(2, 9)
  expect(ok("plugins --plugin mine.js").stdout).toMatch(
    /scaled +banded, and then a gain \(from mine.js\)\n +gain=NUMBER +1 by/
  )
  refused('transform scan.csv --plugin ./mine.js --recovery "scaled gian=2"', 2, /mine.js.*Did you mean gain/)
})

test("a package in the working directory can replace every other stage", () => {
  const flags = "--plugin nearfar-all --method classic --source-model bowl --interpolator wide --probe dipole"
  expect(json(`transform scan.csv ${flags} ${COARSE} --out far.csv`).results[0]).toMatchObject({
    method: "classic",
    probe: "my dipole"
  })
  expect(errorDb(table("scan.exact.csv"), table("far.csv"))).toBeLessThan(-40)
})

test("a plugin reads scans and writes patterns", () => {
  ok(`simulate --out grid.csv ${SMALL} --layout grid --valid-angle 60`)
  write("grid.json", JSON.stringify(table("grid.csv")))
  ok(
    "transform grid.json --plugin ./formats.js --frequency 10GHz --distance 89.9377mm --aut-radius 52mm --out far.axis"
  )
  expect(Number(read("far.axis")) / table("grid.exact.csv")[0].ephi_re).toBeCloseTo(1, 2)
})

test("workers load it, and a change to a file that it imports redoes the batch", () => {
  const line = `transform scan.csv ${COARSE} --plugin ./mine.js --recovery scaled --out-dir results`
  const peak = () => json(line).results[0].peak.field
  const before = peak()
  write("times.js", times(3))
  expect(peak() / before).toBeCloseTo(3, 9)
  write("times.js", times(1))
})

test("a study varies its option, in shards that merge without it", () => {
  const line =
    "study --radius 1.5lambda --plugin ./mine.js --recovery scaled --vary scaled.gain=1,1.1 --trials 1 --jobs 1"
  for (const part of ["1/2", "2/2"]) ok(`${line} --out-dir study --shard ${part}`)
  const [{ rows, columns }] = json("merge study").tables
  const [unscaled, scaled] = rows.map((row) => row[columns.indexOf("worst error (dB)")])
  expect(unscaled).toBeLessThan(-40)
  expect(scaled).toBeCloseTo(-20, 0)
  const untimed = (each) => each.map((row) => row.toSpliced(columns.indexOf("time (s)"), 1))
  expect(untimed(json(line).tables[0].rows)).toEqual(untimed(rows))
  expect(read("study/error.svg")).toContain("scaled.gain")
})

const recovery = (entry) => `${LAYERS}export default { recovery: { bad: ${entry} } }`

test.each([
  ["export default {", 2, /has a syntax error/],
  ["throw new Error('no licence')", 2, /does not load: no licence/],
  ["export const recovery = {}", 2, /default export/],
  ["export default { recovry: {} }", 2, /Did you mean recovery/],
  ["export default { recovery: { bad: 5 } }", 2, /neither a Layer/],
  ["export default { recovery: { svd: { layer() {} } } }", 2, /clashes/],
  ["export default { recovery: { bad: { layer() { throw new Error('boom') } } } }", 2, /cannot be built: boom/],
  [recovery("Layer.empty"), 2, /does not give the service/],
  [
    recovery("Layer.succeed(Recovery, { plan: () => Effect.die(new TypeError('oops')) })"),
    1,
    /"bad" that failed: oops/
  ],
  [
    recovery("Layer.succeed(Recovery, { plan: () => Effect.succeed({ apply: () => Effect.succeed({}) }) })"),
    1,
    /Unexpected/
  ]
])("a broken plugin is named (%#)", (source, status, message) => {
  write("broken.js", source)
  refused(
    "transform scan.csv --plugin ./broken.js --recovery bad",
    status,
    new RegExp(`(?=.*plugin ./broken.js).*${message.source}`)
  )
})

test("a missing plugin is named, and one that ends its thread fails only its file", () => {
  refused("plugins --plugin ./absent.js", 2, /plugin .\/absent.js cannot be found/)
  refused("plugins --plugin nearfar-absent", 2, /plugin nearfar-absent cannot be found/)
  write(
    "exits.js",
    'export default { scanReader: { exits: { recognises: ({ path }) => path === "a.csv" && process.exit(3), read() {} } } }'
  )
  write("a.csv", read("scan.csv"))
  const { status, stdout, stderr } = run("transform a.csv scan.csv --plugin ./exits.js --jobs 1")
  expect([status, stdout.match(/^\d+ files:.*/m)[0]]).toEqual([1, "2 files: 1 transformed, 1 failed"])
  expect(stderr).toMatch(/^error: a.csv: A worker thread stopped/)
})
