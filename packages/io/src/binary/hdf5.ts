import type * as H5 from "h5wasm"
import { TooLarge } from "@nearfar/geometry"
import type { Source } from "../input/source.ts"
import { LIMITS } from "../limits.ts"
import { checkSize, invalidFile } from "../problems.ts"
import { GETTERS, type NumericArray, type Variables, elementCount, stridesOf, viewOf } from "./arrays.ts"
import { wholeFile } from "./zip.ts"

type Library = typeof H5

/** HDF5's own numbers for its classes of type. */
const INTEGER = 0
const FLOAT = 1
/** Links can make a loop of groups. */
const DEEPEST_GROUP = 8
const MOST_OBJECTS = 10_000
/** MATLAB stores these as numbers too. */
const NOT_NUMBERS = /^(?:char|cell|function_handle|string|datetime)$/

/** The name is passed in so that no bundler follows it: the library is 4 MB, and few files need it. */
const importByName = (name: string): Promise<unknown> => import(/* @vite-ignore */ /* webpackIgnore: true */ name)

async function loadLibrary(source: Source): Promise<Library> {
  try {
    // This build sees only its own memory, so a link in a file cannot lead to another file.
    const library = (await importByName("h5wasm")) as Library
    ;(await library.ready).activate_throwing_error_handler()
    return library
  } catch {
    const remedy = "Use the nearfar command, or save the arrays as .npz, or in MATLAB with save(..., '-v7')."
    throw invalidFile(source, `HDF5 is read with the h5wasm package, which cannot be loaded here. ${remedy}`)
  }
}

type Getter = (view: DataView, start: number) => number

const hasLittleEndian = ({ littleEndian, compound_type: compound }: H5.Metadata): boolean =>
  compound?.members.some(hasLittleEndian) ?? littleEndian

function getterOf(
  { type, size, signed, littleEndian }: H5.Metadata,
  offset: number,
  turned: boolean
): Getter | undefined {
  const get = GETTERS.get(`${type === FLOAT ? "f" : type !== INTEGER ? "?" : signed ? "i" : "u"}${size}`)
  return get && ((view, start) => get(view, start + offset, littleEndian || turned))
}

/** The real and imaginary parts of a number, or of a pair as h5py (r, i) and MATLAB (real, imag) write it. */
function partsOf(metadata: H5.Metadata, offset: number, turned: boolean): [Getter, Getter?] | undefined {
  const members = metadata.compound_type?.members
  const [re, im] = [/^(?:r|re|real)$/i, /^(?:i|im|imag|imaginary)$/i].map((name) => {
    const member = members?.length === 2 ? members.find((each) => name.test(each.name)) : undefined
    return member && getterOf(member, offset + member.offset, turned)
  })
  const plain = getterOf(metadata, offset, turned)
  return plain ? [plain] : re && im && [re, im]
}

/** The datasets of one file. Each is unpacked only when a number is asked of it. */
class Hdf5File {
  readonly variables = new Map<string, NumericArray>()
  readonly #library: Library
  readonly #source: Source
  readonly #bytes: Uint8Array
  readonly #matlab: boolean
  #objects = 0
  #unpacked = 0

  constructor(library: Library, source: Source) {
    this.#library = library
    this.#source = source
    this.#bytes = wholeFile(source)
    this.#matlab = this.#bytes[0] === "M".charCodeAt(0)
    this.#opened((file) => this.#list(file, []))
  }

  #opened<Result>(use: (file: H5.File) => Result): Result {
    const { FS, File } = this.#library
    const name = "/input.h5"
    try {
      FS!.writeFile(name, this.#bytes, { canOwn: true } as object)
      const file = new File(name, "r")
      try {
        return use(file)
      } finally {
        file.close()
      }
    } catch (error) {
      if (error instanceof TooLarge) throw error
      const cause = "The HDF5 file is cut short or damaged, or is packed with a filter other than gzip."
      throw invalidFile({ path: this.#source.path }, cause)
    } finally {
      FS!.unlink(name)
    }
  }

  #list(group: H5.Group, names: ReadonlyArray<string>): void {
    const { Dataset, Group } = this.#library
    for (const key of group.keys()) {
      // MATLAB keeps the contents of its cells and objects in groups such as #refs#.
      if (key.startsWith("#")) continue
      checkSize({ path: this.#source.path }, ++this.#objects, MOST_OBJECTS, "or more variables")
      const entity = group.get(key)
      const path = [...names, key.slice(0, 64).replace(/\p{C}/gu, "?")]
      if (entity instanceof Dataset) this.#add(entity, path.join(this.#matlab ? "." : "/"))
      else if (entity instanceof Group && names.length < DEEPEST_GROUP) this.#list(entity, path)
    }
  }

  #add(dataset: H5.Dataset, name: string): void {
    const { metadata, path } = dataset
    if (metadata.shape === null || metadata.vlen) return
    if (this.#matlab) {
      const { MATLAB_class: kind, MATLAB_empty: empty } = dataset.attrs as Partial<Record<string, H5.Attribute>>
      if (empty !== undefined || NOT_NUMBERS.test(typeof kind?.value === "string" ? kind.value : "")) return
    }
    // MATLAB stores its first axis last.
    const shape = this.#matlab ? metadata.shape.toReversed() : metadata.shape
    let view: DataView | undefined
    const reader = (get: Getter) => (at: number) => get((view ??= this.#unpack(path, metadata)), at * metadata.size)
    // The library turns a type that is big-endian throughout, and leaves a mixed one as it is.
    const turned = !hasLittleEndian(metadata)
    const whole = partsOf(metadata, 0, turned)
    const fields = whole
      ? [{ name, parts: whole }]
      : (metadata.compound_type?.members ?? []).map((member) => ({
          name: `${name}.${member.name.slice(0, 64).replace(/\p{C}/gu, "?")}`,
          parts: partsOf(member, member.offset, turned)
        }))
    for (const { name: field, parts } of fields) {
      if (parts === undefined) continue
      const [real, imaginary] = [reader(parts[0]), parts[1] && reader(parts[1])]
      this.variables.set(field, { shape, strides: stridesOf(shape, this.#matlab), real, imaginary })
    }
  }

  #unpack(path: string, { shape, chunks, size }: H5.Metadata): DataView {
    const place = { path: this.#source.path }
    const bytes = size * elementCount(shape ?? [])
    checkSize(place, size * elementCount(chunks ?? []), LIMITS.heldBytes, "bytes in one chunk")
    checkSize(place, (this.#unpacked += bytes), LIMITS.heldBytes, "bytes, once unpacked,")
    return this.#opened((file) => {
      const { Module } = this.#library
      const start = Module._malloc(bytes)
      if (start === 0) checkSize(place, bytes, 0, "bytes, for which there is no memory,")
      try {
        Module.get_dataset_data(file.file_id, path, null, null, null, BigInt(start))
        return viewOf(Module.HEAPU8.slice(start, start + bytes))
      } finally {
        Module._free(start)
      }
    })
  }
}

/** The numeric arrays of an HDF5 file, named like "scan/Ex", or of a MATLAB 7.3 file, named like "scan.Ex". */
export const readHdf5 = async (source: Source): Promise<Variables> =>
  new Hdf5File(await loadLibrary(source), source).variables
