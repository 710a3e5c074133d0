import type { Field } from "../messages.ts"
import { change, chooseScan, fail } from "./actions.ts"
import { state, update } from "./state.ts"

/** Two channels often have one name in two folders, and here all files share a folder. */
function freeName(name: string, taken: ReadonlyArray<File>): string {
  let free = name
  for (let count = 2; taken.some((file) => file.name === free); count++) {
    free = name.replace(/(\.[^.]*)?$/, (extension) => `-${count}${extension}`)
  }
  return free
}

/** Copies the files, since a scanner may write to them again. Gives none after a failure, which is then shown. */
async function copiesOf(files: ReadonlyArray<File>, others: ReadonlyArray<File>): Promise<File[]> {
  const refuse = (message: string): File[] => (fail({ message, status: 1 }), [])
  const most = state.form?.mostBytes ?? 0
  if (files.reduce((total, { size }) => total + size, 0) > most) {
    return refuse(`This page holds files of up to ${most / 2 ** 20} MiB in all. Use the nearfar command.`)
  }
  const copies: File[] = []
  for (const file of files) {
    const bytes = await file.arrayBuffer().catch(() => undefined)
    if (bytes === undefined) return refuse(`${file.name} cannot be read. If it is a folder, drop the files in it.`)
    copies.push(new File([bytes], freeName(file.name, [...others, ...copies])))
  }
  return copies
}

/** The first is taken as the scan. The others lie beside it, for the scan or a setting to name. */
export async function takeScan(files: ReadonlyArray<File>): Promise<void> {
  const dropped = await copiesOf(files, state.picked)
  if (dropped.length === 0) return
  update({ dropped, isExample: false, ...(state.isExample && { given: {}, picked: [] }) })
  await chooseScan(dropped[0].name)
  // A probe's pattern may have come first.
  for (let next = 1; next < dropped.length && state.dropped === dropped; next++) {
    if (state.inspected?.inspection?.kind !== "pattern") return
    await chooseScan(dropped[next].name)
  }
}

export async function takeForSetting({ name, repeats, fileTemplate = "" }: Field, files: File[]): Promise<void> {
  const textOf = (file: File): string => fileTemplate.replace("FILE", () => file.name)
  const kept = state.picked.filter((file) => textOf(file) !== state.given[name])
  const copies = await copiesOf(files, [...state.dropped, ...kept])
  if (copies.length === 0) return
  const texts = copies.map(textOf)
  update({ picked: [...kept, ...copies] })
  change({ [name]: repeats ? [...[state.given[name] ?? []].flat().map(String), ...texts] : texts[0] })
}

/** The files of a picker, which is then emptied so that the same file can be picked again. */
export function pickedIn({ target }: Event): File[] {
  const input = target as HTMLInputElement
  const files = [...(input.files ?? [])]
  input.value = ""
  return files
}

/** A frame keeps its events to itself, so the report's is given this script, which passes them on. */
export const DRAG_RELAY = `<script>for (const type of ["dragover", "drop"]) addEventListener(type, (event) => {
  if (!event.dataTransfer.types.includes("Files")) return
  event.preventDefault()
  parent.postMessage({ type, files: [...event.dataTransfer.files] }, "*")
})</script>`

function onDrag({ type, files }: { readonly type: string; readonly files: ReadonlyArray<File> }): void {
  const isDraggedOver = type === "dragover"
  if (isDraggedOver !== state.isDraggedOver) update({ isDraggedOver })
  if (type === "drop") void takeScan(files)
}

/** Takes files that are dropped anywhere on the page. */
export function acceptDrops(): void {
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return
      event.preventDefault()
      onDrag({ type, files: [...event.dataTransfer.files] })
    })
  }
  addEventListener("message", ({ source, data }) => source === frames[0] && onDrag(data))
  // No pointer moves during a drag, so one that does shows that the drag has ended unheard.
  for (const type of ["dragleave", "pointermove"]) {
    addEventListener(type, ({ target }) => {
      if (target instanceof Element && target.matches(".curtain")) update({ isDraggedOver: false })
    })
  }
}
