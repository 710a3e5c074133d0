// A step of your own: find the gain of the second channel from the scan itself, and take it out.
import assert from "node:assert"
import { Effect } from "effect"
import { Pipeline, type Scan, type Step, deg, degrees, gigahertz, mm, nearToFar } from "nearfar"
import { exactPattern, failuresOf, farFieldError, ringArray, simulateScan, stepContract } from "nearfar/testing"

const withGain = (scan: Scan, gain: number): Scan => ({
  ...scan,
  v2: scan.v2 && { re: scan.v2.re.map((value) => gain * value), im: scan.v2.im.map((value) => gain * value) }
})

/** When the probe turns, no antenna can give a scan with unequal channels. So the right gain fits best. */
const balance: Step = {
  name: "balance",
  before: (scan, { transform, record, warn }) =>
    Effect.gen(function* () {
      // The trials have the scan's own positions, so they and the final transform share one plan.
      const misfit = (gain: number) =>
        Effect.map(transform(withGain(scan, gain)), ({ residual }) =>
          [residual?.vx, residual?.vy]
            .flatMap((part) => (part ? [...part.re, ...part.im] : []))
            .reduce((sum, v) => sum + v * v, 0)
        )
      // The misfit is a parabola in the gain.
      const [low, middle, high] = yield* Effect.forEach([0.7, 1, 1.3], misfit)
      const gain = 1 + (0.15 * (low - high)) / (low - 2 * middle + high)
      const gainDb = -20 * Math.log10(gain)
      record({ gainDb })
      if (Math.abs(gainDb) > 0.5) warn({ code: "unbalanced", message: `v2 was off by ${gainDb.toFixed(2)} dB.` })
      return withGain(scan, gain)
    })
}

const fault = (scan: Scan): Scan => withGain(scan, 10 ** (1 / 20))
const antenna = ringArray({ frequency: gigahertz(10), radius: mm(90) })
const layout = { kind: "rings", validAngle: deg(65), armLength: mm(900) } as const
const scan = fault(await Effect.runPromise(simulateScan({ antenna, distance: mm(120), layout })))

for (const steps of [[], [balance]]) {
  const program = nearToFar(scan, { theta: degrees(0, 50, 2), phi: degrees(0, 345, 15) })
  const result = await Effect.runPromise(Effect.provide(program, Pipeline.layer({ steps })))
  const error = farFieldError(result.farField, exactPattern(antenna).at(result.farField.directions))
  console.log(`error ${error.largestDb.toFixed(0)} dB`, JSON.stringify(result.steps))
}

// It needs a probe that turns, which the first case of every contract has.
assert.deepEqual(await failuresOf(stepContract(balance, { fault, runs: 0 })), [])
