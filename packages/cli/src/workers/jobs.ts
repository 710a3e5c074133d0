import { type Given, type Kind, type SettingTable, decode, kind, wholeNumber } from "@nearfar/job"
import { availableParallelism, totalmem } from "node:os"

/** Part `index` of `count`, counted from 1. */
export interface Shard {
  readonly index: number
  readonly count: number
}

const shard: Kind<Shard> = kind("I/N", "such as 3/8, with I from 1 to N", (text) => {
  const [, index, count] = (/^(\d{1,6})\/(\d{1,6})$/.exec(text.trim()) ?? []).map(Number)
  return index >= 1 && index <= count ? { index, count } : undefined
})

export const SHARING_FLAGS = {
  jobs: [wholeNumber(1, 256), "worker threads; by default one a core, up to 8"],
  shard: [shard, "do only part I of N, for a cluster; nearfar merge joins the parts"]
} satisfies SettingTable

/** Every N-th item, so that parts are alike when cost drifts along the list. */
export const isInShard = (place: number, { index, count }: Shard = { index: 1, count: 1 }): boolean =>
  place % count === index - 1

const MOST_BY_DEFAULT = 8
/** A large scan takes about a gigabyte. */
const BYTES_A_WORKER = 1.5e9

export function jobsOf(given: Given): number {
  const { jobs } = decode(SHARING_FLAGS, given)
  if (jobs !== undefined) return jobs
  const memory = Math.min(totalmem(), process.constrainedMemory() || Infinity)
  return Math.max(1, Math.min(availableParallelism(), MOST_BY_DEFAULT, Math.floor(memory / BYTES_A_WORKER)))
}
