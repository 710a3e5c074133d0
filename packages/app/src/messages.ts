// What the page and its worker say to each other. The page imports only types, so the library is bundled once.
import type { Verdict, Warning } from "@nearfar/geometry"
import type { Fact, Given, Problem } from "@nearfar/job"
import type { ColumnChoice, Preview } from "@nearfar/job/preview"
import type { SettingAnnotations } from "@nearfar/job/schema"

export interface Field extends SettingAnnotations {
  readonly name: string
  /** Values to offer where others are allowed too. */
  readonly suggestions: ReadonlyArray<string>
  /** For a setting that can name a file: its text, with FILE in place of the name. */
  readonly fileTemplate: string | undefined
}

/** All that the page knows of the library. */
export interface Form {
  readonly version: string
  readonly fields: ReadonlyArray<Field>
  readonly columnChoices: Readonly<Record<string, ReadonlyArray<ColumnChoice>>>
  readonly patternFormats: ReadonlyArray<{ readonly name: string; readonly extension: string }>
  readonly mostBytes: number
  readonly hasSimd: boolean
}

/** The files are one folder, and `scan` names the one to transform. */
export interface Run {
  readonly scan: string
  readonly files: ReadonlyArray<File>
  readonly given: Given
}

export interface Inspected extends Preview {
  readonly facts: ReadonlyArray<Fact>
}

export interface Reported {
  readonly report: File
  readonly html: string
  readonly verdict: Verdict
  readonly warnings: ReadonlyArray<Warning>
  readonly commandLine: string
  readonly jobFile: File
}

export interface Exported {
  readonly pattern: File
  readonly warnings: ReadonlyArray<Warning>
  readonly commandLine: string
}

/** Each task's question and answer. */
export interface Tasks {
  form: [undefined, Form]
  example: [undefined, File]
  inspect: [Run, Inspected]
  report: [Run, Reported]
  pattern: [Run & { readonly extension: string }, Exported]
}

export type Task = keyof Tasks

export interface Request<Name extends Task = Task> {
  readonly id: number
  readonly task: Name
  readonly question: Tasks[Name][0]
}

export interface Status {
  readonly stage: string
  /** From 0 to 1, if the work can tell. */
  readonly share?: number | undefined
}

export type Outcome<Answer> = { readonly answer: Answer; readonly problem?: undefined } | { readonly problem: Problem }

export type Response = { readonly id: number } & ({ readonly status: Status } | { readonly outcome: Outcome<unknown> })
