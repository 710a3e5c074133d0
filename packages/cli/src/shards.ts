import { writeFileAtomically } from "@nearfar/io"
import { type Work, badData } from "@nearfar/job"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { digestOf } from "./batch/digest.ts"
import type { Shard } from "./workers/jobs.ts"

const VERSION_KEY = "nearfar-shard"

/** What a batch's shard rests on, so that a merge can tell whether it is stale. */
const Sources = Schema.Struct({
  /** The way from the shard's folder to the one from which the files' names are counted. */
  base: Schema.String,
  /** When the last of the files was changed. It tells which of two shards saw the later state. */
  newest: Schema.Finite,
  /** A sampled digest of each scan of the whole batch, for a merge that cannot reach the scans. */
  sampled: Schema.Array(Schema.NullOr(Schema.String)),
  /** The digest of each file that this shard read. */
  read: Schema.Array(Schema.Tuple([Schema.String, Schema.NullOr(Schema.String)]))
})

const Header = Schema.Struct({
  kind: Schema.Literals(["batch", "study"]),
  index: Schema.Int,
  count: Schema.Int,
  /** The files or trials of all the shards together. */
  total: Schema.Int,
  /** What all the shards of one run agree on, by the name under which a difference is told. */
  identity: Schema.Record(Schema.String, Schema.String),
  /** What the merge needs of the call. */
  about: Schema.Unknown,
  /** Version 0.1.0 did not write them. */
  sources: Schema.optional(Sources)
})

const ShardFile = Schema.Struct({
  [VERSION_KEY]: Schema.Literal(1),
  header: Header,
  items: Schema.Array(Schema.Unknown),
  check: Schema.String
})

export type ShardHeader = typeof Header.Type

export type Sources = typeof Sources.Type

export interface ReadShard {
  readonly file: string
  readonly header: ShardHeader
  readonly items: ReadonlyArray<unknown>
}

export const shardFile = (folder: string, { index, count }: Shard): string =>
  join(folder, `shard-${index}-of-${count}.json`)

/** Each link takes in one more item, so the last tells whether a file is as it was written. */
const chained = (check: string, item: unknown): string => digestOf([check, item])

export function writeShard(file: string, header: ShardHeader, items: Iterable<unknown>): Work<void> {
  function* pieces(): Iterable<string> {
    let [check, lead] = ["", ""]
    yield `{"${VERSION_KEY}":1,"header":${JSON.stringify(header)},"items":[`
    for (const item of items) {
      yield `${lead}\n${JSON.stringify(item)}`
      ;[check, lead] = [chained(check, item), ","]
    }
    yield `\n],"check":"${check}"}\n`
  }
  return writeFileAtomically(file, pieces())
}

function readShard(file: string): typeof ShardFile.Type {
  let content: unknown
  try {
    content = JSON.parse(readFileSync(file, "utf8"))
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT")
      throw badData(`${file} cannot be read: there is no such file.`)
  }
  const shard = Option.getOrUndefined(Schema.decodeUnknownOption(ShardFile)(content))
  if (shard !== undefined && shard.items.reduce(chained, "") === shard.check) return shard
  throw badData(`${file} is not a whole shard. Those are the files shard-I-of-N.json that --shard writes.`)
}

/** The items of every shard of one run, in the order of a single run. Throws unless each shard is there once. */
export function joinShards(files: ReadonlyArray<string>): {
  header: ShardHeader
  items: unknown[]
  shards: ReadShard[]
} {
  const shards = new Map<number, ReadShard>()
  let first: ShardHeader | undefined
  const traitsOf = ({ kind, count, identity, total, about }: ShardHeader): Record<string, unknown> => ({
    kind,
    version: Object(about)["made-by"],
    "number of shards": count,
    ...identity,
    size: total
  })
  for (const file of files) {
    const { header, items } = readShard(file)
    const [traits, expected] = [traitsOf(header), traitsOf((first ??= header))]
    const unlike = Object.keys(traits).find((name) => traits[name] !== expected[name])
    if (unlike !== undefined)
      throw badData(`${file} and ${files[0]} are not of one run: they differ in their ${unlike}.`)
    const twin = shards.get(header.index)?.file
    if (twin !== undefined) throw badData(`${twin} and ${file} are both shard ${header.index}. Give each shard once.`)
    shards.set(header.index, { file, header, items })
  }
  const header = first as ShardHeader
  const { count, total } = header
  const missing = Array.from({ length: count }, (_, i) => i + 1).filter((index) => !shards.has(index))
  if (missing.length > 0) {
    const named = missing.length > 10 ? `${missing.slice(0, 10).join(", ")} and more` : missing.join(", ")
    throw badData(`Of ${count} shards, these are missing: ${named}. Run them, as with --shard ${missing[0]}/${count}.`)
  }
  const items = Array.from(
    { length: total },
    (_, place) => shards.get((place % count) + 1)?.items[Math.floor(place / count)]
  )
  return { header, items, shards: [...shards.values()].sort((a, b) => a.header.index - b.header.index) }
}
