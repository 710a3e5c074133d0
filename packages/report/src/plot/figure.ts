/** What is drawn, as plain data. A NaN in a series leaves a gap. */
export interface Figure {
  readonly title?: string | undefined
  readonly panels: ReadonlyArray<Panel>
  /** Panels to a row. The default is 2, or 1 for a lone panel. */
  readonly columns?: number | undefined
  /** Of one panel, in pixels. */
  readonly size?: Size | undefined
}

export interface Size {
  readonly width: number
  readonly height: number
}

export type Panel = LinePanel | PolarPanel | MapPanel

/** An end that is left out is found from the data. */
export interface Axis {
  readonly label: string
  readonly unit?: string | undefined
  readonly min?: number | undefined
  readonly max?: number | undefined
  readonly log?: boolean | undefined
}

export interface FixedAxis extends Axis {
  readonly min: number
  readonly max: number
}

export interface Series {
  readonly label: string
  readonly x: ArrayLike<number>
  readonly y: ArrayLike<number>
  /** The default is "solid". */
  readonly line?: "solid" | "dashed" | "dotted" | "none" | undefined
  readonly markers?: boolean | undefined
  /** A place in the list of colours and marker shapes. The default is the series' own place. */
  readonly colour?: number | undefined
  /** A filled range about the line. */
  readonly band?:
    | { readonly label: string; readonly low: ArrayLike<number>; readonly high: ArrayLike<number> }
    | undefined
}

export interface LinePanel {
  readonly kind?: "lines" | undefined
  readonly title?: string | undefined
  readonly x: Axis
  readonly y: Axis
  readonly series: ReadonlyArray<Series>
  /** Ranges of x that are greyed. */
  readonly shaded?: { readonly label: string; readonly ranges: ReadonlyArray<readonly [number, number]> } | undefined
}

/** The upper half of a dial: x is the angle from the top, from −90° to 90°, and y the radius. */
export interface PolarPanel extends Omit<LinePanel, "kind"> {
  readonly kind: "polar"
}

/** A table of bytes, top row first, deflated and in base 64. 0 is a blank; 1 to 255 span the scale. */
export interface Raster {
  readonly columns: number
  readonly rows: number
  readonly packed: string
}

export type Palette = "level" | "phase" | "ink"

/** A picture with equal scales in x and y, whose ends are the raster's outer edges. */
export interface MapPanel {
  readonly kind: "map"
  readonly title?: string | undefined
  readonly x: FixedAxis
  readonly y: FixedAxis
  readonly raster: Raster
  readonly palette: Palette
  /** Colours a level from blue to red, for a value that has a sign, such as an error. */
  readonly diverging?: boolean | undefined
  /** Left out when the colours stand for no quantity. */
  readonly scale?: FixedAxis | undefined
  /** A dashed circle about the origin; with `veil`, what lies outside it is paled. */
  readonly circle?: { readonly label: string; readonly radius: number; readonly veil?: boolean | undefined } | undefined
  readonly marks?: { readonly label: string; readonly x: ArrayLike<number>; readonly y: ArrayLike<number> } | undefined
}

/** A panel, drawn: its SVG elements, and the values under a point. */
export interface Drawing {
  readonly markup: string
  readAt(x: number, y: number): Reading | undefined
}

export interface Reading {
  readonly lines: ReadonlyArray<string>
  /** SVG path data that points at the place read. */
  readonly cursor: string
}
