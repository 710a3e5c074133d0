import type { ComplexMatrix } from "./operands.ts"

export type Exported =
  | "addNormalMatrix"
  | "addRingsToCones"
  | "bandMultiply"
  | "circleMoments"
  | "circleValues"
  | "combineRows"
  | "compressRows"
  | "durbin"
  | "factorSkyline"
  | "fft"
  | "firstsAtPlace"
  | "gather"
  | "gram"
  | "greenRow"
  | "innerProducts"
  | "multiplyTridiagonal"
  | "pointFields"
  | "reduceBanded"
  | "reduceGram"
  | "reflectRows"
  | "resample"
  | "scatter"
  | "solveToeplitz"
  | "solveTridiagonal"
  | "substitute"
  | "taps"
  | "tridiagonalForm"
  | "tridiagonalise"

const PAGE_BYTES = 65_536
/** Every growth makes the engine collect garbage, while pages that are never touched cost nothing. */
const SPARE_PAGES = 192

/** An instance of the kernels with a memory of its own. Operands are copied in and results out, so nothing needs freeing. */
export class Workspace {
  readonly wasm: Record<Exported, (...values: number[]) => number>
  readonly module: WebAssembly.Module
  readonly memory: WebAssembly.Memory
  /** Whether other threads can work in the memory. */
  readonly isShared: boolean
  /** The bytes before this hold tables that stay. */
  private floor = 0
  private top = 0

  constructor(module: WebAssembly.Module, bytes: number, shared = false) {
    const initial = Math.ceil(bytes / PAGE_BYTES)
    this.module = module
    this.isShared = shared
    this.memory = new WebAssembly.Memory(shared ? { initial, maximum: initial, shared } : { initial })
    this.wasm = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as Workspace["wasm"]
  }

  /** Room that no later call takes back. It holds zeros only in a new memory. */
  keep(numbers: number): number {
    const address = this.clear().reserve(numbers)
    this.floor = this.top
    return address
  }

  /** How many numbers a call can reserve before the memory must grow, less a few for their alignment. */
  get room(): number {
    return (this.memory.buffer.byteLength - this.floor) / 8 - 16
  }

  /** Starts a call, with all but the kept tables free. */
  clear(): Workspace {
    this.top = this.floor
    return this
  }

  reserve(numbers: number): number {
    const address = this.top
    this.top += 16 * Math.ceil(numbers / 2)
    const shortfall = this.top - this.memory.buffer.byteLength
    if (shortfall > 0) this.memory.grow(Math.ceil(shortfall / PAGE_BYTES) + SPARE_PAGES)
    return address
  }

  zeros(numbers: number): number {
    const address = this.reserve(numbers)
    this.view(address, numbers).fill(0)
    return address
  }

  /** Valid until the memory grows. */
  view(address: number, numbers: number): Float64Array {
    return new Float64Array(this.memory.buffer, address, numbers)
  }

  wholes(address: number, count: number): Int32Array {
    return new Int32Array(this.memory.buffer, address, count)
  }

  put(values: Float64Array | Int32Array, address: number = this.reserve(values.length)): number {
    if (values instanceof Int32Array) this.wholes(address, values.length).set(values)
    else this.view(address, values.length).set(values)
    return address
  }

  /** Where the values already are, if they are part of a kept table; otherwise where a copy is. */
  locate(values: Float64Array): number {
    return this.holds(values) ? values.byteOffset : this.put(values)
  }

  holds(values: Float64Array): boolean {
    return values.buffer === this.memory.buffer
  }

  matrix(address: number, rows: number, columns: number): ComplexMatrix {
    return { rows, columns, data: this.view(address, 2 * rows * columns).slice() }
  }
}
