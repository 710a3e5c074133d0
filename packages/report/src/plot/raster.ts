import { lab, rgb } from "d3-color"
import { interpolateRdYlBu, interpolateViridis } from "d3-scale-chromatic"
import type { FixedAxis, Palette, Raster } from "./figure.ts"
import { fromBase64, packBytes, toBase64, unpackBytes } from "./packing.ts"

const TOP = 255

/** Each value's place in the palette: 0 for NaN, which is a blank. Values past the scale take its ends. */
export function shadesOf(values: Float64Array, { min, max }: Pick<FixedAxis, "min" | "max">): Uint8Array {
  const shades = new Uint8Array(values.length)
  for (let i = 0; i < values.length; i++)
    shades[i] = 1.5 + (TOP - 1) * Math.max(0, Math.min(1, (values[i] - min) / (max - min)))
  return shades
}

/** From the shade of each cell, row by row from the bottom. */
export function rasterOf(columns: number, shades: Uint8Array): Raster {
  const rows = shades.length / columns
  // Each row begins with a zero, as in a PNG, so that the packed bytes are a PNG's data as they stand.
  const bytes = new Uint8Array((columns + 1) * rows)
  for (let row = 0; row < rows; row++)
    bytes.set(shades.subarray(row * columns, (row + 1) * columns), (rows - 1 - row) * (columns + 1) + 1)
  return { columns, rows, packed: packBytes(bytes) }
}

/** The whole scale, from the bottom up. */
export const scaleRaster = (): Raster =>
  rasterOf(
    1,
    new Uint8Array(TOP).map((_, i) => i + 1)
  )

/** The share of the scale at a place given in shares of the width and height from the top left; NaN for a blank. */
export function readerOf({ columns, rows, packed }: Raster): (across: number, down: number) => number {
  let bytes: Uint8Array | undefined
  return (across, down) => {
    bytes ??= unpackBytes(packed)
    const [column, row] = [
      Math.min(columns - 1, Math.floor(across * columns)),
      Math.min(rows - 1, Math.floor(down * rows))
    ]
    return ((bytes[row * (columns + 1) + 1 + column] || NaN) - 1) / (TOP - 1)
  }
}

/** Phase runs once round a circle in CIELAB, so equal steps look equal and ±180° meet. Zero is the lightest. */
function phaseColour(share: number): string {
  const turn = 2 * Math.PI * (share - 0.5)
  return lab(56 + 33 * Math.cos(turn), 8 - 8 * Math.cos(turn) + 11 * Math.sin(turn), 32 * Math.sin(turn)).formatHex()
}

export type ColourMap = Palette | "diverging"

const COLOUR_OF: Readonly<Record<ColourMap, (share: number) => string>> = {
  level: interpolateViridis,
  // Blue is low and red high. The darkest ends are left out, so that a red mark still shows on them.
  diverging: (share) => interpolateRdYlBu(0.88 - 0.76 * share),
  phase: phaseColour,
  ink: () => "#0b5fa5"
}

const bigEndian = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255)

/** CRC-32 of each single byte. */
const CHECKS = new Int32Array(256).map((_, byte) => {
  for (let bit = 0; bit < 8; bit++) byte = (byte >>> 1) ^ (byte & 1 ? 0xedb88320 : 0)
  return byte
})

function checkOf(bytes: Uint8Array): number {
  let check = ~0
  for (let i = 0; i < bytes.length; i++) check = (check >>> 8) ^ CHECKS[(check ^ bytes[i]) & 255]
  return ~check
}

function chunk(name: string, data: ArrayLike<number>): Uint8Array {
  const bytes = new Uint8Array(data.length + 12)
  bytes.set([...bigEndian(data.length), ...new TextEncoder().encode(name)])
  bytes.set(data, 8)
  bytes.set(bigEndian(checkOf(bytes.subarray(4, -4))), bytes.length - 4)
  return bytes
}

const palettes: Partial<Record<ColourMap, Uint8Array>> = {}

function paletteChunk(palette: ColourMap): Uint8Array {
  const colours = Array.from({ length: TOP }, (_, i) => rgb(COLOUR_OF[palette](i / (TOP - 1))))
  return chunk("PLTE", [255, 255, 255, ...colours.flatMap(({ r, g, b }) => [r, g, b])])
}

/** A PNG with a palette, as a data URL. */
export function imageOf({ columns, rows, packed }: Raster, palette: ColourMap): string {
  const chunks = [
    Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
    chunk("IHDR", [...bigEndian(columns), ...bigEndian(rows), 8, 3, 0, 0, 0]),
    (palettes[palette] ??= paletteChunk(palette)),
    chunk("IDAT", fromBase64(packed)),
    chunk("IEND", [])
  ]
  const file = new Uint8Array(chunks.reduce((total, { length }) => total + length, 0))
  chunks.reduce((at, bytes) => (file.set(bytes, at), at + bytes.length), 0)
  return `data:image/png;base64,${toBase64(file)}`
}
