import {
  InvalidScan,
  InvalidSetting,
  type MissingSetting,
  type Scan,
  type Warning,
  coordinateArrays,
  makeScan
} from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import { hasProperty, isObject, isPromiseLike } from "effect/Predicate"
import type { Step } from "./step.ts"

/** A wrong argument, in words. */
export function described(value: unknown): string {
  if (value === undefined || value === null) return "nothing"
  if (Effect.isEffect(value)) return "an Effect that has not been run"
  if (isPromiseLike(value)) return "a promise that has not been awaited"
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "an array"
  return typeof value === "object" ? "another kind of object" : `a ${typeof value}`
}

/** Programs in plain JavaScript can pass anything. */
export const isScan = (value: unknown): value is Scan =>
  hasProperty(value, "coordinates") &&
  hasProperty(value.coordinates, "kind") &&
  ["cartesian", "polar", "bipolar"].includes(value.coordinates.kind as string) &&
  hasProperty(value, "warnings") &&
  Array.isArray(value.warnings)

const notAScan = (value: unknown): InvalidScan =>
  new InvalidScan({
    message: `One scan is needed, but this is ${described(value)}. Get it from readScan, makeScan or simulateScan.`
  })

const isTyped = ({ coordinates, z, v1, v2 }: Scan): boolean =>
  [...coordinateArrays(coordinates), z, v1?.re, v1?.im, v2?.re, v2?.im].every(
    (values) => values === undefined || values instanceof Float64Array
  )

/**
 * Checks a scan again, since `{ ...scan, v1 }` makes one that `makeScan` has never seen. It gives the very same scan,
 * unless that holds plain arrays.
 */
export function checkScan(scan: unknown): Effect.Effect<Scan, InvalidScan | MissingSetting> {
  if (!isScan(scan)) return Effect.fail(notAScan(scan))
  return Effect.map(makeScan(scan), (made) => (isTyped(scan) && scan.probeFrame === made.probeFrame ? scan : made))
}

/** Throws inside the step that gave the warning, which is then named. */
export function checkWarning(warning: Warning): Warning {
  if (typeof warning?.code === "string" && typeof warning.message === "string") return warning
  throw new Error(`A warning is { code, message }, but warn was given ${described(warning)}.`)
}

function stepFault(step: unknown): string | undefined {
  if (!isObject(step)) return `is ${described(step)}`
  if (typeof step.name !== "string" || step.name === "") return "has no name"
  const parts = [step.before, step.after].filter((part) => part !== undefined)
  return parts.length > 0 && parts.every((part) => typeof part === "function")
    ? undefined
    : `("${step.name}") has no function to run`
}

export function checkSteps(steps: ReadonlyArray<Step>): Effect.Effect<ReadonlyArray<Step>, InvalidSetting> {
  const faults = Array.isArray(steps)
    ? steps.map(stepFault).flatMap((fault, i) => (fault === undefined ? [] : `Step ${i + 1} ${fault}`))
    : ["The steps are not a list"]
  if (faults.length === 0) return Effect.succeed(steps)
  const message = `${faults[0]}. A step is { name, before(scan, context), after(result, context) }, with one function or both.`
  return Effect.fail(new InvalidSetting({ setting: "step", message }))
}
