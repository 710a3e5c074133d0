import type { Problem } from "@nearfar/job"
import { type TemplateResult, html, nothing } from "lit-html"
import { changeAndRun, unset } from "./actions.ts"
import { asFlags } from "./field.ts"
import { goToSetting } from "./sidebar.ts"
import { state, update } from "./state.ts"

const FLAG = /((?<![\w-])--[a-z][a-z\d-]*)/

/** The flags in a message that are fields of the form. */
export const flagsIn = (message: string): string[] =>
  message.split(FLAG).filter((part) => state.form?.fields.some(({ name }) => `--${name}` === part))

/** A message in the command's words, in which each flag leads to its field. */
export const withSettingLinks = (message: string): unknown[] =>
  message.split(FLAG).map((part) => {
    const field = state.form?.fields.find(({ name }) => `--${name}` === part)
    if (field === undefined || state.scan === undefined) return part
    return html`<button type="button" class="link" @click=${() => goToSetting(field.name)}>${part}</button>`
  })

export const problemView = ({ message }: Problem): TemplateResult =>
  html`<p class="notice unsound" role="alert">${withSettingLinks(message)}</p>`

/** A setting from another scan can give a wrong pattern that looks right, so it is never kept silently. */
export function inheritedView(): unknown {
  const { inherited, given } = state
  if (inherited.length === 0) return nothing
  const flags = asFlags(Object.fromEntries(inherited.map((name) => [name, given[name]])))
  return html`<div class="notice doubtful advice">
    <p>These settings are kept from the scan before, and win over this file's own: <code>${flags}</code></p>
    <button @click=${() => update({ inherited: [] })}>Keep them</button>
    <button @click=${() => changeAndRun(unset(inherited))}>Clear them and run again</button>
  </div>`
}
