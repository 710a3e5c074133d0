import { InvalidSetting, formatFrequency } from "@nearfar/geometry"
import type { FarField } from "@nearfar/pattern"
import type { InputFile } from "../../input/input-file.ts"
import { LIMITS } from "../../limits.ts"
import { numberLines } from "../../output/number-lines.ts"
import { textCell, tidyDegrees } from "../../output/text.ts"
import { checkSize, missingSetting, quote } from "../../problems.ts"
import { FAR_FIELD_VERSION_KEY, readHeader } from "../../settings/header.ts"
import type { PatternOptions } from "../../settings/options.ts"
import { type Column, isCoordinate } from "../../table/column-names.ts"
import { locateTable, rowWidth } from "../../table/locate.ts"
import { longBlocks } from "../../table/passes.ts"
import { Values, channelRoles, useColumns } from "../../table/values.ts"
import { arrange, validity } from "../directions.ts"
import type { PatternPrinter, PatternRecording, WriteOptions } from "../format.ts"
import { isValid, remarks } from "./printing.ts"

const FIXED_COLUMNS = "frequency_hz,theta_deg,phi_deg,etheta_re,etheta_im,ephi_re,ephi_im,valid"

export function csvPrinter(options: WriteOptions): PatternPrinter {
  let header: string | undefined
  let bounded: boolean | undefined
  return {
    *print(field) {
      const { directions, eTheta, ePhi, errorBound } = field
      const extra = Object.entries(options.columns?.(field) ?? {})
      bounded ??= errorBound !== undefined
      const names = [FIXED_COLUMNS, ...(bounded ? ["error_95"] : []), ...extra.map(([name]) => textCell(name))].join(
        ","
      )
      if (header === undefined) {
        yield `${remarks(options, "# ")}${(header = names)}\n`
      }
      if (names !== header || extra.some(([, values]) => values.length !== directions.theta.length)) {
        const message = `The extra columns at ${formatFrequency(field.frequency)} do not fit the file's header and directions.`
        throw new InvalidSetting({ setting: "columns", message })
      }
      yield* numberLines([
        new Float64Array(directions.theta.length).fill(field.frequency),
        ...[directions.theta, directions.phi].map((angles) => angles.map(tidyDegrees)),
        ...[eTheta, ePhi].flatMap(({ re, im }) => [re, im]),
        validColumn(field),
        ...(bounded ? [errorBound ?? []] : []),
        ...extra.map(([, values]) => values)
      ])
    }
  }
}

function validColumn(field: FarField): Float64Array {
  const valid = new Float64Array(field.directions.theta.length)
  for (let i = 0; i < valid.length; i++) valid[i] = isValid(field, i) ? 1 : 0
  return valid
}

/** Ends the sentence that asks for both components with what the table has instead. */
function lackOf(columns: ReadonlyArray<Column>, ofTheta: ReadonlyArray<string>, ofPhi: ReadonlyArray<string>): string {
  if (ofTheta.length + ofPhi.length > 0) return `, and the table has only ${ofTheta.length > 0 ? "Eθ" : "Eφ"}`
  const others = columns.filter((column) => !isCoordinate(column)).map(({ name }) => name)
  if (others.length === 0) return ", and the table has only directions"
  const hasPhase = others.some((name) => /pha|ang|arg|deg|rad\b|(?<![a-z])im|im(?![a-z])/i.test(name))
  if (!hasPhase && others.every((name) => /gain|dir|db|amp|mag|abs|level|power/i.test(name)))
    return "; gain alone will not do"
  return `, which the names ${others.slice(0, 4).map(quote).join(", ")}${others.length > 4 ? " ..." : ""} do not show`
}

/** Our own far-field file, and any other table of θ, φ, Eθ and Eφ. */
export function readCsv(file: InputFile, options: PatternOptions): PatternRecording {
  const table = locateTable(file, options, [["theta", "phi"]])
  const { place, columns, separator, decimal } = table
  const [frequency] = useColumns(place, columns, ["frequency"], options)
  // In our own files the header records how the scan was read, and the values are already in our convention.
  const ours = table.above.some(({ text }) => text.includes(FAR_FIELD_VERSION_KEY))
  const keys = ours ? [] : ["time-convention", ...(frequency ? [] : ["frequency"])]
  const header = readHeader(
    {
      path: file.path,
      lines: table.above,
      decimal: options.decimal ?? (decimal === "comma" ? decimal : undefined),
      keys
    },
    options
  )
  const [ofTheta, ofPhi] = ["etheta", "ephi"].map((channel) => channelRoles(place, columns, channel))
  if (ofTheta.length === 0 || ofPhi.length === 0) {
    const cause = `A pattern needs Eθ and Eφ with their phases (etheta_re, etheta_im, ephi_re, ephi_im)${lackOf(columns, ofTheta, ofPhi)}.`
    throw missingSetting(place, "columns", `${cause} If they are there, name them with --columns.`)
  }
  const roles = [...ofTheta, ...ofPhi]
  const used = useColumns(place, columns, ["theta", "phi", ...roles, "valid", "error_95"], options).map((column) => ({
    ...column,
    optional: column.role === "error_95"
  }))
  const blocks = longBlocks({ table, options, width: rowWidth(table, options) }, used, frequency)
  const rows = blocks.counts.reduce((a, b) => a + b, 0)
  checkSize(file, rows, LIMITS.patternRows, "rows")
  const sets = blocks.counts.map((_, index) => {
    const values = new Values(file.path, used, blocks.at(index))
    const [theta, errorBound] = [values.real("theta")!, values.real("error_95")]
    return arrange(theta, values.real("phi")!, {
      eTheta: values.complex("etheta")!,
      ePhi: values.complex("ephi")!,
      ...(errorBound?.every(Number.isFinite) && { errorBound }),
      ...validity(theta, values.real("valid"))
    })
  })
  const understood = columns.map(({ name }, i) => {
    const column = [...used, ...(frequency ? [frequency] : [])].find(({ cell }) => cell === i)
    return { name, role: column?.role, unit: column?.unit }
  })
  return {
    sets,
    frequencies: blocks.frequencies,
    settings: header.settings,
    rows,
    separator,
    decimal,
    columns: understood,
    header: header.entries
  }
}
