import { hasProperty, isIterable, isObject } from "effect/Predicate"
import { described, isScan } from "../../packages/pipeline/src/arguments.ts"
import type { Check } from "./door.ts"

const mustBe =
  (expected: string, test: (value: unknown) => boolean): Check =>
  (value) =>
    test(value) ? undefined : `must be ${expected}, but it is ${described(value)}`

/** An object that has all of these members. */
export const holding = (expected: string, ...members: ReadonlyArray<string>): Check =>
  mustBe(expected, (value) => members.every((member) => hasProperty(value, member) && value[member] !== undefined))

export const aPath: Check = mustBe(
  "a file's path (nearfar/promises also takes bytes)",
  (value) => typeof value === "string"
)
export const anObject: Check = mustBe("an object of options", isObject)
export const aNumber: Check = mustBe("a finite number", Number.isFinite)
export const numbers: Check = mustBe(
  "a list of numbers",
  (value) => hasProperty(value, "length") && Array.prototype.every.call(value, (item) => typeof item === "number")
)

export const aPattern: Check = holding("a Pattern, such as result.pattern", "at", "frequency")
export const aFarField: Check = holding("a FarField, such as result.farField", "directions", "eTheta", "ePhi")
export const aBasis: Check = holding("a Basis, such as ludwig3()", "kind")
export const someFigures: Check = holding("the result of figuresOfMerit", "frequency", "planes")
export const aResult: Check = holding("the result of nearToFar", "scan", "pattern", "farField")
export const aFigure: Check = holding("a Figure, such as that of cutsFigure", "panels")

/** One thing or a list of them. Any other iterable may be readable only once, and is let through. */
export const oneOrMany =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value)
      ? value.map(check).find(Boolean)
      : isIterable(value) && typeof value !== "string"
        ? undefined
        : check(value)

export const aScan: Check = mustBe("a Scan, from readScan or makeScan", isScan)

const QUANTITIES = [
  "frequency",
  "distance",
  "autRadius",
  "autHalfHeight",
  "armLength",
  "positionUncertainty",
  "z",
  "halfWidth",
  "step"
]

/** Options may be left out. Text such as "510mm" belongs to nearfar/promises, and would end in NaN here. */
export const someOptions: Check = (value) => {
  if (value === undefined) return undefined
  if (!isObject(value)) return `must be an object of options, but it is ${described(value)}`
  const text = QUANTITIES.find((name) => typeof value[name] === "string" && value[name] !== "auto")
  return text && `has text for \`${text}\`, which is a number here: use mm(510) or gigahertz(10), or nearfar/promises`
}

export const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) ? value.map(check).find(Boolean) : `must be a list, but it is ${described(value)}`
