import { expect, test } from "vitest"
import { verdictOn } from "../src/index.ts"

test.each([
  [["two-passes"], "sound"],
  [["two-passes", "in-motion"], "sound"],
  [["size-found"], "doubtful"],
  [["in-motion", "size-found"], "doubtful"],
  [["two-passes", "poor-fit"], "unsound"]
])("the verdict on %j is %s", (codes, grade) => {
  expect(verdictOn(codes.map((code) => ({ code, message: code }))).grade).toBe(grade)
})
