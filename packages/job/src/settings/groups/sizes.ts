import { type Length, metres, parseLength } from "@nearfar/geometry"
import { parseNumber, where } from "../kinds.ts"
import { type Kind, kind } from "../table.ts"

/** A length that may be given in wavelengths, which are not known until the frequency is. */
export type Size = (wavelength: number) => Length

export function parseSize(text: string): Size | undefined {
  const waves = parseNumber(/^(.*?)\s*(?:lambda|λ|wl)$/i.exec(text.trim())?.[1] ?? (text.trim() === "0" ? "0" : ""))
  const length = parseLength(text)
  if (waves !== undefined) return (wavelength) => metres(waves * wavelength)
  return length === undefined ? undefined : () => length
}

export const signedSize: Kind<Size> = kind("LENGTH", "a length such as 90mm or 3lambda", parseSize)
export const size = where(signedSize, "above zero, as in 90mm or 3lambda", (value) => value(1) > 0)
export const sizeOrZero = where(signedSize, "zero or more, as in 1mm or 0.03lambda", (value) => value(1) >= 0)
