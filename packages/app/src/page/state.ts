import type { Given, Problem } from "@nearfar/job"
import type { Exported, Form, Inspected, Reported, Run, Status, Task } from "../messages.ts"

export interface State {
  readonly form?: Form | undefined
  /** The files that came together, of which `scan` names one. */
  readonly dropped: ReadonlyArray<File>
  readonly scan?: string | undefined
  readonly isExample: boolean
  /** The files that were picked for settings. */
  readonly picked: ReadonlyArray<File>
  readonly given: Given
  /** The settings that were made for an earlier scan, and may not suit this one. */
  readonly inherited: ReadonlyArray<string>
  readonly inspected?: Inspected | undefined
  /** Every setting that this scan has lacked. Each stays in view once it is filled. */
  readonly asked: ReadonlyArray<string>
  readonly result?: (Reported & { readonly run: Run }) | undefined
  readonly exported?: Exported | undefined
  readonly problem?: Problem | undefined
  readonly busy?: (Status & { readonly task: Task }) | undefined
  /** What happened last, for the status line. */
  readonly note: string
  readonly view: "scan" | "report"
  readonly showsCommand: boolean
  readonly search: string
  readonly isDraggedOver: boolean
}

export let state: State = {
  dropped: [],
  isExample: false,
  picked: [],
  given: {},
  inherited: [],
  asked: [],
  note: "",
  view: "scan",
  showsCommand: false,
  search: "",
  isDraggedOver: false
}

let draw = (): void => {}

export function update(change: Partial<State>): void {
  state = { ...state, ...change }
  draw()
}

/** Draws now, and after every update. */
export function drawWith(drawing: () => void): void {
  draw = drawing
  draw()
}

const textOf = (given: Given): string => JSON.stringify(given, Object.keys(given).sort())

/** Whether the settings or their files have changed since the report was made. */
export const isStale = ({ result, given, picked }: State): boolean =>
  result !== undefined &&
  (textOf(result.run.given) !== textOf(given) || picked.some((file) => !result.run.files.includes(file)))
