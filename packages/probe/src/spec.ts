import { type Angle, type Length, deg, parseAngle, parseLength, toDegrees } from "@nearfar/geometry"
import { toDigits } from "@nearfar/numerics"
import * as Effect from "effect/Effect"
import { ProbeError } from "./response.ts"
import { type WaveguideSize, waveguideNames, waveguideSize } from "./waveguide-sizes.ts"

/** A probe that its name and size describe in full. */
export type ModelledProbe =
  | { readonly kind: "ideal" }
  | { readonly kind: "circular-waveguide"; readonly radius: Length }
  | ({ readonly kind: "rectangular-waveguide" } & WaveguideSize)

/** What a scan's `probe` line or the `--probe` flag can state. */
export type ProbeSpec =
  | ModelledProbe
  | {
      readonly kind: "tabulated"
      readonly file: string
      readonly axis?: Angle | undefined
      readonly radius?: Length | undefined
    }

/** The parts of "name argument key=value ...". */
export interface ProbeText {
  readonly name: string
  /** What stands between the name and the first key; often empty. */
  readonly argument: string
  /** In the order given, with keys in lower case. */
  readonly options: ReadonlyArray<readonly [key: string, value: string]>
}

const unquoted = (text: string): string => text.trim().replace(/^(["'])(.*)\1$/, "$2")

/** Splits the text of any probe, built in or not. A value runs to the next key, so it may hold blanks. */
export function splitProbeText(text: string): ProbeText {
  const pieces = [{ key: "", value: "" }]
  for (const [token, key] of text.matchAll(/"[^"]*"|(?<=\s)([a-z][\w-]*)\s*=|[^\s"]+|\s+|"/gi)) {
    if (key === undefined) pieces[pieces.length - 1].value += token
    else pieces.push({ key: key.toLowerCase(), value: "" })
  }
  const head = pieces[0].value.trim()
  const [name] = head.split(/\s/, 1)
  const options = pieces.slice(1).map(({ key, value }) => [key, unquoted(value)] as const)
  return { name, argument: unquoted(head.slice(name.length)), options }
}

const FORMS: ReadonlyMap<string, { keys: ReadonlyArray<string>; example: string }> = new Map([
  ["ideal", { keys: [], example: "ideal" }],
  ["circular-waveguide", { keys: ["radius"], example: "circular-waveguide radius=10.13mm" }],
  [
    "rectangular-waveguide",
    { keys: ["width", "height"], example: "rectangular-waveguide width=22.86mm height=10.16mm" }
  ],
  ["tabulated", { keys: ["file", "axis", "radius"], example: "tabulated file=probe.ffs axis=y" }]
])

const badText = (message: string): ProbeError => new ProbeError({ reason: "bad-text", message })

export function namedWaveguide(name: string): Effect.Effect<ModelledProbe, ProbeError> {
  const size = waveguideSize(name)
  return size === undefined
    ? Effect.fail(
        badText(
          `No waveguide is called "${name}". Give --probe a width and a height, or one of ${waveguideNames().join(", ")}.`
        )
      )
    : Effect.succeed({ kind: "rectangular-waveguide", ...size })
}

/** Reads "ideal", "circular-waveguide radius=10.13mm", "WR90", "tabulated file=probe.ffs" and their like. */
export const parseProbe = Effect.fnUntraced(function* (text: string): Effect.fn.Return<ProbeSpec, ProbeError> {
  if (/^\s*wr[- ]?\d+\s*$/i.test(text)) return yield* namedWaveguide(text.trim())
  const { name, argument, options } = splitProbeText(text)
  const kind = name.toLowerCase()
  const form = FORMS.get(kind)
  if (form === undefined) {
    return yield* badText(
      `The probe "${text.trim()}" is not known. Give --probe one of ${[...FORMS.keys()].join(", ")}, or a name such as WR90.`
    )
  }
  const refuse = (cause: string): ProbeError =>
    badText(`The probe "${text.trim()}" ${cause}. Write it like --probe "${form.example}".`)
  if (kind === "rectangular-waveguide" && argument !== "" && options.length === 0)
    return yield* namedWaveguide(argument)
  const values = new Map<string, string>()
  if (argument !== "") {
    if (kind !== "tabulated") return yield* refuse(`has a stray "${argument}"`)
    values.set("file", argument)
  }
  for (const [key, value] of options) {
    if (!form.keys.includes(key)) return yield* refuse(`has no option "${key}"`)
    if (values.has(key)) return yield* refuse(`gives its ${key} twice`)
    values.set(key, value)
  }
  const length = (key: string): Effect.Effect<Length, ProbeError> => {
    const value = parseLength(values.get(key) ?? "")
    return value !== undefined && value > 0
      ? Effect.succeed(value)
      : Effect.fail(refuse(`needs a ${key} above zero, with a unit`))
  }
  if (kind === "ideal") return { kind }
  if (kind === "circular-waveguide") return { kind, radius: yield* length("radius") }
  if (kind === "rectangular-waveguide") return { kind, width: yield* length("width"), height: yield* length("height") }
  const file = values.get("file")
  if (!file) return yield* refuse("names no file")
  const axisText = values.get("axis")?.toLowerCase()
  const axis = axisText === "x" ? deg(0) : axisText === "y" ? deg(90) : parseAngle(axisText ?? "")
  if (axisText !== undefined && axis === undefined) return yield* refuse("needs an axis of x, y or an angle")
  return { kind: "tabulated", file, axis, radius: values.has("radius") ? yield* length("radius") : undefined }
})

const inFull = (length: Length): string => `${toDigits(1000 * length, 12)}mm`

/** The text that `parseProbe` reads back. */
export function formatProbe(spec: ProbeSpec): string {
  if (spec.kind === "ideal") return spec.kind
  if (spec.kind === "circular-waveguide") return `${spec.kind} radius=${inFull(spec.radius)}`
  if (spec.kind === "rectangular-waveguide")
    return `${spec.kind} width=${inFull(spec.width)} height=${inFull(spec.height)}`
  const axis = spec.axis === undefined ? "" : ` axis=${toDigits(toDegrees(spec.axis), 12)}deg`
  return `${spec.kind} file="${spec.file}"${axis}${spec.radius === undefined ? "" : ` radius=${inFull(spec.radius)}`}`
}
