import { badData } from "@nearfar/job"
import { realpathSync } from "node:fs"
import { dirname, relative, resolve } from "node:path"
import { statOf } from "../files.ts"
import type { ReadShard, Sources } from "../shards.ts"
import { isInShard } from "../workers/jobs.ts"
import { fileDigest, sampledDigest } from "./digest.ts"

const newestOf = (files: ReadonlyArray<string>): number =>
  files.reduce((newest, file) => Math.max(newest, Number(statOf(file)?.mtimeMs ?? 0)), 0)

/** Looks at all of a batch's scans before a shard starts. The result is given the files that the shard then read. */
export function witnessSources(scans: ReadonlyArray<string>, folder: string): (read: Sources["read"]) => Sources {
  const [sampled, newest] = [scans.map((scan) => sampledDigest(scan) ?? null), newestOf(scans)]
  const isScan = new Set(scans)
  return (read) => ({
    base: relative(realpathSync(folder), "."),
    newest: Math.max(newest, newestOf(read.map(([file]) => file).filter((file) => !isScan.has(file)))),
    sampled,
    read
  })
}

/** A file that has changed since this shard read it: by the file itself, or else by what the latest shard saw. */
function changedFile({ file, header }: ReadShard, latest: Sources, scans: ReadonlyArray<string>): string | undefined {
  const { base, read, sampled } = header.sources as Sources
  const [home, readLatest] = [resolve(dirname(realpathSync(file)), base), new Map(latest.read)]
  const changed = read.find(
    ([each, then]) => (fileDigest(resolve(home, each)) ?? readLatest.get(each) ?? then) !== then
  )
  const differs = (place: number): boolean =>
    (latest.sampled[place] ?? sampled[place]) !== sampled[place] && !statOf(resolve(home, scans[place]))
  return changed?.[0] ?? scans.find((_, place) => isInShard(place, header) && differs(place))
}

/** Throws if a shard holds the results of files that have since changed. `scans` are the whole batch's. */
export function refuseStale(shards: ReadonlyArray<ReadShard>, scans: ReadonlyArray<string>): void {
  const sources = shards.flatMap(({ header }) => header.sources ?? [])
  if (sources.length < shards.length) return
  const latest = sources.reduce((best, each) => (each.newest > best.newest ? each : best))
  const stale = shards.flatMap((shard) => {
    const changed = changedFile(shard, latest, scans)
    return changed === undefined ? [] : [{ ...shard.header, changed }]
  })
  if (stale.length === 0) return
  const [{ index, count, changed }] = stale
  const numbers = stale.map((each) => each.index).join(", ")
  throw badData(
    stale.length === 1
      ? `Shard ${index} of ${count} is stale: ${changed} has changed since it ran. Run it again, with --shard ${index}/${count}.`
      : `Of ${count} shards, these are stale: ${numbers}. Files have changed since they ran, such as ${changed}. Run them again, as with --shard ${index}/${count}.`
  )
}
