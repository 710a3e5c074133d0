import { type TemplateResult, html, nothing } from "lit-html"
import { repeat } from "lit-html/directives/repeat.js"
import type { Field, Form } from "../messages.ts"
import { change, chooseScan, makeReport, save, unset } from "./actions.ts"
import { asFlags, fieldView, option, picker } from "./field.ts"
import { takeScan } from "./files.ts"
import { state, update } from "./state.ts"

export function submit(event: Event): void {
  event.preventDefault()
  void makeReport()
}

/** Brings a setting into view, and puts the cursor in it. */
export function goToSetting(name: string): void {
  update({ search: "" })
  const control = document.getElementById(`ask-${name}`) ?? document.getElementById(`set-${name}`)
  control?.closest("details")?.setAttribute("open", "")
  control?.scrollIntoView({ block: "center" })
  control?.focus()
}

function scanView(): TemplateResult {
  const { dropped, scan = "", isExample } = state
  const choose = ({ target }: Event): Promise<void> => chooseScan((target as HTMLSelectElement).value)
  const several = html`<select aria-label="The scan" @change=${choose}>
      ${dropped.map(({ name }) => option(name, scan))}
    </select>
    <small>Of the ${dropped.length} files, the others are read only if this one or a setting names them.</small>`
  return html`<section class="scan">
    ${dropped.length > 1 ? several : html`<strong>${scan}</strong>`}
    ${isExample ? html`<small>A simulated array under a bi-polar scanner with faults.</small>` : nothing}
    <div class="row">
      ${picker("Another scan…", takeScan, true)}
      ${isExample ? html`<button type="button" @click=${() => save(dropped[0])}>Save this scan</button>` : nothing}
    </div>
  </section>`
}

const fieldsView = (fields: ReadonlyArray<Field>): unknown =>
  repeat(
    fields,
    ({ name }) => name,
    (field) => fieldView(field, "set")
  )

function groupView(title: string, fields: ReadonlyArray<Field>, isOpen = false): TemplateResult {
  const count = fields.filter(({ name }) => name in state.given).length
  return html`<details ?open=${isOpen}>
    <summary>
      ${title.replace(/ \(.*/, "")}${count > 0 ? html`<span class="count">${count} set</span>` : nothing}
    </summary>
    ${fieldsView(fields)}
  </details>`
}

/** The command's help ends with the measurement and its files, but a form is filled in from there. */
function inFormOrder(fields: ReadonlyArray<Field>): Field[] {
  const isFirst = ({ group }: Field): boolean => /^(The measurement|Reading)/.test(group)
  return [...fields.filter(isFirst), ...fields.filter((field) => !isFirst(field))]
}

function groupsView({ fields }: Form): unknown {
  const wanted = state.search.toLowerCase()
  if (wanted !== "") {
    const found = fields.filter((each) =>
      `--${each.name} ${each.title} ${each.description}`.toLowerCase().includes(wanted)
    )
    return found.length > 0 ? fieldsView(found) : html`<p class="muted">No setting has these words.</p>`
  }
  const ofFiles = fields.filter(({ fileTemplate }) => fileTemplate)
  const common = fields.filter((field) => field.common && !field.fileTemplate)
  const others = fields.filter((field) => !field.common && !field.fileTemplate)
  return [
    groupView("Probe and further files", inFormOrder(ofFiles)),
    groupView("Common settings", inFormOrder(common), true),
    ...[...new Set(others.map(({ group }) => group))].map((title) =>
      groupView(
        title,
        others.filter(({ group }) => group === title)
      )
    )
  ]
}

function givenView(): TemplateResult | typeof nothing {
  const names = Object.keys(state.given)
  if (names.length === 0) return nothing
  const chip = (name: string): TemplateResult =>
    html`<li>
      <code>${asFlags({ [name]: state.given[name] })}</code>
      <button type="button" aria-label="Remove --${name}" @click=${() => change(unset([name]))}>×</button>
    </li>`
  return html`<ul class="chips" aria-label="Settings that are given">
    ${names.map(chip)}
  </ul>`
}

export const sidebarView = (form: Form): TemplateResult =>
  html`<aside aria-label="Scan and settings">
    ${scanView()}
    <input
      type="search"
      placeholder="Find a setting"
      aria-label="Find a setting"
      .value=${state.search}
      @input=${({ target }: Event) => update({ search: (target as HTMLInputElement).value })}
    />
    <form @submit=${submit}>
      <div class="settings">${groupsView(form)}</div>
      <footer>
        ${givenView()}
        <button class="primary">${state.result ? "Run again" : "Run"}</button>
      </footer>
    </form>
  </aside>`
