export const INK = "#1c2430"
export const MUTED = "#566070"
export const GRID = "#dfe3e8"
export const FONT_SIZE = 13

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;"
}

/** All but printable ASCII that needs no entity. Paths and pictures, which are most of a page, hold none. */
const NOT_PLAIN = /[^ !#-%(-;=?-~]/

/** Safe in HTML and XML, as content or as a quoted attribute. What XML forbids, or reorders text, is replaced. */
export const escaped = (text: string): string =>
  !NOT_PLAIN.test(text)
    ? text
    : text
        .replace(/[&<>"']/g, (character) => ENTITIES[character])
        .replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu, "\ufffd")

export const pixels = (value: number): number => Math.round(value * 10) / 10

export type Attributes = Readonly<Record<string, string | number | undefined>>

/** An element whose `content` is markup already. Numbers among the attributes are taken as pixels. */
export function element(name: string, attributes: Attributes, ...content: ReadonlyArray<string>): string {
  const listed = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? "" : ` ${key}="${typeof value === "number" ? pixels(value) : escaped(value)}"`
  )
  return `<${name}${listed.join("")}>${content.join("")}</${name}>`
}

/** SVG text whose middle, in height, is at y. */
export const text = (words: string, x: number, y: number, anchor = "middle", attributes: Attributes = {}): string =>
  element("text", { x, y: y + 0.35 * FONT_SIZE, "text-anchor": anchor, ...attributes }, escaped(words))

export const uprightText = (words: string, x: number, y: number): string =>
  text(words, x, y, "middle", { transform: `rotate(-90 ${pixels(x)} ${pixels(y)})` })

export const point = (x: number, y: number): string => `${pixels(x)} ${pixels(y)}`

export const stroke = (d: string, colour: string, attributes: Attributes = {}): string =>
  d === "" ? "" : element("path", { d, fill: "none", stroke: colour, ...attributes })

export const circlePath = (x: number, y: number, radius: number): string => {
  const arc = `A${point(radius, radius)} 0 1 0 `
  return `M${point(x - radius, y)}${arc}${point(x + radius, y)}${arc}${point(x - radius, y)}Z`
}

/** With a true minus sign, and never a minus before zero. */
export const fixed = (value: number, decimals: number): string =>
  value
    .toFixed(decimals)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−")

export function significant(value: number, digits: number): string {
  const rounded = Number(value.toPrecision(digits))
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7)
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−")
}

export const withUnit = (value: string, unit: string | undefined): string =>
  unit === undefined ? value : unit === "°" ? `${value}°` : `${value} ${unit}`
