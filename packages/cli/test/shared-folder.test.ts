import { cpSync, existsSync, readFileSync, readdirSync, rmSync, utimesSync } from "node:fs"
import { beforeAll, expect, test } from "vitest"
import { COARSE, SMALL, ended, until, workspace } from "./support.ts"

const { at, ok, read, refused, start, table, write } = workspace()
const BATCH = `transform scans ${COARSE} --jobs 1`

beforeAll(() => {
  for (const beam of [0, 15]) ok(`simulate --out beam${beam}.csv ${SMALL} --steer ${beam}`)
  for (const name of ["a", "b"]) write(`scans/${name}.csv`, read("beam0.csv"))
  // Holds a run inside its first file until the file "go" is there.
  write(
    "hold.mjs",
    `import { existsSync, writeFileSync } from "node:fs"
     export default { step: { hold: { async before(scan) {
       writeFileSync("held", "")
       while (!existsSync("go")) await new Promise((resolve) => setTimeout(resolve, 20))
       return scan
     } } } }`
  )
})

async function heldRun(flags) {
  for (const name of ["held", "go"]) rmSync(at(name), { force: true })
  const child = start(`${BATCH} ${flags} --plugin ./hold.mjs --step hold`)
  const end = ended(child)
  await until(() => existsSync(at("held")) || child.exitCode !== null)
  return { end }
}

async function waitingRun(flags) {
  const child = start(`${BATCH} ${flags}`)
  const end = ended(child)
  let notes = ""
  child.stderr.on("data", (text) => (notes += text))
  await until(() => notes !== "" || child.exitCode !== null)
  expect(notes).toMatch(/^Waiting for another run/)
  return { end }
}

test("a second run waits for the first, but another shard of the same batch does not", async () => {
  const first = await heldRun("--out-dir both --shard 1/2")
  expect(ok(`${BATCH} --out-dir both --shard 2/2`).stderr).not.toContain("Waiting")
  const second = await waitingRun("--out-dir both")
  expect(existsSync(at("both/a.far.csv"))).toBe(false)
  write("go", "")
  expect([await first.end, await second.end]).toMatchObject([{ status: 0 }, { status: 0 }])
  expect(read("both/a.far.csv")).not.toContain("hold")
  expect(readdirSync(at("both/.nearfar"))).toEqual(["a.json", "b.json"])
})

test("another machine's claim holds until it is no longer renewed", async () => {
  const claim = "far/.nearfar/run.1-of-1.0.elsewhere.1.lock"
  write(claim, "process 1 on another machine")
  const { end } = await waitingRun("--out-dir far --shard 3/3")
  utimesSync(at(claim), new Date(Date.now() - 70_000), new Date(Date.now() - 70_000))
  expect(await end).toMatchObject({ status: 0 })
})

test("a run that has lost its claim writes nothing more", async () => {
  const { end } = await heldRun("--out-dir lost")
  for (const name of readdirSync(at("lost/.nearfar"))) if (name.endsWith(".lock")) rmSync(at(`lost/.nearfar/${name}`))
  write("go", "")
  expect(await end).toMatchObject({ status: 1 })
  expect(readdirSync(at("lost"))).toEqual([".nearfar"])
})

test("merge names a stale shard, even where the scans cannot be reached", () => {
  const shard = (part) => ok(`${BATCH} --out-dir parts --shard ${part}/2`)
  const mergeAway = () => (cpSync(at("parts"), at("away/parts"), { recursive: true }), "merge away/parts")
  shard(1)
  shard(2)
  for (const name of ["a", "b"]) write(`scans/${name}.csv`, read("beam15.csv"))
  refused("merge parts", 1, /these are stale: 1, 2\./)
  shard(1)
  for (const line of ["merge parts", mergeAway()]) refused(line, 1, /Shard 2 of 2 is stale: scans.b\.csv.*--shard 2\/2/)
  shard(2)
  for (const line of ["merge parts", mergeAway()]) ok(line)
  for (const row of table("parts/summary.csv")) expect(row.beam_theta_deg).toBeGreaterThan(13)
})

test("a shard of the first release still opens, with a warning", () => {
  write("old/shard-1-of-1.json", readFileSync(new URL("released-shard.txt", import.meta.url)))
  expect(ok("merge old").stderr).toContain("earlier release")
  expect(table("old/summary.csv")).toMatchObject([{ file: "a.csv", status: "ok", frequency_hz: 10e9 }])
})
