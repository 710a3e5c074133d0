import type { Api, ApiItem } from "./extract.ts"

const excerptOf = ({ excerptTokens }: ApiItem): string =>
  excerptTokens
    .map(({ text }) => text)
    .join("")
    .trim()

/** The same for a declaration in every entry point that exports it. */
const identityOf = (item: ApiItem): string => `${item.fileUrlPath} ${excerptOf(item)}`

const proseOf = ({ docComment }: ApiItem): string => docComment.replace(/^\/\*\*|\*\/\s*$|^ \* ?(?!\/)/gm, "").trim()

/** The bundler numbers names that clash, as in `Body_2`. */
const plain = (text: string): string => text.replace(/(?<=[a-z])(_\d|\$\d)\b/g, "")

function memberLines(member: ApiItem): string[] {
  const prose = proseOf(member).split("\n")
  const comment = prose.length > 1 ? ["/**", ...prose.map((line) => ` * ${line}`), " */"] : [`/** ${prose[0]} */`]
  return [...(prose[0] === "" ? [] : comment), ...excerptOf(member).split("\n")].map((line) => `  ${line}`)
}

/** Effect's classes extend a call, which a declaration file can only name. This puts its meaning back. */
function headOf(item: ApiItem, { unexported }: Api): string {
  const head = excerptOf(item).replace(/^(export )?declare /, "")
  if (item.kind === "Variable" || (item.kind === "Function" && !head.startsWith("function"))) return `const ${head}`
  return head.replace(/\w+_base\b/, (name) => {
    const base = unexported.find((other) => other.name === name)
    const type = base === undefined ? name : excerptOf(base).slice(name.length + 2)
    const tag = /_tag: ("\w+")/.exec(type)
    return tag === null ? type : `Data.TaggedError(${tag[1]})`
  })
}

function declarationOf(item: ApiItem, api: Api): string {
  // An error's fields already stand in its head.
  const members = item.kind === "Class" ? item.members?.filter(({ kind }) => !kind.endsWith("Signature")) : item.members
  const hasBody = item.kind === "Class" || item.kind === "Interface"
  const body = members?.length ? [" {", ...members.flatMap(memberLines), "}"].join("\n") : " {}"
  return headOf(item, api) + (hasBody ? body : "")
}

/** The exports with no doc comment, as "nearfar/probe: Probe". A value and a type of one name share a comment. */
export function undocumented({ entries }: Api): string[] {
  return sectionsOf({ entries, unexported: [] }).flatMap(([entry, items]) =>
    items
      .filter(({ name }) => items.every((item) => item.name !== name || proseOf(item) === ""))
      .map(({ name }) => `${entry}: ${name}`)
  )
}

const SUPPORTING = "Supporting types"

/** Each declaration once, under the smallest entry point that exports it. */
function sectionsOf({ entries, unexported }: Api): Array<[title: string, items: ApiItem[]]> {
  const homes = new Map<string, string>()
  for (const [entry, items] of [...entries].sort((a, b) => b[1].length - a[1].length)) {
    for (const item of items) homes.set(identityOf(item), entry)
  }
  const supporting = unexported.filter((item) => !homes.has(identityOf(item)) && !item.name?.endsWith("_base"))
  return [
    ...[...entries].map(([entry, items]): [string, ApiItem[]] => [
      entry,
      items.filter((item) => homes.get(identityOf(item)) === entry)
    ]),
    [SUPPORTING, supporting]
  ]
}

/** Gives each heading, in the page's order, the anchor that Markdown viewers give it. */
function anchorMaker(): (heading: string) => string {
  const counts = new Map<string, number>()
  return (heading) => {
    const slug = heading
      .toLowerCase()
      .replaceAll(" ", "-")
      .replace(/[^\w-]/g, "")
    const earlier = counts.get(slug) ?? 0
    counts.set(slug, earlier + 1)
    return earlier === 0 ? `#${slug}` : `#${slug}-${earlier}`
  }
}

/** The whole reference, as one Markdown page. */
export function renderReference(api: Api): string {
  const sections = sectionsOf(api)
  const anchorFor = anchorMaker()
  const anchors = new Map<string, string>()
  for (const [title, items] of sections) {
    anchors.set(title, anchorFor(title))
    for (const item of items) anchors.set(identityOf(item), anchorFor(plain(item.name ?? "")))
  }
  const link = (item: ApiItem): string => `[${plain(item.name ?? "")}](${anchors.get(identityOf(item))})`
  // Declarations refer to each other by the names in this list, which are unique.
  const linkable = api.unexported.filter((item) => anchors.has(identityOf(item)))

  function entryOf(item: ApiItem): string[] {
    const declaration = declarationOf(item, api)
    const words = new Set(declaration.replace(/\/\*[^]*?\*\/|"[^"]*"/g, "").match(/\b[A-Z]\w+|(?<=typeof )\w+/g))
    const used = linkable.filter((other) => words.has(other.name ?? "") && identityOf(other) !== identityOf(item))
    const code = ["```ts", plain(declaration), "```"].join("\n")
    return [
      `### ${plain(item.name ?? "")}`,
      proseOf(item),
      code,
      used.length > 0 ? `See ${used.map(link).join(", ")}.` : ""
    ]
  }

  const contents = [...api.entries].map(
    ([entry, items]) => `| [\`${entry}\`](${anchors.get(entry)}) | ${items.map(link).join(", ")} |`
  )
  const paragraphs = [
    "# API reference",
    "Made from the doc comments by `npm run reference`. Lengths are in metres, angles in radians and frequencies in hertz.",
    ["| Import | Exports |", "| --- | --- |", ...contents].join("\n"),
    ...sections.flatMap(([title, items]) => [
      `## ${title}`,
      title === SUPPORTING ? "The exports refer to these, but they cannot be imported by name." : "",
      ...items.flatMap(entryOf)
    ])
  ]
  return `${paragraphs.filter((paragraph) => paragraph !== "").join("\n\n")}\n`
}
