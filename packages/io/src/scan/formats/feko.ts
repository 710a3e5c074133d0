import type { InputFile } from "../../input/input-file.ts"
import { invalidFile, quote } from "../../problems.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { type FekoBlock, readBlocks, readColumns } from "../../vendors/feko.ts"
import { numbersOn } from "../../vendors/number-rows.ts"
import { Requests } from "../../vendors/requests.ts"
import type { Recording } from "../recording.ts"
import { MAGNETIC, SampleSets, fieldSamples, looseAmong, planar } from "./solver.ts"

const COLUMNS = ["X", "Y", "Z", "Re(Ex)", "Im(Ex)", "Re(Ey)", "Im(Ey)"]

function vectorOf({ keys, place }: FekoBlock, key: string, usual: Array<number>): Array<number> {
  const text = keys.get(key)
  const vector = text === undefined ? usual : numbersOn(text.replace(/[()]/g, " "))
  if (vector?.length === 3) return vector
  throw invalidFile(place, `The ${key} ${quote(text ?? "")} is not three numbers.`)
}

/** The origin of the block's points, if they lie in a plane that is square to the model's axes. */
function originOf(block: FekoBlock): Array<number> {
  const system = block.keys.get("coordinate system") ?? "Cartesian"
  if (system.toLowerCase() !== "cartesian") {
    const cause = `This is not a planar scan: its coordinate system is ${quote(system)}.`
    throw invalidFile(block.place, `${cause} Request a Cartesian near field at one z, or pick one with --request.`)
  }
  const isAlong = (vector: Array<number>, axis: number): boolean => vector[axis] > (1 - 1e-12) * Math.hypot(...vector)
  if (!isAlong(vectorOf(block, "u-vector", [1, 0, 0]), 0) || !isAlong(vectorOf(block, "v-vector", [0, 1, 0]), 1)) {
    throw invalidFile(
      block.place,
      "The request's workplane is turned. Request the near field with U along x and V along y."
    )
  }
  return vectorOf(block, "origin", [0, 0, 0])
}

/** An electric near field (.efe), in metres. */
export function readEfe(file: InputFile, options: ReadOptions): Recording {
  if (/^##\s?File Type:[ \t]*Magnetic/im.test(file.head)) throw invalidFile(file, MAGNETIC)
  const lines = file.lines()
  const requests = new Requests(options.request)
  const sets = new SampleSets(file, options)
  readBlocks(lines, requests, (block) => {
    const origin = originOf(block)
    const wanted = block.names.includes("re(ez)") ? [...COLUMNS, "Re(Ez)", "Im(Ez)"] : COLUMNS
    sets.add(lines, (from) => {
      const { columns, lines: numbers } = readColumns(from, block, wanted, looseAmong(wanted, options)).finish()
      const moved = columns.map((values, axis) => (origin[axis] ? values.map((value) => value + origin[axis]) : values))
      return planar(block.place, fieldSamples({ columns: moved, lines: numbers }), options)
    })
  })
  return sets.recording(requests.frequencies)
}
