import type { SampleMap } from "@nearfar/job/preview"
import { type TemplateResult, html } from "lit-html"
import { guard } from "lit-html/directives/guard.js"

/** The canvas's side and its margin, in its own pixels. */
const [SIDE, MARGIN] = [640, 16]
const DEPTH_DB = 50
/** More dots than this only cover each other. */
const MOST_DOTS = 40_000

/** One for each decibel under the peak. */
const SHADES = Array.from({ length: DEPTH_DB + 1 }, (_, down) => `hsl(212 70% ${18 + (58 * down) / DEPTH_DB}%)`)

function canvasOf({ xMm, yMm, levelDb }: SampleMap): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement("canvas"), { width: SIDE, height: SIDE })
  const pen = canvas.getContext("2d")!
  const reach = [xMm, yMm].reduce((most, axis) => axis.reduce((far, each) => Math.max(far, Math.abs(each)), most), 0)
  const scale = (SIDE / 2 - MARGIN) / (reach || 1)
  pen.translate(SIDE / 2, SIDE / 2)
  pen.fillStyle = "#d5dae1"
  pen.fillRect(-SIDE / 2, -1, SIDE, 2)
  pen.fillRect(-1, -SIDE / 2, 2, SIDE)
  const stride = Math.ceil(xMm.length / MOST_DOTS)
  const dot = Math.max(2, Math.min(10, (0.45 * SIDE) / Math.sqrt(xMm.length / stride)))
  let shade: string | undefined
  for (let i = 0; i < xMm.length; i += stride) {
    const next = SHADES[Math.min(DEPTH_DB, Math.round(-levelDb[i] || 0))]
    if (next !== shade) pen.fillStyle = shade = next
    pen.fillRect(scale * xMm[i] - dot / 2, -scale * yMm[i] - dot / 2, dot, dot)
  }
  return canvas
}

export const sampleMapView = (samples: SampleMap): TemplateResult =>
  html`<figure>
    <div role="img" aria-label="The samples' positions">${guard([samples], () => canvasOf(samples))}</div>
    <figcaption>
      The samples, with x to the right and y upward. The lines cross opposite the antenna's centre. The shade runs from
      the peak (dark) to −${DEPTH_DB} dB.
    </figcaption>
  </figure>`
