import { fileSystem } from "@nearfar/io"
import { type Call, type Given, type Work, badData, decode, tableOfGroups, withoutOff } from "@nearfar/job"
import { inspectionFacts } from "@nearfar/job/inspection-facts"
import { previewJob } from "@nearfar/job/preview"
import { commandLineOf, jobFileOf } from "@nearfar/job/repeat"
import { simulateJob } from "@nearfar/job/simulate"
import { transformJob } from "@nearfar/job/transform"
import * as Effect from "effect/Effect"
import type { Run, Task, Tasks } from "../messages.ts"
import { describeForm } from "./form.ts"

/** A small array under a bi-polar scanner, with faults that the scan itself reveals. */
const EXAMPLE: Given = {
  radius: "3lambda",
  sidelobes: "25",
  distance: "4lambda",
  "valid-angle": "70",
  "arm-length": "20lambda",
  "radial-error": "0.25",
  "azimuthal-error": "0.5",
  "return-every": "60",
  noise: "-65",
  "linear-drift": "0.3dB,8deg",
  "channel-imbalance": "0.5dB,6deg",
  "arm-zero": "0.15"
}

const written = (name: string): Work<File> =>
  Effect.gen(function* () {
    const bytes = yield* (yield* fileSystem).readFile(name)
    return new File([bytes as Uint8Array<ArrayBuffer>], name)
  })

/** Puts the files where a job finds them, and checks the settings as the command does. */
const callOf = ({ scan, files, given }: Run, outputs: Given = {}): Work<Call> =>
  Effect.gen(function* () {
    const call = { inputs: [scan], given: withoutOff({ ...given, ...outputs }) }
    decode(tableOfGroups(transformJob.settings), call.given)
    const folder = yield* fileSystem
    for (const file of files) {
      const bytes = yield* Effect.tryPromise({
        try: () => file.arrayBuffer(),
        catch: () => badData(`${file.name} cannot be read: the browser has no room for it. Use the nearfar command.`)
      })
      yield* folder.writeFile(file.name, new Uint8Array(bytes))
    }
    return call
  })

const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, "")

export const TASKS: { readonly [Name in Task]: (question: Tasks[Name][0]) => Work<Tasks[Name][1]> } = {
  form: () => describeForm,

  example: () =>
    Effect.andThen(
      simulateJob.run({ inputs: [], given: { ...EXAMPLE, out: "example.csv", theta: "0", phi: "0" } }),
      written("example.csv")
    ),

  inspect: Effect.fnUntraced(function* (run) {
    const preview = yield* previewJob.run(yield* callOf(run))
    return { ...preview, facts: preview.inspection ? inspectionFacts(preview.inspection) : [] }
  }),

  report: Effect.fnUntraced(function* (run) {
    const stem = stemOf(run.scan)
    const call = yield* callOf(run, { report: `${stem}.report.html`, "add-columns": undefined })
    const { verdict, digest: warnings } = yield* transformJob.run(call)
    const report = yield* written(`${stem}.report.html`)
    return {
      report,
      html: yield* Effect.promise(() => report.text()),
      verdict,
      warnings,
      commandLine: commandLineOf("transform", call),
      jobFile: new File([jobFileOf("transform", call)], `${stem}.job.yaml`)
    }
  }),

  // The transform runs again, so that the file is the command's own and no sweep's patterns are held in between.
  pattern: Effect.fnUntraced(function* ({ extension, ...run }) {
    const out = `${stemOf(run.scan)}.far${extension}`
    const call = yield* callOf(run, { out })
    const { digest: warnings } = yield* transformJob.run(call)
    return { pattern: yield* written(out), warnings, commandLine: commandLineOf("transform", call) }
  })
}
