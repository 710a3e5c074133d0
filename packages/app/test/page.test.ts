import { execFileSync } from "node:child_process"
import { existsSync, statSync } from "node:fs"
import { delimiter, join } from "node:path"
import { pathToFileURL } from "node:url"
import { chromium } from "playwright-core"
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest"
import { COMMAND, SMALL, errorDb, workspace } from "../../cli/test/support.ts"

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync)

const { at, json, ok, read, run, table, write } = workspace()
let browser, page, faults

const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" })
const setting = (name) => page.locator(`#set-${name}`)
const pick = (...names) => page.locator(".target, .scan").locator("[type=file]").setInputFiles(names.map(at))
const report = () => page.frameLocator("iframe")
const linesOf = (text) => text.split("\n").filter((line) => line !== "" && !line.startsWith("#"))

/** Drags a file from the desktop to a point of the window. */
async function drop(name, x, y) {
  const session = await page.context().newCDPSession(page)
  const drag = (type) =>
    session.send("Input.dispatchDragEvent", {
      type,
      x,
      y,
      data: { items: [], files: [at(name)], dragOperationsMask: 1 }
    })
  await drag("dragEnter")
  await expect.poll(() => drag("dragOver").then(() => page.locator(".curtain").count()), { timeout: 60_000 }).toBe(1)
  // The curtain now lies over the report's frame, and a real drag would enter it.
  for (const type of ["dragEnter", "dragOver", "drop"]) await drag(type)
}

async function saved(label, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(label).click()])
  await download.saveAs(at(name))
  return read(name)
}

/** The directivity in the report that is shown, once that report holds the text. */
async function directivity(text) {
  await report().locator("body", { hasText: text }).waitFor()
  return parseFloat(await report().locator(".tiles b").first().textContent())
}

let expected
beforeAll(() => {
  ok("app --out nearfar.html")
  ok(`simulate --out scan.csv ${SMALL} --steer 10,30`)
  ok(`simulate --out grid.csv ${SMALL} --layout grid --valid-angle 50 --steer 10,30`)
  expected = json("transform scan.csv").results[0].directivityDbi
})

test("the page is one file of under 3 MB", () => {
  expect(statSync(at("nearfar.html")).size).toBeLessThan(3e6)
  expect(run("app --out scan.csv").status).toBe(2)
})

test.skipIf(process.platform !== "linux")(
  "with no --out the desktop is given the page, or the user its address",
  () => {
    const open = () => execFileSync(process.execPath, [COMMAND, "app"], { env: { PATH: at("bin") }, encoding: "utf8" })
    expect(open()).toMatch(/^No browser could be started. Open file:.*nearfar.html\n/)
    write("bin/xdg-open", `#!/bin/sh\necho "$1" > "${at("opened")}"\n`)
    execFileSync("chmod", ["+x", at("bin/xdg-open")])
    expect(open()).toMatch(/^Opened file:/)
    expect(statSync(read("opened").trim()).size).toBe(statSync(at("nearfar.html")).size)
  }
)

