import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { degrees, toDegrees } from "../packages/geometry/src/index.ts"
import { figuresOfMerit } from "../packages/pattern/src/index.ts"
import { Pipeline, nearToFar } from "../packages/pipeline/src/index.ts"
import { renderReport, reportSection } from "../packages/report/src/index.ts"
import { paperCase, simulateScan } from "../packages/synthetic/src/index.ts"

test("the paper's case has its known figures, and a report of under 3 MB with no warning", async () => {
  const result = await simulateScan(paperCase()).pipe(
    Effect.flatMap((scan) => nearToFar(scan, { theta: degrees(0, 90, 30), phi: degrees(0, 0, 1) })),
    Effect.provide(Pipeline.layer()),
    Effect.runPromise
  )
  const figures = figuresOfMerit(result.pattern)
  expect(Math.abs(figures.directivityDbi - 40.596)).toBeLessThan(0.03)
  for (const { width } of figures.planes) expect(toDegrees(width)).toBeCloseTo(1.7195, 3)
  expect(figures.firstSidelobe.levelDb).toBeCloseTo(-17.58, 2)
  const html = renderReport([reportSection(result, { figures })])
  expect(html).toContain("<strong>No warnings. Uncertainty so far")
  expect(Buffer.byteLength(html)).toBeLessThan(3e6)
})
