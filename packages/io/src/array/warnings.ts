import { type Warning, counted } from "@nearfar/geometry"
import type { InputFile } from "../input/input-file.ts"
import { quote } from "../problems.ts"

interface LayoutFindings {
  /** The names of the columns that were not understood. */
  readonly unknown: ReadonlyArray<string>
  /** The lines that were taken as remarks, though they might be elements. */
  readonly skipped: ReadonlyArray<number>
  /** The elements' names, unless their encoding was stated. */
  readonly names: ReadonlyArray<string> | undefined
}

const MOST_NAMED = 5

export function layoutWarnings({ path, encoding }: InputFile, { unknown, skipped, names }: LayoutFindings): Warning[] {
  const warnings: Warning[] = []
  if (unknown.length > 0) {
    const message = `${path}: ${unknown.slice(0, MOST_NAMED).map(quote).join(", ")} ${unknown.length === 1 ? "is" : "are"} not understood, and not used. A layout's columns are x_mm, y_mm, z_mm, name, rotation_deg, and weight_re and weight_im or weight_db and weight_deg.`
    warnings.push({ code: "layout-columns-unused", message })
  }
  if (skipped.length > 0) {
    const message = `${path}: ${counted(skipped.length, "row")} from line ${skipped[0]} on ${skipped.length === 1 ? "starts like a remark, and is" : "start like remarks, and are"} left out. If such a row is an element, put its name in quotes.`
    warnings.push({ code: "layout-rows-skipped", message })
  }
  const foreign = /^utf/i.test(encoding ?? "") ? undefined : names?.find((name) => /[^ -~]/.test(name))
  if (foreign !== undefined) {
    const message = `${path} is not in Unicode, so its names are read as ${encoding}. If ${quote(foreign)} is wrong, give --encoding.`
    warnings.push({ code: "layout-encoding", message })
  }
  return warnings
}
