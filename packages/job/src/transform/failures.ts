import { type Warning, formatFrequency } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"
import { type Problem, Refusal, naming, problemOf } from "../problems.ts"

/** A frequency of a sweep that gave no result, as `--json` prints it. */
export interface FailedFrequency {
  readonly file: string
  readonly frequencyHz: number
  /** The cause and the remedy, after the name of the file. */
  readonly error: string
  /** The kind of refusal, such as "InvalidFile". An accident, such as a lack of memory, has none. */
  readonly tag?: string | undefined
}

/** Gathers the frequencies of one file that fail, so that each loses only itself. */
export class SweepFailures {
  readonly #problems = new Map<number, Problem>()
  readonly #file: string
  readonly #count: number

  constructor(file: string, count: number) {
    this.#file = file
    this.#count = count
  }

  /** Gives undefined if the work fails. */
  attempt<Value>(frequency: number, work: Work<Value>): Work<Value | undefined> {
    const place = this.#count > 1 ? `${this.#file} at ${formatFrequency(frequency)}` : this.#file
    const keep = (error: unknown): undefined => void this.#problems.set(frequency, problemOf(error))
    return Effect.match(naming(this.#file, place)(work), { onSuccess: (value) => value, onFailure: keep })
  }

  /** By rising frequency. It fails if every frequency did. */
  list(): Work<FailedFrequency[]> {
    const rising = [...this.#problems].sort(([a], [b]) => a - b)
    if (rising.length === this.#count) return Effect.fail(refusalOfAll(rising.map(([, problem]) => problem)))
    return Effect.succeed(
      rising.map(([frequencyHz, { message, tag }]) => ({ file: this.#file, frequencyHz, error: message, tag }))
    )
  }
}

/** Tells the commonest kind of problem, so that one dropout does not hide a setting that every frequency lacks. */
function refusalOfAll(problems: ReadonlyArray<Problem>): Refusal {
  const kindOf = ({ tag, setting }: Problem): string => `${tag} ${setting}`
  const counts = new Map<string, number>()
  for (const kind of problems.map(kindOf)) counts.set(kind, (counts.get(kind) ?? 0) + 1)
  const countOf = (problem: Problem): number => counts.get(kindOf(problem)) ?? 0
  const told = problems.reduce((best, problem) => (countOf(problem) > countOf(best) ? problem : best))
  const others = problems.length > 1 && told.setting === undefined ? " Every other frequency fails too." : ""
  return new Refusal({ ...told, message: told.message + others })
}

/** The frequency and its cause, for a list that is about one file. */
export function failureText({ file, frequencyHz, error }: FailedFrequency): string {
  const frequency = formatFrequency(frequencyHz)
  const lead = [`${file} at ${frequency}: `, `${file}: `, `${file}, `].find((each) => error.startsWith(each))
  return `${frequency}: ${error.slice(lead?.length ?? 0)}`
}

const MOST_NAMED = 5

/** Keeps the verdict on a sweep with holes from being "No warnings". */
export function leftOutWarnings(failures: ReadonlyArray<FailedFrequency>, count: number): Warning[] {
  if (failures.length === 0) return []
  const named = failures.slice(0, MOST_NAMED).map(({ frequencyHz }) => formatFrequency(frequencyHz))
  const more = failures.length > MOST_NAMED ? ` and ${failures.length - MOST_NAMED} more` : ""
  const message = `The results leave out ${failures.length} of the ${count} frequencies: ${named.join(", ")}${more}.`
  return [{ code: "frequencies-left-out", message }]
}
