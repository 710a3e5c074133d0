import { readSweep } from "@nearfar/io"
import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import { hasProperty } from "effect/Predicate"
import type { FrontEnd } from "../host.ts"
import type { Work } from "../job.ts"
import { decodeSettings, settingsSchema } from "../jobs/schema.ts"
import { addedScanText } from "../settings/groups/added-scans.ts"
import { SCAN_GROUPS, readOptionsOf } from "../settings/groups/reading.ts"
import { optionName } from "../settings/option-names.ts"
import { type Given, recorded } from "../settings/table.ts"
import type { Scans } from "../transform/scans.ts"
import { openSource } from "./input.ts"

const opener =
  (source: unknown, name: string) =>
  (given: Given): Work<Scans> =>
    Effect.gen(function* () {
      const opened = yield* openSource(source, given)
      const options = yield* readOptionsOf(given)
      const { frequencies, scanAt } =
        opened.sweep ?? (yield* Effect.provideService(readSweep(opened.name, options), FileSystem, opened.files))
      return { frequencies, scanAt: (index) => Effect.map(scanAt(index), (scan) => ({ ...scan, source: name })) }
    })

const REFUSAL = { job: "an added scan", otherwise: "It takes the settings that say how to read a scan." }

/** The items of `addScan` as the flag's text. One that is no file gets a name, and the host looks that up. */
export function addedScansIn(
  items: ReadonlyArray<unknown>,
  written: (settings: object) => Record<string, unknown>
): { texts: string[]; scans: FrontEnd["scans"] } {
  const scans: Record<string, ReturnType<typeof opener>> = {}
  const texts = items.map((item, i) => {
    if (typeof item === "string") return item
    const { scan, ...settings } = hasProperty(item, "scan") ? item : { scan: item }
    const file = typeof scan === "string" ? scan : `(scan ${i + 2})`
    if (typeof scan !== "string") scans[file] = opener(scan, file)
    const own = decodeSettings(settingsSchema(SCAN_GROUPS), written(settings), REFUSAL, optionName)
    return addedScanText({ file, settings: recorded(own) })
  })
  return { texts, scans }
}
