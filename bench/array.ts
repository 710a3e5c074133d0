// The feeds of a 4,096-element array. `prepare FILE` writes its scan, and `measure FILE` prints a row of the table.
import * as Effect from "effect/Effect"
import { Pipeline, deg, degrees, elementFeeds, ludwig3, metres, nearToFar, readScan, writeScan } from "../src/index.ts"
import { feedsSection } from "../src/report.ts"
import { simulateScan } from "../src/synthetic.ts"
import { ANTENNA, FEEDS, LAYOUT, WAVELENGTH, isDead, isReversed } from "./array-case.ts"

const [task, file] = process.argv.slice(2)

const prepare = Effect.gen(function* () {
  const layout = { kind: "grid", radius: metres(30 * WAVELENGTH) } as const
  const scan = yield* simulateScan({
    antenna: ANTENNA,
    distance: metres(5 * WAVELENGTH),
    layout,
    noise: { gaussianDb: -60 }
  })
  yield* writeScan(file, [scan])
  return scan.v1?.re.length.toLocaleString("en")
})

const measure = Effect.gen(function* () {
  const seconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6
  const result = yield* nearToFar(yield* readScan(file), { theta: degrees(0, 0, 1), phi: degrees(0, 0, 1) })
  const transformed = seconds()
  const feeds = yield* elementFeeds(result, {
    layout: LAYOUT,
    element: { model: "huygens", polarisation: ludwig3(deg(90)) }
  })
  const fitted = seconds()
  feedsSection(feeds)
  const { elements } = feeds
  const errors = elements.map(({ re, im }, n) => Math.hypot(re - FEEDS.re[n], im - FEEDS.im[n]))
  const misjudged = elements.filter(
    ({ status }, n) => (status === "dead") !== isDead(n) || (status === "reversed") !== isReversed(n)
  )
  return [
    ...[transformed, fitted - transformed, seconds() - fitted].map((time) => time.toFixed(1)),
    (process.resourceUsage().maxRSS / 1024).toFixed(0),
    (20 * Math.log10(Math.hypot(...errors) / Math.hypot(...FEEDS.re, ...FEEDS.im))).toFixed(1),
    `${((100 * errors.filter((error, n) => error <= elements[n].uncertainty).length) / errors.length).toFixed(1)}%`,
    misjudged.length
  ].join(" | ")
}).pipe(Effect.provide(Pipeline.layer()))

console.log(await (task === "prepare" ? Effect.runPromise(prepare) : Effect.runPromise(measure)))
