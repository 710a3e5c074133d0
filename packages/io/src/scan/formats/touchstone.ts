import { type SParameters, formatFrequency, isSameFrequency } from "@nearfar/geometry"
import { type ComplexArray, complexZeros, tabulate } from "@nearfar/numerics"
import { type InputFile, openInput } from "../../input/input-file.ts"
import { LIMITS } from "../../limits.ts"
import { parseTouchstone } from "../../network/touchstone.ts"
import { type Place, checkSize, invalidFile, invalidSetting, missingSetting } from "../../problems.ts"
import { listFrequencies } from "../../settings/frequencies.ts"
import type { ReadOptions } from "../../settings/options.ts"
import { isTouchstone } from "../../vendors/signatures.ts"
import { type NearbyFiles, type Recording, statedInHeader } from "../recording.ts"
import { filesByName, filesInTable } from "./touchstone-files.ts"

type Ports = readonly [to: number, from: number]

/** Analysers write zero, or -200 dB, for a parameter that they did not measure. */
const NOT_MEASURED = 1.001e-10

/** The parameter of each channel. An analyser saves a single trace as a one-port, whatever it measured. */
function parametersOf(place: Place, { ports }: SParameters, { sParameter }: ReadOptions): Array<Ports> {
  if (sParameter === undefined && ports > 2) {
    const remedy = "Give --s-parameter, as in S21, or S21,S31 for two channels."
    throw missingSetting(place, "s-parameter", `The file has ${ports} ports. ${remedy}`)
  }
  return (sParameter ?? [ports === 1 ? "S11" : "S21"]).map((name) => {
    const [to, from] = [Number(name[1]), Number(name[2])]
    if (to >= 1 && from >= 1 && Math.max(to, from) <= ports) return [to, from]
    throw invalidSetting(place, "s-parameter", `A file of ${ports} ${ports === 1 ? "port" : "ports"} has no ${name}.`)
  })
}

function checkAlike(path: string, { ports, frequencies }: SParameters, firstPath: string, first: SParameters): void {
  const same =
    frequencies.length === first.frequencies.length &&
    frequencies.every((f, i) => isSameFrequency(f, first.frequencies[i]))
  if (same && ports === first.ports) return
  const found = same ? `${ports} ports` : listFrequencies(frequencies)
  throw invalidFile({ path }, `The file holds ${found}, unlike ${firstPath}. Every position needs the same sweep.`)
}

/** A scan that an analyser saved as one Touchstone file for each position. `file` is one of them, or their table. */
export async function readTouchstoneScan(
  file: InputFile,
  options: ReadOptions,
  nearby?: NearbyFiles
): Promise<Recording> {
  if (nearby === undefined) throw invalidFile(file, "A Touchstone scan needs the files beside this one.")
  const load = async (path: string): Promise<SParameters> =>
    parseTouchstone(await openInput(await nearby.open(path), options.encoding))
  const found = isTouchstone(file) ? await filesByName(file, options, nearby) : filesInTable(file, options)
  const firstPath = found.paths[0][0]
  const first = await load(firstPath)
  const parameters = parametersOf({ path: firstPath }, first, options)
  const sources = found.paths.flatMap((paths) => parameters.map(() => paths))
  if (sources.length > 2) {
    throw invalidSetting(file, "s-parameter", "The files and --s-parameter together give more than two channels.")
  }
  const [count, sweep] = [sources[0].length, first.frequencies.length]
  checkSize(file, 16 * sources.length * count * sweep, LIMITS.heldBytes, "bytes of values in the Touchstone files")
  const channels = sources.map(() => complexZeros(count * sweep))
  for (const [set, paths] of found.paths.entries()) {
    for (const [sample, path] of paths.entries()) {
      const network = await load(path)
      checkAlike(path, network, firstPath, first)
      for (const [i, [to, from]] of parameters.entries()) {
        const { re, im } = network.s(to, from)
        channels[set + i].re.set(re, sample * sweep)
        channels[set + i].im.set(im, sample * sweep)
      }
    }
  }
  const silent = channels.findIndex(({ re, im }) => re.every((value, i) => Math.hypot(value, im[i]) <= NOT_MEASURED))
  if (silent >= 0) {
    const name = `S${(parameters.at(silent) ?? parameters[0]).join("")}`
    throw missingSetting(file, "s-parameter", `${name} was not measured: it is zero in every file. Give --s-parameter.`)
  }

  function channelAt(channel: number, index: number): ComplexArray {
    const { re: allRe, im: allIm } = channels[channel]
    const [re, im] = [allRe, allIm].map((part) => tabulate(count, (sample) => part[sample * sweep + index]))
    const bad = re.findIndex((value, sample) => !Number.isFinite(value + im[sample]))
    if (bad < 0) return { re, im }
    const cause = `The value at ${formatFrequency(first.frequencies[index])} is not a finite number.`
    throw invalidFile({ path: sources[channel][bad] }, cause)
  }

  // An analyser may add a point at 0 Hz for its time-domain view.
  const skipped = first.frequencies[0] === 0 && sweep > 1 ? 1 : 0
  return {
    frequencies: first.frequencies.slice(skipped),
    rows: count * sweep,
    ...statedInHeader(found.header?.settings),
    header: found.header?.entries,
    remarks: found.header?.remarks,
    warnings: found.warnings,
    samplesAt(index) {
      const [one, other] = channels.map((_, channel) => channelAt(channel, index + skipped))
      const [v1, v2] = options.channel === "v2" ? [other, one] : [one, other]
      return { ...found.positions, v1, v2 }
    }
  }
}
