import type { Warning } from "@nearfar/geometry"
import { type TemplateResult, html, nothing } from "lit-html"
import { keyed } from "lit-html/directives/keyed.js"
import type { Form } from "../messages.ts"
import { changeAndRun, save, savePattern } from "./actions.ts"
import { asFlags } from "./field.ts"
import { DRAG_RELAY } from "./files.ts"
import { flagsIn, problemView, withSettingLinks } from "./notices.ts"
import { type State, isStale, state, update } from "./state.ts"

type Result = NonNullable<State["result"]>

const firstSentence = (message: string): string => message.split(/(?<=\.) (?=[A-Z-])/)[0]

/** One button for each remedy, beside the warnings that advise it. The report has them in full. */
function adviceView({ warnings, run }: Result): TemplateResult[] {
  const byRemedy = new Map<string, Warning[]>()
  for (const warning of warnings) {
    const isNew = Object.entries(warning.remedy ?? {}).some(([name, value]) => (run.given[name] ?? false) !== value)
    const flags = asFlags(warning.remedy ?? {})
    if (isNew) byRemedy.set(flags, [...(byRemedy.get(flags) ?? []), warning])
  }
  return [...byRemedy].map(
    ([flags, found]) =>
      html`<div class="notice asking advice">
        <p>${found.map(({ message }) => firstSentence(message)).join(" ")}</p>
        <button class="primary" @click=${() => changeAndRun(found[0].remedy ?? {})}>Apply <code>${flags}</code></button>
      </div>`
  )
}

/** Where only the user knows the value, the way to its field. */
function namedView({ warnings }: Result): unknown {
  const flags = [...new Set(warnings.flatMap(({ message, remedy }) => (remedy ? [] : flagsIn(message))))]
  if (flags.length === 0) return nothing
  return html`<p class="notice">Settings that the warnings name: ${withSettingLinks(flags.join(", "))}</p>`
}

export function saveButtons({ patternFormats }: Form, { report, jobFile }: Result): TemplateResult {
  const onSubmit = (event: Event): void => {
    event.preventDefault()
    void savePattern((event.target as HTMLFormElement).querySelector("select")!.value)
  }
  const { showsCommand } = state
  return html`<div class="row">
    <button @click=${() => save(report)}>Save report</button>
    <form class="joined" @submit=${onSubmit}>
      <button>Save pattern</button>
      <select aria-label="The pattern's format">
        ${patternFormats.map(({ name, extension }) => html`<option value=${extension}>${name}</option>`)}
      </select>
    </form>
    <button @click=${() => save(jobFile)}>Save job file</button>
    <button aria-expanded=${showsCommand} @click=${() => update({ showsCommand: !showsCommand })}>Show command</button>
  </div>`
}

function commandView({ commandLine }: Result): TemplateResult {
  const lines = [commandLine, state.exported?.commandLine].filter(Boolean).join("\n")
  const copy = (): Promise<void> =>
    navigator.clipboard.writeText(lines).then(
      () => update({ note: "Copied the command" }),
      () => update({ note: "The browser forbids copying: select the text" })
    )
  return html`<div class="notice advice">
    <div>
      <pre class="command">${lines}</pre>
      <small>Run it, or the job file, in a folder that holds the files under these names.</small>
    </div>
    <button @click=${copy}>Copy</button>
  </div>`
}

export function reportView(result: Result): TemplateResult {
  const { problem, exported, showsCommand } = state
  const ofSaving = exported?.warnings.filter(({ code }) => !result.warnings.some((told) => told.code === code)) ?? []
  // Only scripts are allowed in the frame, so the report cannot reach the page. A new frame adds nothing to the history.
  const frame = html`<iframe title="The report" sandbox="allow-scripts" .srcdoc=${result.html + DRAG_RELAY}></iframe>`
  return html`<div class="notices">
      ${problem ? problemView(problem) : nothing} ${showsCommand ? commandView(result) : nothing}
      ${ofSaving.map(({ message }) => html`<p class="notice doubtful">${exported?.pattern.name}: ${withSettingLinks(message)}</p>`)}
      ${adviceView(result)} ${namedView(result)}
    </div>
    <div class="report ${isStale(state) ? "stale" : ""}">
      ${isStale(state) ? html`<p class="stamp">This report is from before the settings changed.</p>` : nothing}
      ${keyed(result, frame)}
    </div>`
}
