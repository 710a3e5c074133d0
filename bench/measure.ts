// Times one case in a process of its own, so that its peak memory is its own. The scan is already on disk.
import * as Effect from "effect/Effect"
import { Pipeline, degrees, figuresOfMerit, planNearToFar, readScan, writeFarField } from "../src/index.ts"
import { type BenchCase, METHODS } from "./cases.ts"

const [method, file, out] = process.argv.slice(2)
const directions = { theta: degrees(0, 60, 1), phi: degrees(0, 345, 15) }
const seconds: number[] = []

const timed = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.suspend(() => {
    const started = performance.now()
    return Effect.tap(effect, () => Effect.sync(() => seconds.push((performance.now() - started) / 1000)))
  })

const program = Effect.gen(function* () {
  const scan = yield* timed(readScan(file))
  const plan = yield* timed(planNearToFar(scan))
  const result = yield* timed(plan.apply(scan, directions))
  yield* timed(Effect.sync(() => figuresOfMerit(result.pattern)))
  yield* timed(writeFarField(out, [result.farField]))
  const megabytes = (process.resourceUsage().maxRSS / 1024).toFixed(0)
  // Another data set that is as hard: the same readings, a quarter of a turn later.
  const [v1, v2] = [scan.v1, scan.v2].map((own) => own && { re: own.im.map((part) => -part), im: own.re })
  yield* timed(plan.apply({ ...scan, v1, v2 }, directions))
  const [read, planned, applied, ...rest] = seconds.map((time) => time.toFixed(2))
  const total = `**${(seconds[1] + seconds[2]).toFixed(2)}**`
  const codes = result.warnings.map(({ code }) => code).join(", ")
  return [result.diagnostics.solver ?? "", total, megabytes, read, planned, applied, ...rest, codes].join(" | ")
}).pipe(
  Effect.provide(Pipeline.layer(METHODS[method as BenchCase["method"]])),
  Effect.catch((error) => Effect.succeed(`refused: ${error._tag}`))
)

console.log(await Effect.runPromise(program))
