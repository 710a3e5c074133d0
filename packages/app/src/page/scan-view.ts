import { type TemplateResult, html, nothing } from "lit-html"
import { repeat } from "lit-html/directives/repeat.js"
import type { Form, Inspected } from "../messages.ts"
import { tableView } from "./columns.ts"
import { fieldView } from "./field.ts"
import { problemView, withSettingLinks } from "./notices.ts"
import { sampleMapView } from "./sample-map.ts"
import { submit } from "./sidebar.ts"
import { state } from "./state.ts"

function understoodView({ facts, samples, inspection }: Inspected): unknown {
  if (inspection === undefined) return nothing
  const known = facts.filter(([, text]) => text)
  const warnings = inspection.warnings.filter((_, i) => inspection.warningCodes[i] !== "missing-setting")
  return html`<section class="card">
    <h2>What was understood</h2>
    <div class="beside">
      <div>
        <dl>
          ${known.map(
            ([name, text]) =>
              html`<dt>${name}</dt>
                <dd>${text}</dd>`
          )}
        </dl>
        ${warnings.map((message) => html`<p class="notice doubtful">${withSettingLinks(message)}</p>`)}
      </div>
      ${samples ? sampleMapView(samples) : nothing}
    </div>
  </section>`
}

function questionsView(form: Form, { inspection, table }: Inspected, isMapped: boolean): TemplateResult {
  const fields = state.asked
    .filter((name) => name !== "columns" || !isMapped)
    .flatMap((name) => form.fields.find((field) => field.name === name) ?? [])
  const { problem } = state
  // Columns are named one at a time, so a list that is not yet whole is no mistake.
  const isHalfMapped = isMapped && problem?.setting === "columns"
  const reason = problem?.message ?? inspection?.warnings[inspection.warningCodes.indexOf("missing-setting")]
  const missing = inspection?.missing.map((name) => `--${name}`).join(", ")
  const standing =
    reason || missing
      ? html`<p class="notice asking">${withSettingLinks(reason ?? `Still needed: ${missing}`)}</p>`
      : html`<p class="notice sound">Nothing more is needed.</p>`
  return html`<form class="card" @submit=${submit}>
    <h2>${isMapped ? "Say what each column holds" : "What this scan needs"}</h2>
    ${table && isMapped ? tableView(table, form, true) : nothing}
    <div class="questions">
      ${repeat(
        fields,
        ({ name }) => name,
        (field) => fieldView(field, "ask")
      )}
    </div>
    <div class="closing">
      <button class="primary">Make the report</button>
      ${problem && !isHalfMapped ? problemView(problem) : standing}
    </div>
  </form>`
}

function textView(form: Form, { table }: Inspected, isMapped: boolean): unknown {
  if (table === undefined || (isMapped && table.title.length === 0)) return nothing
  return html`<section class="card">
    <h2>The top of the file</h2>
    ${table.title.length > 0 ? html`<pre tabindex="0">${table.title.join("\n")}</pre>` : nothing}
    ${isMapped ? nothing : tableView(table, form, false)}
  </section>`
}

/** What the file holds, and the questions that it leaves. */
export function scanView(form: Form): TemplateResult {
  const { inspected = { facts: [] }, asked, given, problem } = state
  const isMapped = inspected.table !== undefined && (asked.includes("columns") || "columns" in given)
  const top = asked.length > 0 || isMapped ? questionsView(form, inspected, isMapped) : problem && problemView(problem)
  const [understood, text] = [understoodView(inspected), textView(form, inspected, isMapped)]
  // The lines above a bare table often hold the answers.
  return html`<div class="sheet">${top}${isMapped ? [text, understood] : [understood, text]}</div>`
}
