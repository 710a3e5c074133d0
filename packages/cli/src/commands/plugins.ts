import { PatternWriter, ScanReader } from "@nearfar/io"
import { BUILT_IN_PROBES, type Catalogue, PLUGIN_SETTINGS, STAGE_FLAGS, type Stage, catalogueOf } from "@nearfar/job"
import * as Effect from "effect/Effect"
import { type Command, JSON_FLAG } from "../command.ts"
import { termLines } from "../flags/help.ts"
import { print, printJson } from "../terminal/streams.ts"

interface Listed {
  readonly name: string
  readonly description: string
  readonly plugin?: string | undefined
  readonly options: ReadonlyArray<{ readonly usage: string; readonly help: string }>
}

interface Listing {
  readonly service: string
  readonly flag: string
  readonly layers: ReadonlyArray<Listed>
}

const layersOf = (catalogue: Catalogue, stage: Stage): Listed[] => [
  ...(stage === "probe" ? BUILT_IN_PROBES : []).map(([name, description, options]) => ({
    name,
    description,
    options: options.split(" ").flatMap((usage) => (usage ? [{ usage, help: "" }] : []))
  })),
  ...[...catalogue[stage]].map(([name, { description, plugin, options, wraps }]) => ({
    name,
    description: [description, wraps && `(takes the options of ${wraps})`].filter(Boolean).join(" "),
    plugin,
    options: Object.entries(options).map(([key, [{ placeholder = "true" }, help]]) => ({
      usage: `${key}=${placeholder}`,
      help
    }))
  }))
]

type Format = Pick<Listed, "name" | "plugin"> & {
  readonly description?: string
  readonly extensions?: ReadonlyArray<string>
}

const formatOf = ({ name, description, plugin, extensions = [] }: Format): Listed => ({
  name,
  description: [...extensions, description].filter(Boolean).join(" "),
  plugin,
  options: []
})

const listingOf = (catalogue: Catalogue, stage: Stage): Listing => ({
  service: stage,
  flag: STAGE_FLAGS[stage],
  layers: layersOf(catalogue, stage)
})

const listingsOf = (catalogue: Catalogue): Listing[] => [
  ...(Object.keys(STAGE_FLAGS) as Stage[])
    .filter((stage) => stage !== "step")
    .map((stage) => listingOf(catalogue, stage)),
  {
    service: "scanReader",
    flag: "format",
    layers: [...ScanReader.defaultValue().formats, ...catalogue.scanReader].map(formatOf)
  },
  {
    service: "patternWriter",
    flag: "out-format",
    layers: [...PatternWriter.defaultValue().formats, ...catalogue.patternWriter].map(formatOf)
  },
  listingOf(catalogue, "step")
]

function linesOf({ service, flag, layers }: Listing): string[] {
  const isBare = ({ description, plugin }: Listed): boolean => description === "" && plugin === undefined
  const bare = layers.filter(isBare).map(({ name }) => name)
  const described = layers
    .filter((layer) => !isBare(layer))
    .flatMap(({ name, description, plugin, options }) => [
      ...termLines(`  ${name}`, `${description}${plugin ? ` (from ${plugin})` : ""}`.trim(), 26),
      ...options.flatMap(({ usage, help }) => termLines(`      ${usage}`, help, 36))
    ])
  const lines = [
    `${service} (--${flag})`,
    ...(bare.length > 0 ? termLines("", bare.join(", "), 2) : []),
    ...described,
    ...(layers.length === 0 ? ["  none is built in; a plugin can add some"] : []),
    ""
  ]
  return lines.map((line) => line.trimEnd())
}

export const command: Command = {
  usage: "",
  about: "Lists the layers of every service, built in and from plugins, with their options.",
  inputs: [0, 0],
  flags: { Listing: { ...PLUGIN_SETTINGS, ...JSON_FLAG } },
  examples: ["plugins"],
  run: ({ given }) =>
    Effect.map(catalogueOf(given), (catalogue) => {
      const services = listingsOf(catalogue)
      if (given.json) return printJson({ services })
      const note =
        'Options follow the name: --interpolator "knab oversampling=1.3". Those of built-in stages are flags too.'
      return print([...services.flatMap(linesOf), note])
    })
}
