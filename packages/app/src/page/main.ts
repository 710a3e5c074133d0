// The page's own script. scripts/build-app.ts bundles it, with the worker and the style, into one HTML file.
import { type TemplateResult, html, nothing, render } from "lit-html"
import { guard } from "lit-html/directives/guard.js"
import type { Form } from "../messages.ts"
import { cancel, loadForm, show, tryExample } from "./actions.ts"
import { picker } from "./field.ts"
import { acceptDrops, takeScan } from "./files.ts"
import { inheritedView, problemView } from "./notices.ts"
import { reportView, saveButtons } from "./report-view.ts"
import { scanView } from "./scan-view.ts"
import { sidebarView } from "./sidebar.ts"
import { drawWith, state } from "./state.ts"

function headerView(): TemplateResult {
  const { busy, note, form } = state
  const progress = html`<span class="stage">${busy?.stage}</span>
    <progress aria-label="Progress" value=${busy?.share ?? nothing}></progress>
    <button @click=${cancel}>Cancel</button>`
  return html`<header>
    <h1>nearfar <small>${form?.version}</small></h1>
    ${form?.hasSimd === false ? html`<small class="slow">This browser runs no WebAssembly SIMD, so the work is slower.</small>` : nothing}
    <span role="status">${note}</span>
    ${busy && form ? progress : nothing}
  </header>`
}

const welcomeView = (form: Form | undefined): TemplateResult =>
  html`<main class="welcome">
    <h2>From a near-field scan to its far field</h2>
    <p class="muted">The pattern, its figures of merit, and how far to trust them.</p>
    <div class="target">
      <strong>${form ? "Drop a planar scan here" : "Starting…"}</strong>
      ${
        form &&
        html`<div class="row">
          ${picker("Choose a file…", takeScan, true, "primary")}
          <button @click=${tryExample}>Try an example</button>
        </div>`
      }
      <small>
        Any table of positions and values, an Excel sheet, MATLAB or NumPy arrays, Touchstone files, or an export from
        FEKO, HFSS, CST, NEC, GRASP or NSI. You are asked for whatever the file does not state.
      </small>
    </div>
    ${state.problem ? problemView(state.problem) : nothing}
    <p class="muted">The page works offline, and your data stay on this computer.</p>
  </main>`

function workView(form: Form): TemplateResult {
  const { result, view } = state
  const tab = (name: typeof view, label: string, isOff = false): TemplateResult =>
    html`<button class="tab" aria-pressed=${view === name} ?disabled=${isOff} @click=${() => show(name)}>
      ${label}
    </button>`
  return html`<div class="work">
    <main>
      <nav>
        <div>${tab("scan", "Scan")}${tab("report", "Report", result === undefined)}</div>
        ${result && view === "report" ? saveButtons(form, result) : nothing}
      </nav>
      <div class="notices">${inheritedView()}</div>
      ${result && view === "report" ? reportView(result) : scanView(form)}
    </main>
    ${sidebarView(form)}
  </div>`
}

function pageView(): unknown[] {
  const { form, scan, isDraggedOver } = state
  return [
    headerView(),
    // Progress comes ten times a second, and only the header shows it.
    guard(Object.values({ ...state, busy: undefined }), () =>
      form && scan !== undefined ? workView(form) : welcomeView(form)
    ),
    isDraggedOver ? html`<div class="curtain">Drop the scan to read it</div>` : nothing
  ]
}

drawWith(() => {
  const focused = document.activeElement
  render(pageView(), document.body)
  // When the focused control goes away, the keyboard carries on from the view that has replaced it.
  if (focused?.isConnected === false) document.querySelector<HTMLElement>('.tab[aria-pressed="true"]')?.focus()
})
addEventListener("keydown", ({ key }) => key === "Escape" && state.form && state.busy && cancel())
void loadForm().then(() => state.form && acceptDrops())
