import { BINARY, THREADED_BINARY } from "./binary.generated.ts"
import { threadCount } from "./threads.ts"
import { Workspace } from "./workspace.ts"

const COMMON_BYTES = 2 ** 24
// The other sizes are in numbers, of eight bytes.
/** A smaller table is quicker to copy than to house. */
const LEAST_HOUSED = 2 ** 17
/** A smaller table, 32 MB, is finished before a thread has started. */
const LEAST_THREADED = 2 ** 22
/** A house must never grow, which would detach its tables, so it has this much to spare for a call's other operands. */
const SPARE = 2 ** 19
/** Just under the 4 GB that WebAssembly can address. */
const LARGEST_HOUSE = 2 ** 29 - 2 ** 20

function compile(base64: string): WebAssembly.Module {
  const text = atob(base64)
  const binary = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) binary[at] = text.charCodeAt(at)
  return new WebAssembly.Module(binary)
}

/** Small operands are copied to one common workspace. A large table lives in a house: a workspace that is freed with it. */
export class Workspaces {
  readonly common = new Workspace(compile(BINARY), COMMON_BYTES)
  private readonly houses = new WeakMap<ArrayBufferLike, Workspace>()
  private threadedModule: WebAssembly.Module | undefined

  /** A new house, unless the table is too small for one or none can be had. `wished` is further room, if it fits. */
  house(numbers: number, wished = 0, mayUseThreads = false): Workspace | undefined {
    if (numbers < LEAST_HOUSED || numbers + SPARE > LARGEST_HOUSE) return undefined
    const bytes = 8 * Math.min(LARGEST_HOUSE, numbers + wished + SPARE)
    try {
      const house =
        mayUseThreads && numbers >= LEAST_THREADED && threadCount() > 1
          ? new Workspace((this.threadedModule ??= compile(THREADED_BINARY)), bytes, true)
          : new Workspace(this.common.module, bytes)
      this.houses.set(house.memory.buffer, house)
      return house
    } catch {
      // An engine allows only so many memories at once.
      return undefined
    }
  }

  houseOf(values: Float64Array): Workspace | undefined {
    return this.houses.get(values.buffer)
  }

  /** Starts a call on `values` and `more` other numbers: in the values' house, if there is room. */
  beside(values: Float64Array, more: number): Workspace {
    const house = this.houseOf(values)
    return (house !== undefined && house.room >= more ? house : this.common).clear()
  }
}
