// Bundles the page, its worker and its style into dist/nearfar.html, which `nearfar app` opens or copies.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { Rolldown } from "tsdown"

const source = "packages/app/src"
const MOST_BYTES = 3_000_000

/** No address is allowed, of any kind. The report's frame inherits this, and its script and style are inline too. */
const POLICY = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'wasm-unsafe-eval'",
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
  "form-action 'none'",
  "base-uri 'none'"
].join("; ")

const NOTICE =
  "nearfar (MIT licence). Holds parts of lit-html (BSD 3-Clause licence, Google LLC), d3 (ISC licence, Mike Bostock), " +
  "and Effect, fflate, fft.js, ml-matrix, pathe, fastest-levenshtein and iconv-lite (MIT licence, their authors)."

async function bundled(entry: string): Promise<string> {
  const { output } = await Rolldown.build({
    input: `${source}/${entry}`,
    platform: "browser",
    write: false,
    output: { format: "iife", minify: true, codeSplitting: false, comments: false }
  })
  // Either would end or derail a <script> element. They can stand only in strings and patterns, where \x3c is "<".
  return output[0].code.replace(/<(?=\/script|!--)/gi, "\\x3c")
}

const [page, worker] = await Promise.all(["page/main.ts", "worker/main.ts"].map(bundled))
const html = `<!doctype html>
<!-- ${NOTICE} -->
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>nearfar</title>
<style>${readFileSync(`${source}/page/style.css`, "utf8")}</style>
</head>
<body>
<noscript>This page does its work in JavaScript, which is switched off.</noscript>
<script id="worker" type="text/plain">${worker}</script>
<script>${page}</script>
</body>
</html>
`
if (Buffer.byteLength(html) > MOST_BYTES) throw new Error("The page has grown past 3 MB.")
mkdirSync("dist", { recursive: true })
writeFileSync("dist/nearfar.html", html)