describe.skipIf(executablePath === undefined && process.env.CI !== "true")("in Chromium", { timeout: 240_000 }, () => {
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] })
    page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
    page.setDefaultTimeout(100_000)
    page.on("console", (message) => ["error", "warning"].includes(message.type()) && faults.push(message.text()))
    page.on("pageerror", (error) => faults.push(error.message))
    page.on("dialog", (dialog) => (faults.push("a dialog"), dialog.dismiss()))
    page.context().on("request", (request) => {
      if (!/^(blob:|data:|file:.*nearfar\.html$)/.test(request.url())) faults.push(request.url())
    })
  })
  afterAll(() => browser?.close())
  beforeEach(async () => {
    faults = []
    await page.goto(pathToFileURL(at("nearfar.html")).href)
    await button("Try an example").waitFor()
  })
  afterEach(() => expect(faults).toEqual([]))

  test("a dropped scan gives the command's report, and what is saved reads back and repeats the run", async () => {
    expect(await page.locator(".slow").count(), "the SIMD kernels run").toBe(0)
    await drop("scan.csv", 600, 300)
    expect(await directivity("scan.csv")).toBeCloseTo(expected, 1)

    await setting("theta").fill("0:40:10")
    await setting("phi").fill("0,90,180,270")
    await page.getByText("from before the settings changed").waitFor()
    await setting("phi").press("Enter")
    await directivity("0,90,180,270")
    const figuresIn = (html) =>
      /<div id="summary">.*/
        .exec(html)[0]
        .match(/<b>.*?<\/b>/g)
        .slice(0, 7)
    const figures = figuresIn(await saved("Save report", "saved.html"))

    await page.getByLabel("The pattern's format").selectOption("cst-ffs")
    await saved("Save pattern", "saved.ffs")
    await page.getByText("scan.far.ffs: ").first().waitFor()
    await page.getByLabel("The pattern's format").selectOption("npz")
    await saved("Save pattern", "saved.npz")
    ok("convert saved.npz saved.csv")
    expect(errorDb(table("scan.exact.csv"), table("saved.csv"))).toBeLessThan(-45)

    await saved("Save job file", "job.yaml")
    ok("transform --job job.yaml --out job.csv")
    expect(figures).toEqual(figuresIn(read("scan.report.html")))
    expect(errorDb(table("job.csv"), table("saved.csv"))).toBeLessThan(-100)
    await button("Show command").click()
    expect((await page.locator(".command").textContent()).split("\n")).toEqual([
      'nearfar transform scan.csv --theta 0:40:10 --phi "0,90,180,270" --report scan.report.html',
      'nearfar transform scan.csv --theta 0:40:10 --phi "0,90,180,270" --out scan.far.npz'
    ])

    write("empty.csv", "")
    await drop("empty.csv", 900, 600)
    expect(`error: ${await page.getByRole("alert").textContent()}\n`).toBe(run("transform empty.csv").stderr)
    expect(await setting("theta").inputValue()).toBe("0:40:10")
    await page.getByText("kept from the scan before").waitFor()
  })

  test("a bare table is mapped by hand, its names and cells stay text, and a second channel is picked", async () => {
    const markup = "<img src=x onerror=alert(1)>"
    const rows = table("grid.csv")
    const channel = (v) => rows.map((row) => [markup, row.y_mm, row.x_mm, row[`${v}_im`], row[`${v}_re`]].join("\t"))
    write(`${markup}.dat`, [markup, ...channel("v1")].join("\n"))
    write(`other/${markup}.dat`, channel("v2").join("\n"))
    await pick(`${markup}.dat`)
    await page.getByRole("cell", { name: markup }).first().waitFor()
    for (const [i, name] of ["y", "x", "v1_im", "v1_re"].entries())
      await page.getByLabel(`Column ${i + 2}`).selectOption(name)
    await page.locator("#ask-length-unit").selectOption("mm")
    await page.getByRole("img", { name: "The samples' positions" }).waitFor()
    expect(await page.locator(".questions .heading code").allTextContents()).toEqual([
      "--length-unit",
      "--frequency",
      "--distance"
    ])

    await page.getByText("Probe and further files").click()
    await page
      .getByRole("group", { name: "Second channel", exact: true })
      .locator("[type=file]")
      .setInputFiles(at(`other/${markup}.dat`))
    await button("Remove --second-channel").waitFor()
    await page.locator("#ask-frequency").fill("10")
    await page.locator("#ask-distance").fill("-9")
    await page.locator("#ask-distance").press("Enter")
    expect(await page.getByRole("alert").textContent()).toMatch(/^--distance must be .*"-9mm"/)
    await page.locator(".questions").getByLabel("Distance: unit").selectOption("cm")
    await page.locator("#ask-distance").fill("8.9938")
    await page.locator("#ask-distance").press("Enter")
    // The bare table states no size, so it is set against the same scan with none.
    write("no-size.csv", read("grid.csv").replace(/^# aut-.*\n/gm, ""))
    const [{ directivityDbi, peak }] = json("transform no-size.csv").results
    expect(await directivity(markup)).toBeCloseTo(directivityDbi, 1)
    const [, theta, phi] = /θ = ([\d.]+)°.*?φ = ([\d.]+)°/.exec(await report().locator(".tiles").textContent())
    expect(Math.hypot(theta - peak.thetaDeg, phi - peak.phiDeg)).toBeLessThan(0.1)
    expect(await page.locator("img").count()).toBe(0)
  })

  test("a warning's setting is applied with one click", async () => {
    const header = read("scan.csv")
      .split("\n")
      .filter((line) => line.startsWith("#"))
    const [names] = linesOf(read("scan.csv"))
    const rows = table("scan.csv").map((row) =>
      Object.values({ ...row, v1_im: -Number(row.v1_im), v2_im: -Number(row.v2_im) }).join()
    )
    write("conjugate.csv", [...header, names, ...rows].join("\n"))
    await pick("conjugate.csv")
    await directivity("Do not rely")
    await button("Apply --time-convention minus").click()
    expect(await directivity(/time-convention\s*minus(?![.,])/)).toBeCloseTo(expected, 1)
    expect(await report().locator(".verdict").textContent()).not.toMatch("Do not rely")
    expect(await setting("time-convention").inputValue()).toBe("minus")
  })

  test("a run shows its progress and is cancelled, and the example then runs by keyboard", async () => {
    const [names, ...rows] = linesOf(read("grid.csv"))
    const sweep = Array.from({ length: 40 }, (_, i) => rows.map((row) => `${row},${1e10 - 1e6 * i}`))
    write("sweep.csv", ["# distance: 90 mm", `${names},frequency_hz`, ...sweep.flat()].join("\n"))
    await pick("sweep.csv")
    await page.getByText("of 40 frequencies").waitFor()
    const [worker] = page.workers()
    await Promise.all([new Promise((resolve) => worker.once("close", resolve)), button("Cancel").click()])
    expect(await page.getByRole("status").textContent()).toBe("Cancelled")
    expect(await button("Report").isDisabled()).toBe(true)
    await setting("frequency").fill("10")
    await setting("frequency").press("Tab")
    await page.locator("dd", { hasText: /^10 GHz$/ }).waitFor()

    await page.reload()
    await button("Try an example").waitFor()
    for (const key of ["Tab", "Tab", "Enter"]) await page.keyboard.press(key)
    await button("Apply --correct auto").waitFor()
    expect(await page.locator(":focus").count(), "the focus is not lost with the button").toBe(1)
  })

  test("the policy forbids requests", async () => {
    const blocked = await page.evaluate(
      () =>
        new Promise((resolve) => {
          addEventListener("securitypolicyviolation", (event) => resolve(event.effectiveDirective))
          fetch("data:,text").then(() => resolve("allowed"), Object)
        })
    )
    expect(blocked).toBe("connect-src")
    await page.reload()
    faults = []
  })
})
