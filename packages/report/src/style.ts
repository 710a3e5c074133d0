export const STYLE = `
:root { --ink: #1c2430; --muted: #566070; --rule: #d5dae1; color-scheme: light }
* { box-sizing: border-box }
body { margin: 0 auto; max-width: 1048px; padding: 28px 24px; color: var(--ink); background: #fff;
  font: 15px/1.45 Helvetica, Arial, "Liberation Sans", sans-serif; overflow-wrap: anywhere;
  print-color-adjust: exact; -webkit-print-color-adjust: exact }
header { border-bottom: 2px solid var(--ink); padding-bottom: 10px }
header p { margin: 2px 0 0; color: var(--muted) }
h1 { margin: 0; font-size: 1.7em }
h2 { margin: 1.6em 0 .5em; padding-bottom: 3px; border-bottom: 1px solid var(--rule); font-size: 1.15em }
h2, .note { break-after: avoid }
small, .note, dt, footer { color: var(--muted) }
small { display: block; font-size: .85em }
.note { margin: 0 0 .8em; font-size: .92em }
.omitted { margin-top: 1.5em; font-style: italic }
nav { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: center;
  justify-content: space-between; padding: 8px 0; border-bottom: 1px solid var(--rule); background: #fff }
select { max-width: 70vw; margin-left: 6px; padding: 4px 6px; font: inherit }
.verdict { margin-top: 16px; padding: 10px 16px; border-left: 6px solid var(--tone); background: var(--wash) }
.verdict strong { display: block; color: var(--tone); font-size: 1.2em }
.sound { --tone: #17693c; --wash: #edf7f0 }
.doubtful { --tone: #8f5400; --wash: #fdf5e4 }
.unsound { --tone: #b01c1c; --wash: #fceeee }
nav span { color: var(--tone); font-weight: bold }
.tiles { display: grid; grid-template-columns: repeat(4, 1fr); gap: 14px 16px; margin: 0 }
.tiles dt { font-size: .9em }
.tiles dd { margin: 0 }
.tiles b { font-size: 1.55em; line-height: 1.25 }
.warnings { margin: 0; padding-left: 1.5em }
.warnings li { margin-bottom: .4em; break-inside: avoid }
code { color: var(--muted); font-size: .8em; display: inline-block }
figure { margin: 0 0 8px; break-inside: avoid }
figure > svg { display: block; width: 100%; height: auto }
.paired { display: grid; grid-template-columns: 1fr 1fr }
.cursor { fill: none; stroke: #e8112d; pointer-events: none }
#tip { position: fixed; z-index: 2; padding: 5px 9px; border-radius: 4px; color: #fff; background: #1c2430ee;
  font-size: 13px; white-space: pre; pointer-events: none }
.tables { columns: 2; column-gap: 36px }
table { width: 100%; border-collapse: collapse; font-size: .92em; font-variant-numeric: tabular-nums }
caption { padding: 6px 0 3px; font-weight: bold; text-align: left }
th, td { padding: 3px 8px 3px 0; border-top: 1px solid var(--rule); text-align: left; vertical-align: top }
tr, .facts, .closing { break-inside: avoid }
.facts { margin-bottom: 12px; table-layout: fixed }
.facts th { width: 44%; color: var(--muted); font-weight: normal }
.run th { width: 21% }
.sweep { overflow-wrap: normal }
.sweep th { border-top: 0; vertical-align: bottom }
.sweep :is(th, td):not(:first-child, :last-child) { text-align: right }
.sweep :is(th, td):last-child { padding-left: 16px }
.budget { overflow-wrap: normal }
.budget tbody th { min-width: 16em; font-weight: normal }
.budget thead th { border-top: 0; vertical-align: bottom }
.budget td { white-space: nowrap }
.budget :is(th, td):nth-child(n + 3) { text-align: right }
.budget td[colspan] { color: var(--muted); text-align: center }
.budget .lacking { color: #8f5400 }
.budget .total :is(th, td) { border-top: 2px solid var(--ink); font-weight: bold }
.scrolls { overflow-x: auto }
.closing p { margin: 0 0 .5em }
.signatures { display: grid; grid-template-columns: 2fr 2fr 1fr; gap: 28px; margin-top: 56px }
.signatures div { padding-top: 3px; border-top: 1px solid var(--ink); color: var(--muted); font-size: .9em }
footer { margin-top: 24px; font-size: .85em }
@media screen and (max-width: 700px) {
  .tiles { grid-template-columns: 1fr 1fr }
  .paired { display: block }
  .tables { columns: 1 }
}
@page { margin: 14mm 14mm 16mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Helvetica, Arial, sans-serif } }
@media print {
  body { max-width: none; padding: 0; font-size: 9pt }
  nav { position: static }
  .plots { width: 91%; margin: auto }
  figure { margin: 0 }
  nav label, #tip, .cursor { display: none }
  .scrolls { overflow: visible }
  section:has(> .paired:last-child:nth-child(3)), section:has(> .tables) { break-inside: avoid }
}
`
