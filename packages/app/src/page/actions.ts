import type { Given, Problem } from "@nearfar/job"
import type { Run, Task, Tasks } from "../messages.ts"
import { ask, stopWorker } from "./engine.ts"
import { isStale, state, update } from "./state.ts"

const withAsked = (names: ReadonlyArray<string | undefined>): string[] =>
  [...new Set([...state.asked, ...names])].filter((name) => name !== undefined)

export const fail = (problem: Problem): void => update({ problem, busy: undefined, note: "" })

/** Gives undefined after a failure, which is then shown, and when the task is cancelled. */
async function perform<Name extends Task>(
  task: Name,
  question: Tasks[Name][0],
  stage: string
): Promise<Tasks[Name][1] | undefined> {
  update({ busy: { task, stage }, note: "" })
  const outcome = await ask(task, question, (status) => update({ busy: { task, ...status } }))
  if (outcome === undefined) return undefined
  update({ busy: undefined, problem: outcome.problem })
  return outcome.problem ? undefined : outcome.answer
}

export const loadForm = async (): Promise<void> => update({ form: await perform("form", undefined, "Starting") })

const presentRun = (): Run => ({
  scan: state.scan ?? "",
  files: [...state.dropped, ...state.picked],
  given: state.given
})

/** Tells whether the scan can be transformed as the settings stand. */
async function inspect(): Promise<boolean> {
  const inspected = await perform("inspect", presentRun(), "Reading the file")
  if (inspected === undefined) return false
  const { inspection, problem } = inspected
  update({ inspected, problem, asked: withAsked([...(inspection?.missing ?? []), problem?.setting]) })
  // The transform says best why a pattern is no scan.
  const isReady = inspection !== undefined && (inspection.kind === "pattern" || inspection.missing.length === 0)
  if (!isReady) update({ view: "scan" })
  return isReady
}

export async function makeReport(): Promise<void> {
  if (state.scan === undefined) return
  const run = presentRun()
  if (!(await inspect())) return
  const reported = await perform("report", run, "Transforming")
  if (reported === undefined) return update({ asked: withAsked([state.problem?.setting]) })
  update({ result: { ...reported, run }, exported: undefined, view: "report", note: reported.verdict.headline })
}

export function cancel(): void {
  stopWorker()
  update({ busy: undefined, note: "Cancelled" })
}

/** An empty value takes a setting away, and with it any file that was picked for it. */
export function change(settings: Given): void {
  const isSet = (value: Given[string]): boolean => [value].flat().some(Boolean)
  const given = Object.fromEntries(Object.entries({ ...state.given, ...settings }).filter(([, value]) => isSet(value)))
  const texts = Object.values(given).flat().map(String)
  update({
    given,
    note: "",
    picked: state.picked.filter(({ name }) => texts.some((text) => text.includes(name))),
    inherited: state.inherited.filter((name) => !(name in settings))
  })
  const isTransforming = state.busy !== undefined && state.busy.task !== "inspect"
  if (state.scan !== undefined && state.view === "scan" && !isTransforming) void inspect()
}

export const unset = (names: ReadonlyArray<string>): Given => Object.fromEntries(names.map((name) => [name, undefined]))

export function changeAndRun(settings: Given): Promise<void> {
  change(settings)
  return makeReport()
}

export function show(view: typeof state.view): void {
  update({ view })
  if (view === "scan" && state.busy === undefined && isStale(state)) void inspect()
}

/** Starts afresh with one of the dropped files. The settings stay. */
export function chooseScan(scan: string): Promise<void> {
  const inherited = state.scan === undefined ? [] : Object.keys(state.given)
  const nothing = { inspected: undefined, result: undefined, exported: undefined, problem: undefined }
  update({ ...nothing, scan, inherited, asked: [], view: "scan" })
  return makeReport()
}

export async function tryExample(): Promise<void> {
  const file = await perform("example", undefined, "Simulating a scan")
  if (file === undefined) return
  update({ dropped: [file], picked: [], given: {}, isExample: true })
  await chooseScan(file.name)
}

export function save(file: File): void {
  const link = document.createElement("a")
  link.href = URL.createObjectURL(file)
  link.download = file.name
  link.click()
  // The browser may first ask where the file goes.
  setTimeout(() => URL.revokeObjectURL(link.href), 600_000)
  update({ note: `Saved ${file.name}` })
}

/** Saves the pattern of the report that is shown, whatever the form has become since. */
export async function savePattern(extension: string): Promise<void> {
  if (state.result === undefined) return
  const exported = await perform("pattern", { ...state.result.run, extension }, "Writing the pattern")
  if (exported === undefined) return
  update({ exported })
  save(exported.pattern)
}
