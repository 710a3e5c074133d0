import { fileSystem, writeFileAtomically } from "@nearfar/io"
import { type Call, Host, type SettingTable, type Work, badData, decode, fileEndingIn } from "@nearfar/job"
import * as Effect from "effect/Effect"
import { spawn } from "node:child_process"
import { fileURLToPath, pathToFileURL } from "node:url"
import type { Command } from "../command.ts"
import { print } from "../terminal/streams.ts"
import { wroteLine } from "../terminal/text.ts"

const FLAGS = {
  out: [fileEndingIn(".html", ".htm"), "write the page to this file, and do not open it"]
} satisfies SettingTable

const PAGE = fileURLToPath(
  new URL(import.meta.url.endsWith(".ts") ? "../../../../dist/nearfar.html" : "../nearfar.html", import.meta.url)
)

/** An opener that is still running after this many milliseconds has become the browser. */
const TIME_TO_FAIL = 1500

/** Tells whether the desktop took the file. */
const openInBrowser = (file: string): Promise<boolean> =>
  new Promise((resolve) => {
    const opener = process.platform === "win32" ? "explorer" : process.platform === "darwin" ? "open" : "xdg-open"
    const child = spawn(opener, [file], { stdio: "ignore", detached: true })
    const timer = setTimeout(resolve, TIME_TO_FAIL, true)
    const finish = (isOpen: boolean): void => {
      clearTimeout(timer)
      resolve(isOpen)
    }
    child.once("error", () => finish(false))
    // Explorer's status is 1 even when it succeeds.
    child.once("exit", (status) => finish(status === 0 || opener === "explorer"))
    child.unref()
  })

const run = ({ given }: Call): Work<void> =>
  Effect.gen(function* () {
    const { out } = decode(FLAGS, given)
    const page = yield* Effect.mapError((yield* fileSystem).readFileString(PAGE), () =>
      badData(`${PAGE} cannot be read. Install nearfar again, or in a clone run npm run build.`)
    )
    if (out !== undefined) {
      yield* (yield* Host).whileWriting
      yield* writeFileAtomically(out, page, { inputs: [PAGE] })
      return print(wroteLine([out]))
    }
    const isOpen = yield* Effect.promise(() => openInBrowser(PAGE))
    print([
      `${isOpen ? "Opened" : "No browser could be started. Open"} ${pathToFileURL(PAGE).href}`,
      "For a copy to take to another computer: nearfar app --out nearfar.html"
    ])
  })

export const command: Command = {
  usage: "",
  about:
    "Opens a page that turns a dropped scan into a report. It is one HTML file that works offline, in any current " +
    "browser, on a computer that has no Node.",
  inputs: [0, 0],
  flags: { Output: FLAGS },
  examples: ["app --out nearfar.html"],
  run
}
