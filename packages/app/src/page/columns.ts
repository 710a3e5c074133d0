import { type TemplateResult, html, nothing } from "lit-html"
import type { Form, Inspected } from "../messages.ts"
import { change } from "./actions.ts"
import { option, valueIn } from "./field.ts"
import { state } from "./state.ts"

type Table = NonNullable<Inspected["table"]>

const SKIP = "skip"

/** The table's first rows. With `isMapped`, a menu over each column says what it holds. */
export function tableView(table: Table, { columnChoices }: Form, isMapped: boolean): TemplateResult {
  const { columns: stated, wide } = state.given
  const names = typeof stated === "string" ? stated.split(",").map((name) => name.trim()) : table.proposed
  const isWide = wide === true || (stated === undefined && table.looksWide)
  const used = (list: ReadonlyArray<string>): ReadonlyArray<string> =>
    list.slice(0, list.findLastIndex((name) => name !== SKIP) + 1)
  const set = (list: ReadonlyArray<string>, repeats: boolean): void =>
    change({ columns: used(list).join(","), wide: repeats })

  const menu = (at: number): TemplateResult => {
    const chosen = names[at] ?? SKIP
    const known = Object.values(columnChoices).flatMap((choices) => choices.map(([name]) => name))
    const own = [...new Set([chosen, table.proposed[at]])].filter((name) => name !== SKIP && !known.includes(name))
    const isRepeat = isWide && at >= used(names).length && names.some((name) => name.startsWith("v"))
    const all = Array.from({ length: Math.max(names.length, at + 1) }, (_, i) => names[i] ?? SKIP)
    return html`<select
      aria-label="Column ${at + 1}"
      class=${chosen === SKIP ? "unused" : ""}
      @change=${(event: Event) => set(all.with(at, valueIn(event)), isWide)}
    >
      ${option(SKIP, chosen, isRepeat ? "and so on" : "not used")} ${own.map((name) => option(name, chosen))}
      ${Object.entries(columnChoices).map(
        ([kind, choices]) =>
          html`<optgroup label=${kind}>${choices.map(([name, meaning]) => option(name, chosen, meaning))}</optgroup>`
      )}
    </select>`
  }
  // A list such as x_mm=2,y_mm=3 is not in the columns' order.
  const hasMenus = isMapped && !String(stated).includes("=")
  const repeatsBox = html`<label class="check">
    <input
      type="checkbox"
      .checked=${isWide}
      @change=${({ target }: Event) => set(names, (target as HTMLInputElement).checked)}
    />
    The values repeat along the row, once for each frequency. Name only those of the first.
  </label>`
  const shown = table.columns.length
  const hint = html`<p class="muted hint">
    Name two positions, and a real and an imaginary part or an amplitude and a phase. v1 and v2 are the probe's two
    channels: along x and along y, unless it turns.
  </p>`
  return html`${hasMenus ? hint : nothing}
    <div class="scrolls" tabindex="0" role="region" aria-label="The first rows">
      <table class="rows">
        <thead>
          ${
            hasMenus
              ? html`<tr>
                  ${table.columns.map((_, at) => html`<td>${menu(at)}</td>`)}
                </tr>`
              : nothing
          }
          <tr>
            ${table.columns.map(({ name }, at) => html`<th scope="col">${name || `column ${at + 1}`}</th>`)}
          </tr>
        </thead>
        <tbody>
          ${table.rows.map(
            (row) =>
              html`<tr>
                ${row.map((cell) => html`<td>${cell}</td>`)}
              </tr>`
          )}
        </tbody>
      </table>
    </div>
    ${table.width > shown ? html`<small>These are the first ${shown} of ${table.width} columns.</small>` : nothing}
    ${hasMenus ? repeatsBox : nothing}`
}
