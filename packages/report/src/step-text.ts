import type { StepRecord } from "@nearfar/pipeline"

/** A step with every option, defaults included, as `--step` takes it. */
export const stepText = ({ name, options = {} }: StepRecord): string =>
  [
    name,
    ...Object.entries(options).map(([key, value]) => `${key}=${/\s/.test(String(value)) ? `"${value}"` : value}`)
  ].join(" ")

/** A step's plain findings. Its lists and tables are left to the JSON. */
export const findingsText = ({ diagnostics }: StepRecord): string =>
  Object.entries(diagnostics)
    .flatMap(([name, value]) => {
      if (value === undefined || typeof value === "object") return []
      return `${name} ${typeof value === "number" ? Number(value.toPrecision(4)) : value}`
    })
    .join(", ")
