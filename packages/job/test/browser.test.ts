import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { chromium } from "playwright-core"
import { Rolldown } from "tsdown"
import { beforeAll, expect, test } from "vitest"

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync)

let chunk
beforeAll(async () => {
  const { output } = await Rolldown.build({
    input: join(import.meta.dirname, "in-browser.ts"),
    platform: "browser",
    write: false,
    // Its WebAssembly is larger than all the rest, and it loads only for the files that need it.
    external: ["h5wasm"],
    output: { format: "iife", codeSplitting: false }
  })
  chunk = output[0]
})

test("every job bundles for a browser, with nothing of Node", () => {
  expect([...chunk.imports, ...chunk.dynamicImports].filter((id) => id !== "h5wasm" && id !== chunk.fileName)).toEqual(
    []
  )
  expect(chunk.moduleIds.filter((id) => /platform-node|resvg|io.src.node|packages.cli/.test(id))).toEqual([])
})

test.skipIf(executablePath === undefined && process.env.CI !== "true")("the jobs run in a Web Worker", async () => {
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] })
  try {
    const found = await (
      await browser.newPage()
    ).evaluate(
      (code) =>
        new Promise((resolve) => {
          const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })))
          worker.onmessage = ({ data }) => resolve(data)
          worker.onerror = ({ message }) => resolve({ failure: message })
        }),
      chunk.code
    )
    expect(found.failure).toBeUndefined()
    expect(found).toMatchObject({
      layout: "rings",
      dropped: "dropped.csv",
      report: "<!doctype html>",
      written: ["aperture.svg"],
      problem: { tag: "MissingSetting", setting: "distance" }
    })
    expect(found.errorDb).toBeLessThan(-50)
    expect(found.directivities[1]).toBeCloseTo(found.directivities[0], 6)
    expect(Math.min(found.planned, found.stages)).toBeGreaterThan(0)
  } finally {
    await browser.close()
  }
})
