import type { Warning } from "@nearfar/geometry"
import type { Problem } from "@nearfar/job"
import type { Entry, FailedFrequency } from "@nearfar/job/transform"
import { readFileSync } from "node:fs"
import { basename, dirname, join, resolve } from "node:path"
import { statOf } from "../files.ts"
import { fileDigest } from "./digest.ts"

/** What became of one input. */
export interface Outcome {
  readonly file: string
  readonly entries: ReadonlyArray<Entry>
  /** The frequencies of a sweep that gave no entry. Version 0.1.0 wrote no such list. */
  readonly failures?: ReadonlyArray<FailedFrequency> | undefined
  readonly warnings: ReadonlyArray<Warning>
  /** The names of its files in the output folder. */
  readonly outputs: ReadonlyArray<string>
  readonly problem?: Problem | undefined
}

/** An outcome, and all that it rests on. Each input has its own, so shards can share a folder. */
export interface Receipt {
  readonly outcome: Outcome
  readonly settings: string
  /** The digest of each file that was read. */
  readonly read: ReadonlyArray<readonly [file: string, digest: string | undefined]>
  /** The digest of each output, in the outcome's order. */
  readonly written: ReadonlyArray<string | undefined>
}

export const ledgerIn = (folder: string): string => join(folder, ".nearfar")
export const receiptFile = (folder: string, stem: string): string => join(ledgerIn(folder), `${stem}.json`)
/** Outputs are made here, and moved into the output folder when all of them are whole. */
export const workshopOf = (folder: string, stem: string): string => join(ledgerIn(folder), `${stem}.work`)

/** Undefined when there is none, or it is damaged: the input is then done again. */
export function readReceipt(folder: string, stem: string): Receipt | undefined {
  try {
    const receipt = JSON.parse(readFileSync(receiptFile(folder, stem), "utf8")) as Receipt
    const lists = [receipt.read, receipt.written, receipt.outcome.entries, receipt.outcome.outputs]
    return lists.every(Array.isArray) ? receipt : undefined
  } catch {
    return undefined
  }
}

/** The outputs of a receipt that are still as they were written. */
export const intactOutputs = (folder: string, { outcome, written }: Receipt): string[] =>
  outcome.outputs.filter((name, i) => name === basename(name) && fileDigest(join(folder, name)) === written[i])

export const SUMMARY_KEY = "nearfar-summary"

/** Whether an earlier run wrote this file, as when a glob also takes in the output folder. */
export function isOwnOutput(folder: string, file: string): boolean {
  if (resolve(dirname(file)) !== resolve(folder)) return false
  const name = basename(file)
  if (/^summary\.csv$|^shard-\d+-of-\d+\.json$/.test(name) && statOf(file)?.isFile()) {
    return new RegExp(`^(# ${SUMMARY_KEY}|\\{"nearfar-shard)`).test(readFileSync(file, "utf8"))
  }
  const stem = /^(.*)\.(?:far|report|plot|budget)[.-]/.exec(name)?.[1]
  return stem !== undefined && readReceipt(folder, stem)?.outcome.outputs.includes(name) === true
}
