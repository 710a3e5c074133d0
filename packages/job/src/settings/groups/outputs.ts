import { extname } from "pathe"
import { where } from "../kinds.ts"
import { type Kind, type SettingTable, anyText, path } from "../table.ts"

export const fileEndingIn = (...extensions: ReadonlyArray<string>): Kind<string, string> =>
  where(path("FILE"), `a file name that ends in ${extensions.join(" or ")}`, (file) =>
    extensions.includes(extname(file).toLowerCase())
  )

export const plotFile: Kind<string, string> = fileEndingIn(".svg", ".png")

/** With no extension it can be a pipe or a device. */
export const tableFile: Kind<string, string> = where(path("FILE"), "a .csv or .txt file", (file) =>
  ["", ".csv", ".txt"].includes(extname(file).toLowerCase())
)

export const FORMAT_SETTING = {
  "out-format": [
    anyText("NAME"),
    "the pattern's format (csv, npz, mat, cut, grd, ffe, ffs or ffd), in place of its extension"
  ]
} satisfies SettingTable

export const OUTPUT_SETTINGS = {
  out: [path("FILE"), "write the far field: .csv, .npz, .mat, .cut, .grd, .ffe, .ffs or .ffd; - for standard output"],
  report: [fileEndingIn(".html", ".htm"), "write an offline HTML report"],
  budget: [tableFile, "write the 18-term uncertainty budget as a table"],
  plot: [plotFile, "draw an .svg or .png; a sweep gets one for each frequency"]
} satisfies SettingTable
