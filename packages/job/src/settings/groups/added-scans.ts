import { type Kind, type SettingTable, kind, pathFrom, repeated, tableOfGroups } from "../table.ts"
import { SCAN_GROUPS } from "./reading.ts"

/** A further scan of the antenna, with the reading settings in which it differs from the first. */
export interface AddedScan {
  readonly file: string
  readonly settings: Readonly<Record<string, string>>
}

export const READING_SETTINGS: SettingTable = tableOfGroups(SCAN_GROUPS)

/** In place of a value: the first scan's flag does not apply, and the file's own header does. */
export const NOT_GIVEN = "none"

/** Only a setting's own name starts a new one, so a file's name or a probe's text may hold spaces and "=". */
const NEXT_SETTING = new RegExp(`\\s+(?:--)?(${Object.keys(READING_SETTINGS).join("|")})=`)

const unquoted = (text: string): string => text.trim().replace(/^"([^"]*)"$/, "$1")

function parseAddedScan(text: string): AddedScan | undefined {
  const [file, ...rest] = text.split(NEXT_SETTING).map(unquoted)
  const pairs = rest.flatMap((name, at) => (at % 2 === 0 ? [[name, rest[at + 1]] as const] : []))
  const isSound = pairs.every(
    ([name, value]) => value === NOT_GIVEN || READING_SETTINGS[name][0].parse(value) !== undefined
  )
  return file !== "" && isSound ? { file, settings: Object.fromEntries(pairs) } : undefined
}

export const addedScanText = ({ file, settings }: AddedScan): string =>
  [file, ...Object.entries(settings).map((pair) => pair.join("="))].join(" ")

const stated = ({ settings }: AddedScan): Array<[string, string]> =>
  Object.entries(settings).filter(([, value]) => value !== NOT_GIVEN)

const addedScan: Kind<AddedScan, string> = {
  ...kind("FILE", 'a file, and perhaps settings of its own, as in "far.csv distance=157.5mm"', parseAddedScan),
  rebase(text, folder) {
    const added = parseAddedScan(text)
    if (added === undefined) return text
    const moved = stated(added).map(([name, value]) => [
      name,
      READING_SETTINGS[name][0].rebase?.(value, folder) ?? value
    ])
    return addedScanText({
      file: pathFrom(added.file, folder),
      settings: { ...added.settings, ...Object.fromEntries(moved) }
    })
  },
  reads(text) {
    const added = parseAddedScan(text)
    return (
      added && [added.file, ...stated(added).flatMap(([name, value]) => READING_SETTINGS[name][0].reads?.(value) ?? [])]
    )
  }
}

export const ADDED_SCAN_SETTINGS = {
  "add-scan": [
    repeated(addedScan),
    'another scan of the same antenna to join, with any reading settings of its own, as in "far.csv distance=157.5mm"; may be repeated',
    { title: "Further scans" }
  ]
} satisfies SettingTable
