import type { Warning } from "@nearfar/geometry"
import { type Place, invalidFile, missingSetting, quote } from "../problems.ts"
import type { ReadOptions } from "../settings/options.ts"
import { type Column, UNUSED, asComplex, hasRole } from "../table/column-names.ts"
import { type UsedColumn, type Values, channelRoles, useColumns } from "../table/values.ts"
import { loggedValues } from "./logged.ts"
import { POSITION_ROLES, type Samples } from "./recording.ts"

/** Which columns of a table make a scan. */
export interface ScanColumns {
  readonly kind: Samples["kind"]
  readonly positions: ReadonlyArray<UsedColumn>
  readonly values: ReadonlyArray<UsedColumn>
  readonly logged: ReadonlyArray<UsedColumn>
  readonly frequency: UsedColumn | undefined
  /** Every column, with the role and unit that it was given. */
  readonly understood: ReadonlyArray<Column>
  readonly warnings: ReadonlyArray<Warning>
}

/** The scanner's own coordinates come first, where a table has more than one kind. */
export const kindOf = (columns: ReadonlyArray<Column>): Samples["kind"] | undefined =>
  (["bipolar", "polar", "cartesian"] as const).find((kind) =>
    POSITION_ROLES[kind].every((role) => hasRole(columns, role))
  )

/** Values that name no channel are v1, and `channel` renames a table's only one. */
function withChannel(columns: ReadonlyArray<Column>, channel: ReadOptions["channel"]): Array<Column> {
  const alone = new Set(columns.flatMap(({ role }) => /^v\d?_/.exec(role ?? "")?.[0] ?? [])).size === 1
  const renamed = alone && channel !== undefined ? /^v\d?_/ : /^v_/
  return columns.map((column) => ({ ...column, role: column.role?.replace(renamed, `${channel ?? "v1"}_`) }))
}

/** Ez only checks the other components, so nothing that is wrong with it refuses the file. */
function normalColumns(place: Place, columns: ReadonlyArray<Column>, options: ReadOptions): Array<UsedColumn> {
  try {
    const used = useColumns(place, columns, channelRoles(place, columns, "ez"), options)
    return used.map((column) => ({ ...column, form: column.form ?? "loose" }))
  } catch {
    return []
  }
}

/** Settles what each column is. `logged` are those that are carried along with the samples. */
export function scanColumns(
  place: Place,
  found: ReadonlyArray<Column>,
  options: ReadOptions,
  logged: ReadonlyArray<UsedColumn> = []
): ScanColumns {
  const columns = withChannel(found, options.channel)
  const kind = kindOf(columns) ?? "cartesian"
  if (kind === "polar" && hasRole(columns, "theta")) {
    throw invalidFile(place, "The positions are r, theta and phi: this is a spherical scan, not a planar one.")
  }
  const valueRoles = ["v1", "v2"].flatMap((channel) => channelRoles(place, columns, channel))
  const real = columns.find((column) => column.role === undefined && asComplex(column)?.role?.startsWith("v"))
  if (valueRoles.length === 0 && real !== undefined) {
    const cause = `Column ${quote(real.name)} holds real numbers, and no column is known to give their phase.`
    throw missingSetting(place, "columns", `${cause} If one does, say so, as in --columns x_mm,y_mm,v1_db,v1_deg`)
  }
  if (valueRoles.length === 0 && columns.some(({ name }) => /(?:^|[^a-z]|re|real)h[xy]/i.test(name))) {
    throw invalidFile(place, "The columns are those of a magnetic field. Export the electric field.")
  }
  if (valueRoles.length === 0) {
    const cause = "No column is known to hold the probe's values (v1_re and v1_im, or v1_db and v1_deg)."
    throw missingSetting(place, "columns", `${cause} Say which column is what, as in --columns x_mm,y_mm,v1_re,v1_im`)
  }
  const positions = useColumns(place, columns, [...POSITION_ROLES[kind], "z"], options)
  // In a volume, a NaN counts only if it lies in the plane that is picked.
  const loosened = (column: UsedColumn): UsedColumn =>
    options.planeZ === undefined ? column : { ...column, form: column.form ?? "loose" }
  const values = [
    ...useColumns(place, columns, valueRoles, options).map(loosened),
    ...normalColumns(place, columns, options)
  ]
  const frequency = useColumns(place, columns, ["frequency"], options).at(0)
  const used = [...positions, ...values, ...logged, ...(frequency ? [frequency] : [])]
  const understood = columns.map(({ name, role }, cell) => {
    const column = used.find((each) => each.cell === cell)
    if (column === undefined || role === undefined) return { name, role: role && UNUSED, unit: undefined }
    return { name, role: column.form === "complex" ? role : column.role, unit: column.unit }
  })
  const unknown = columns
    .filter(
      ({ role }, cell) =>
        role === undefined || ((role === "channel" || role === "time") && understood[cell].role === UNUSED)
    )
    .map(({ name }) => quote(name))
  const message = `These columns are not understood, and not used for the pattern: ${unknown.slice(0, 6).join(", ")}. Name them with --columns if they matter.`
  return {
    kind,
    positions,
    values,
    logged,
    frequency,
    understood,
    warnings: unknown.length > 0 ? [{ code: "unknown-columns", message }] : []
  }
}

/** The samples that one frequency's rows hold. */
export function samplesOf({ kind, logged }: Pick<ScanColumns, "kind" | "logged">, values: Values): Samples {
  const [first, second] = POSITION_ROLES[kind].map((role) => values.real(role)!)
  return {
    kind,
    first,
    second,
    z: values.real("z"),
    v1: values.complex("v1"),
    v2: values.complex("v2"),
    phases: { v1: values.real("v1_phase"), v2: values.real("v2_phase") },
    ez: values.complex("ez"),
    lines: values.lines,
    ...loggedValues(logged, values)
  }
}
