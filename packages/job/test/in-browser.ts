// Bundled for a browser by browser.test.ts: the jobs that a page would run, on files in memory.
import { Progress } from "@nearfar/geometry"
import { memoryFileSystem } from "@nearfar/io"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import { compareJob } from "../src/jobs/compare.ts"
import { convertJob } from "../src/jobs/convert.ts"
import { hologramJob } from "../src/jobs/hologram.ts"
import { inspectJob } from "../src/jobs/inspect.ts"
import { planJob } from "../src/jobs/plan.ts"
import { transform } from "../src/jobs/promises.ts"
import { simulateJob } from "../src/jobs/simulate.ts"
import { transformJob } from "../src/jobs/transform.ts"
import { problemOf } from "../src/problems.ts"

async function runJobs() {
  const files = memoryFileSystem({ "bare.csv": "x_mm,y_mm,v1_re,v1_im\n0,0,1,0\n" })
  const stages = new Set()
  const run = (job, inputs, given) =>
    Effect.runPromise(
      Effect.scoped(job.run({ inputs, given })).pipe(
        Effect.provideService(FileSystem, files),
        Effect.provideService(Progress, (stage) => void stages.add(stage))
      )
    )
  const grid = { theta: "0:40:10", phi: "0:270:90" }
  await run(simulateJob, [], {
    out: "scan.csv",
    radius: "1.5lambda",
    distance: "3lambda",
    "valid-angle": "75",
    ...grid
  })
  const [{ inspection }] = await run(inspectJob, ["scan.csv"], {})
  const { entries } = await run(transformJob, ["scan.csv"], { ...grid, out: "far.csv", report: "report.html" })
  await run(convertJob, ["far.csv", "far.cut"], {})
  const { results } = await run(compareJob, ["scan.exact.csv", "far.cut"], { align: "none" })
  const { written } = await run(hologramJob, ["scan.csv"], { plot: "aperture.svg" })
  const { plan } = await run(planJob, [], { frequency: "10GHz", distance: "90mm", "aut-radius": "45mm" })
  const { figures } = await transform(new File([await Effect.runPromise(files.readFile("scan.csv"))], "dropped.csv"))
  return {
    layout: inspection.scan.layout,
    errorDb: results[0].errorLevelDb,
    directivities: [entries[0].directivityDbi, figures.directivityDbi],
    dropped: figures.file,
    report: (await Effect.runPromise(files.readFileString("report.html"))).slice(0, 15),
    written,
    planned: plan.samples,
    stages: stages.size,
    problem: await run(transformJob, ["bare.csv"], { frequency: "10GHz" }).catch(problemOf)
  }
}

runJobs().then(postMessage, (error) => postMessage({ failure: String(error?.stack ?? error) }))
