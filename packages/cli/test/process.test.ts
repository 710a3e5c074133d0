import { spawnSync } from "node:child_process"
import { chmodSync, existsSync, readdirSync, statSync } from "node:fs"
import { dirname } from "node:path"
import { beforeAll, expect, test } from "vitest"
import { COARSE, COMMAND, SMALL, workspace } from "./support.ts"

const { at, ok, read, refused, write } = workspace()

beforeAll(() => ok(`simulate --out scan.csv ${SMALL}`))

test("an output named - is all that goes to standard output", () => {
  ok(`transform scan.csv ${COARSE} --out far.csv`)
  write("jobs/pipe.yaml", 'out: "-"\n')
  const piped = ok(`transform scan.csv ${COARSE} --job jobs/pipe.yaml`)
  expect(piped.stdout).toBe(read("far.csv"))
  expect(piped.stderr).toMatch(/^Verdict: .*Wrote standard output\n/s)
  ok("convert far.csv far.ffe")
  expect(ok("convert far.csv - --out-format ffe").stdout).toBe(read("far.ffe"))
  expect(ok(`simulate --out - --exact exact.csv ${SMALL}`).stdout).toBe(read("scan.csv"))
  refused("transform scan.csv --out - --json", 2, /--json needs standard output/)
  expect(existsSync(at("-"))).toBe(false)
})

test.skipIf(process.platform === "win32")("compiled code is kept in the user's own cache folder, or nowhere", () => {
  function cachedAfterRun(home) {
    const env = { ...process.env, XDG_CACHE_HOME: at(home), NODE_DISABLE_COMPILE_CACHE: "" }
    expect(spawnSync(process.execPath, [COMMAND, "transform", at("scan.csv")], { env }).status).toBe(0)
    return readdirSync(at(`${home}/nearfar`)).map((name) =>
      Object.assign(statSync(at(`${home}/nearfar/${name}`)), { name })
    )
  }
  const [first] = cachedAfterRun("own")
  expect(first.name).toMatch(/^\d+\.\d+\.\d+-[\da-f]{24}-.+\.cache$/)
  expect(first.mode & 0o777).toBe(0o600)
  // A cache that is used is left as it is, and one that others could write is made anew.
  expect(cachedAfterRun("own")).toMatchObject([{ ino: first.ino }])
  chmodSync(at(`own/nearfar/${first.name}`), 0o666)
  expect(cachedAfterRun("own")[0].mode & 0o777).toBe(0o600)
  write("shared/nearfar/other", "")
  chmodSync(at("shared/nearfar"), 0o777)
  expect(cachedAfterRun("shared")).toMatchObject([{ name: "other" }])
  expect(readdirSync(dirname(COMMAND)).filter((name) => !/\.js(on)?$/.test(name))).toEqual([])
})
