import {
  type InvalidScan,
  type InvalidSetting,
  Progress,
  type TooLarge,
  metres,
  rad,
  wavelengthOf,
  wavenumberOf
} from "@nearfar/geometry"
import { type ComplexArray, amplitudeOfDb, dot, powerDb, rotatePhase, tabulate } from "@nearfar/numerics"
import { type Direction, type FiguresOfMerit, type Pattern, figuresOfMerit } from "@nearfar/pattern"
import type { NearToFarResult } from "@nearfar/pipeline"
import { Probe, type ProbeError } from "@nearfar/probe"
import * as Effect from "effect/Effect"
import { checkOptions, mismatchOf } from "./arguments.ts"
import { arrayPattern } from "./array-pattern.ts"
import { couplingGeometry, couplingOf } from "./coupling/coupling.ts"
import type { Coupling } from "./coupling/geometry.ts"
import { chooseElement } from "./element/choose.ts"
import { type Trial, findMounting, roughMounting } from "./fit/find-mounting.ts"
import { errorVariancesOf, fitFeeds } from "./fit/fit-feeds.ts"
import { feedModel } from "./fit/model.ts"
import { interleave, separate, times } from "./fit/vectors.ts"
import { judgeElements } from "./judge.ts"
import { type Mounting, mount, pitchOf, weightsOf } from "./layout.ts"
import { readingsOf } from "./readings.ts"
import { refinedSteering, steered } from "./steering.ts"
import type { ArrayFeeds, BeamCommand, ElementFeed, FeedOptions } from "./types.ts"
import { feedWarnings, unsettledMounting } from "./warnings.ts"

type FeedError = InvalidSetting | InvalidScan | TooLarge | ProbeError

function correctedFeeds(elements: ReadonlyArray<ElementFeed>): ComplexArray {
  const scaled = (part: "re" | "im"): Float64Array =>
    Float64Array.from(elements, (element) => element[part] * amplitudeOfDb(element.correction?.levelDb ?? 0))
  return rotatePhase(
    { re: scaled("re"), im: scaled("im") },
    Float64Array.from(elements, ({ correction }) => correction?.phase ?? 0),
    1
  )
}

/**
 * Each element's complex feed, its faults and its correction, from a result of `nearToFar`. One unknown for each element
 * is fitted to the scan as the steps left it, so any layout of samples and any probe will do.
 */
export const elementFeeds = Effect.fnUntraced(function* (
  result: NearToFarResult,
  options: FeedOptions
): Effect.fn.Return<ArrayFeeds, FeedError, Probe> {
  yield* checkOptions(options)
  const { layout, steer, mounting: stated = {} } = options
  const { frequency, validAngle } = result.pattern
  const [wavelength, wavenumber] = [wavelengthOf(frequency), wavenumberOf(frequency)]
  const { positions, readings } = readingsOf(result)
  const own = mount(layout)
  const pitch = pitchOf(own)
  const mismatch = mismatchOf(mount(layout, stated), pitch, positions, readings, wavelength)
  if (mismatch !== undefined) return yield* mismatch
  const probe = yield* (yield* Probe).at({ frequency, stated: result.scan.probe })
  const progress = yield* Progress

  let figures: FiguresOfMerit | undefined
  const beam = (): FiguresOfMerit => (figures ??= figuresOfMerit(result.pattern))
  const peakOf = (pattern: Pattern): Direction => {
    const { theta = 0, phi = 0 } = (pattern === result.pattern ? beam() : figuresOfMerit(pattern)).peak ?? {}
    return { theta: rad(theta), phi: rad(phi - (stated.rotation ?? 0)) }
  }
  const weightsFor = (pattern: Pattern, command: BeamCommand = { weights: layout.weights, steer }): ComplexArray => {
    const given = weightsOf(command)
    return given && !command.steer ? given : steered(given, own, command.steer ?? peakOf(pattern), wavenumber)
  }
  const expected = weightsFor(result.pattern)
  const elementAt = (at: Mounting): ReturnType<typeof chooseElement> =>
    chooseElement(options.element, { measured: result.pattern, sites: mount(layout, at), beam, weightsFor })

  const first = yield* elementAt(stated)
  const start = options.fitMounting
    ? yield* roughMounting(result.pattern, layout, stated, { weights: expected, element: first.pattern })
    : stated
  // A pattern that is found from a scan depends on where the array is taken to be.
  const couplingAt = Effect.fnUntraced(function* (at: Mounting): Effect.fn.Return<Coupling, FeedError> {
    const { pattern } = at === stated ? first : yield* elementAt(at)
    return yield* couplingOf(yield* couplingGeometry(positions, mount(layout, at), pattern, probe))
  })
  const fitAt = (at: Mounting): Effect.Effect<Trial, FeedError> =>
    Effect.map(couplingAt(at), (coupling) => {
      const model = feedModel(coupling, mount(layout, at), pitch, positions.x.length)
      const onRound = (round: number): void => progress("fitting feeds", round - 1, model.solver.mostRounds)
      return { model, fit: fitFeeds(model, readings, interleave(expected), onRound) }
    })
  const { model, fit, mounting, uncertainty, variances, settled } = options.fitMounting
    ? yield* findMounting({ layout, wavelength, couplingAt, fitAt }, start)
    : { ...(yield* fitAt(stated)), mounting: stated, uncertainty: undefined, variances: undefined, settled: true }
  const element = mounting === stated ? first : yield* elementAt(mounting)
  const errorVariances = errorVariancesOf(model, fit).map((variance, n) => variance + (variances?.[n] ?? 0))
  progress("fitting feeds", model.solver.mostRounds, model.solver.mostRounds)

  const feeds = separate(fit.feeds)
  const sound = tabulate(own.x.length, (n) => (fit.faulty.has(n) ? 0 : 1))
  const foundSteering =
    (layout.weights ?? steer) ? undefined : refinedSteering(feeds, own, peakOf(result.pattern), wavenumber, sound)
  const weights = foundSteering ? steered(undefined, own, foundSteering, wavenumber) : expected
  const { elements, lossDb, gain } = judgeElements({ ...fit, weights: interleave(weights), errorVariances }, options)
  const patternOf = (values: ComplexArray): Pattern => arrayPattern(model.sites, values, element.pattern, validAngle)
  const findings = {
    frequency,
    elements,
    weights,
    mounting,
    mountingUncertainty: uncertainty,
    foundSteering,
    element: element.description,
    pitch: metres(pitch),
    residualDb: powerDb(dot(fit.residual, fit.residual) / dot(readings.voltages, readings.voltages)),
    undeterminedShare: 1 - fit.determined / elements.length,
    correctionLossDb: lossDb,
    patterns: {
      commanded: patternOf(separate(times(interleave(weights), gain))),
      measured: patternOf(feeds),
      corrected: patternOf(correctedFeeds(elements))
    }
  }
  const warnings = [
    ...element.warnings,
    ...(settled ? [] : [unsettledMounting(findings)]),
    ...feedWarnings(findings, fit, options, element.pattern, validAngle)
  ]
  return { ...findings, warnings }
})
