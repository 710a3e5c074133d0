import { Progress } from "@nearfar/geometry"
import {
  type Call,
  Host,
  STANDARD_OUTPUT,
  type SettingTable,
  VERSION,
  decode,
  path,
  refuseAny,
  tableOfGroups,
  toggle,
  unknownName,
  withoutOff,
  wrongCall
} from "@nearfar/job"
import * as Effect from "effect/Effect"
import type { Command } from "./command.ts"
import { parseArguments } from "./flags/parse.ts"
import { NODE_HOST } from "./host.ts"
import { clearProgress, showStage } from "./terminal/progress.ts"
import { print, printNote, reserveStandardOutput } from "./terminal/streams.ts"

type Entry = readonly [summary: string, load: () => Promise<{ readonly command: Command }>]

const COMMANDS: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ["transform", ["turn scans into far-field patterns", () => import("./commands/transform.ts")]],
  ["inspect", ["say what a file holds, and what it lacks", () => import("./commands/inspect.ts")]],
  ["convert", ["write a scan or a pattern in another format", () => import("./commands/convert.ts")]],
  ["compare", ["find the equivalent error level of two patterns", () => import("./commands/compare.ts")]],
  ["hologram", ["project a scan back to the aperture", () => import("./commands/hologram.ts")]],
  ["elements", ["find the feed of each element of an array", () => import("./commands/elements.ts")]],
  ["calibrate", ["find a scanner's misalignment and lag from a scan", () => import("./commands/calibrate.ts")]],
  ["plan", ["list the positions to drive the scanner to", () => import("./commands/plan.ts")]],
  ["simulate", ["write a synthetic scan and its exact far field", () => import("./commands/simulate.ts")]],
  ["study", ["tabulate error and time against a setting", () => import("./commands/study.ts")]],
  ["merge", ["join the shards of a batch or a study", () => import("./commands/merge.ts")]],
  ["plugins", ["list every layer, with its options", () => import("./commands/plugins.ts")]],
  ["app", ["open a page that turns a dropped scan into a report", () => import("./commands/app.ts")]],
  ["demo", ["run the paper's case from end to end", () => import("./commands/demo.ts")]]
])

const EVERYWHERE = {
  job: [path("FILE"), "a YAML or JSON file of these settings; flags win over it"],
  help: [toggle, "show the common flags; --help all shows every flag, and --help WORD those of one topic"]
} satisfies SettingTable

const HELP_FLAGS = ["--help", "-h"]
const loadHelp = Effect.promise(() => import("./flags/help.ts"))

/** Runs a command line, and gives the exit status. */
export const dispatch = (words: ReadonlyArray<string>): Effect.Effect<number | void, unknown> =>
  Effect.gen(function* () {
    const isHelp = ["help", ...HELP_FLAGS].includes(words[0])
    const [name, ...rest] = isHelp && words.length > 1 ? [words[1], "--help", ...words.slice(2)] : words
    if (name === "--version" || name === "-v") return print(VERSION)
    if (name === undefined || (isHelp && words.length === 1)) {
      const overview = (yield* loadHelp).overview([...COMMANDS].map(([each, [summary]]) => [each, summary]))
      if (isHelp) return print(overview)
      printNote(overview)
      return 2
    }
    const entry = COMMANDS.get(name)
    if (entry === undefined) {
      const hint = /^-|\./.test(name) ? "The command comes first, as in nearfar transform scan.csv." : undefined
      return yield* wrongCall(unknownName(`"${name}" is not a command`, name, [...COMMANDS.keys()], hint))
    }
    const { command } = yield* Effect.promise(entry[1])
    const helpAt = rest.findIndex((word) => HELP_FLAGS.includes(word))
    if (helpAt >= 0) return print((yield* loadHelp).commandHelp(name, command, EVERYWHERE, rest[helpAt + 1]))
    const call = yield* callOf(name, command, rest)
    const { out, exact, summary, jobs } = call.given
    // The threads that share one large scan keep to the same number.
    if (jobs !== undefined) process.env.NEARFAR_THREADS = String(jobs)
    if ([out, exact, summary, name === "convert" && call.inputs[1]].includes(STANDARD_OUTPUT)) {
      refuseAny(call.given, ["json"], "needs standard output, which an output named - has taken")
      reserveStandardOutput()
    }
    return yield* command
      .run(call)
      .pipe(Effect.provideService(Progress, showStage), Effect.provideService(Host, NODE_HOST))
  }).pipe(Effect.scoped, Effect.ensuring(Effect.sync(clearProgress)))

const callOf = Effect.fnUntraced(function* (
  name: string,
  command: Command,
  words: ReadonlyArray<string>
): Effect.fn.Return<Call, unknown> {
  const table: SettingTable = tableOfGroups(command.flags)
  const typed = parseArguments(name, words, { ...table, ...EVERYWHERE })
  const { job } = decode(EVERYWHERE, typed.given)
  const filed: Call =
    job === undefined
      ? { inputs: [], given: {} }
      : yield* (yield* Effect.promise(() => import("./flags/job-file.ts"))).readJob(job, name, command)
  const inputs = typed.inputs.length > 0 ? typed.inputs : filed.inputs
  const given = withoutOff({ ...filed.given, ...typed.given })
  decode(table, given)
  const [fewest, most] = command.inputs
  if (inputs.length >= fewest && inputs.length <= most) return { inputs, given }
  const fault = inputs.length < fewest ? "An argument is missing" : `"${inputs[most]}" is one argument too many`
  return yield* wrongCall(`${fault}. The call is: nearfar ${[name, command.usage].join(" ").trim()} [flags]`)
})
