// Writes a case's scan, and prints its number of samples.
import * as Effect from "effect/Effect"
import { writeScan } from "../src/index.ts"
import { simulateScan } from "../src/synthetic.ts"
import { CASES, simulationFor } from "./cases.ts"

const [index, file] = process.argv.slice(2)
const scan = Effect.runSync(simulateScan(simulationFor(CASES[Number(index)])))
await Effect.runPromise(writeScan(file, [scan]))
console.log(scan.v1?.re.length.toLocaleString("en"))
