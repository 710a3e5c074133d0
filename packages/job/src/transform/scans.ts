import type { Scan } from "@nearfar/geometry"
import type { Sweep } from "@nearfar/io"
import type { Work } from "../job.ts"

/** The scans of one input, by rising frequency. */
export interface Scans extends Pick<Sweep, "frequencies"> {
  scanAt(this: void, index: number): Work<Scan>
}
