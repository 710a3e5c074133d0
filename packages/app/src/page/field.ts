import { type TemplateResult, html, nothing } from "lit-html"
import type { Field } from "../messages.ts"
import { change } from "./actions.ts"
import { pickedIn, takeForSetting } from "./files.ts"
import { state } from "./state.ts"

/** The first is the default. Any other unit can be typed after the number. */
const UNIT_CHOICES: Readonly<Record<string, ReadonlyArray<string> | undefined>> = {
  length: ["mm", "cm", "m", "in"],
  frequency: ["GHz", "MHz"]
}
const BARE_NUMBER = /^[+-]?[\d.]+(e[+-]?\d+)?$/i

export const valueIn = ({ target }: Event): string => (target as HTMLInputElement).value.trim()

export const option = (value: string, chosen: string, label: string = value): TemplateResult =>
  html`<option value=${value} .selected=${value === chosen}>${label}</option>`

/** A button that opens the browser's file dialog. */
export const picker = (label: string, take: (files: File[]) => unknown, several: boolean, look = ""): TemplateResult =>
  html`<label class="button ${look}">
    ${label}<input type="file" ?multiple=${several} @change=${(event: Event) => take(pickedIn(event))} />
  </label>`

/** What holds while the field is empty. */
function statedByFile({ name }: Field): string | undefined {
  const stated = state.inspected?.inspection?.header?.[name]
  return stated && `file: ${stated}`
}

function textBox(field: Field, id: string, text: string, onChange: (event: Event) => void): TemplateResult {
  const offered = field.isInputFile
    ? state.dropped.map(({ name }) => name).filter((name) => name !== state.scan)
    : field.suggestions
  return html`<input
      id=${id}
      type="text"
      autocomplete="off"
      spellcheck="false"
      list=${offered.length > 0 ? `${id}-offers` : nothing}
      aria-describedby="${id}-help"
      placeholder=${statedByFile(field) ?? nothing}
      aria-invalid=${state.problem?.setting === field.name}
      .value=${text}
      @change=${onChange}
    />
    <datalist id="${id}-offers">
      ${offered.slice(0, 100).map((value) => html`<option value=${value}></option>`)}
    </datalist>`
}

/** A number with a choice of units beside it. Text that is more than a number is taken as it stands. */
function quantityBox(field: Field, id: string, text: string, units: ReadonlyArray<string>): TemplateResult {
  const unit = units.find((each) => text.endsWith(each) && BARE_NUMBER.test(text.slice(0, -each.length)))
  const onChange = ({ target }: Event): void => {
    const [box, menu] = (target as Element).parentElement!.querySelectorAll<HTMLInputElement>("input, select")
    const typed = box.value.trim()
    change({ [field.name]: BARE_NUMBER.test(typed) ? typed + menu.value : typed })
  }
  return html`${textBox(field, id, unit ? text.slice(0, -unit.length) : text, onChange)}
    <select class="unit" aria-label="${field.title}: unit" ?hidden=${text !== "" && !unit} @change=${onChange}>
      ${units.map((each) => option(each, unit ?? units[0]))}
    </select>`
}

function control(field: Field, id: string): TemplateResult {
  const { name, choices, unit = "" } = field
  const text = [state.given[name] ?? []].flat().join("\n")
  const set = (event: Event): void => change({ [name]: valueIn(event) })
  if (field.repeats) {
    const setLines = (event: Event): void => change({ [name]: valueIn(event).split(/\s*\n\s*/) })
    return html`<textarea id=${id} rows="2" placeholder="one to a line" .value=${text} @change=${setLines}></textarea>`
  }
  if (choices) {
    const all = new Set(["", ...choices, text])
    return html`<select id=${id} aria-describedby="${id}-help" @change=${set}>
      ${[...all].map((each) => option(each, text, each || (statedByFile(field) ?? "not set")))}
    </select>`
  }
  const units = UNIT_CHOICES[unit]
  if (units) return quantityBox(field, id, text, units)
  return html`${textBox(field, id, text, set)}${unit && html`<span class="unit">${unit}</span>`}`
}

/** One setting. `place` keeps its ids apart from those of the same setting elsewhere on the page. */
export function fieldView(field: Field, place: string): TemplateResult {
  const { name, title, description, placeholder, fileTemplate, repeats } = field
  const id = `${place}-${name}`
  const heading = html`<label for=${id}>${title}</label> <code>--${name}</code>`
  const help = html`<small id="${id}-help">${description}</small>`
  if (placeholder === undefined) {
    const toggle = ({ target }: Event): void => change({ [name]: (target as HTMLInputElement).checked })
    const box = html`<input id=${id} type="checkbox" .checked=${state.given[name] === true} @change=${toggle} />`
    return html`<div class="field">
      <div class="heading">${box}${heading}</div>
      ${help}
    </div>`
  }
  return html`<div class="field" role="group" aria-label=${title}>
    <div class="heading">${heading}</div>
    <div class="control">
      ${control(field, id)}${fileTemplate && picker("File…", (files) => takeForSetting(field, files), repeats)}
    </div>
    ${help}
  </div>`
}

/** Settings as they are typed, without their quotes. */
export const asFlags = (settings: typeof state.given): string =>
  Object.entries(settings)
    .map(([name, value]) =>
      typeof value === "boolean" ? `--${value ? "" : "no-"}${name}` : `--${name} ${[value].flat().join(", ")}`
    )
    .join(" ")
