// A plan is checked as `transform` will check the scan, while no time has yet been spent on the range.
import {
  type ScanLayout,
  SourceModel,
  coordinateArrays,
  encloseAntenna,
  makeScan,
  layoutOf,
  wavelengthOf
} from "@nearfar/geometry"
import { complexZeros } from "@nearfar/numerics"
import { type Services, absurdSetUp } from "@nearfar/pipeline"
import {
  Interpolator,
  PAPER_INTERPOLATOR,
  type ScanPlan,
  type ScanRequest,
  extentOf,
  locateSamples,
  makeScheme,
  planScan
} from "@nearfar/sampling"
import { fftMethod, sourcesMethod, surveyCoverage } from "@nearfar/transform"
import * as Effect from "effect/Effect"
import type { Work } from "../job.ts"
import { problemOf, wrongCall } from "../problems.ts"

export interface AcceptedPlan extends ScanPlan {
  /** The samples, and any returns or tie. */
  readonly readings: number
  /** The χ that it took to leave no gap, when the one asked for was too low. */
  readonly raisedOversampling?: number | undefined
}

/** Each try raises the oversampling by this factor, so that no more samples are added than are needed. */
const DENSER = 1.05
/** Past this factor in all, the body that was planned for is not the antenna's. */
const MOST_DENSER = 2.5
/** In wavelengths. Up to this radius the source fit's tables are within its limit for any layout on a plane. */
const SURELY_FITTED = 80

const refused = (error: unknown): Work<never> =>
  wrongCall(`Once measured, that scan could not be transformed. ${problemOf(error).message}`)

const layoutFor = (request: ScanRequest, { coordinates, readings }: AcceptedPlan): Work<ScanLayout> =>
  Effect.gen(function* () {
    const scan = yield* makeScan({ ...request, coordinates, probeFrame: "fixed", v1: complexZeros(readings) })
    const absurd = absurdSetUp(scan)
    return absurd === undefined ? layoutOf(scan) : yield* refused(absurd)
  })

/** The scan file does not say what it was planned with, so it has to suit the default body. */
const surveyed = (layout: ScanLayout): Work<unknown> =>
  Effect.gen(function* () {
    const body = yield* encloseAntenna(yield* SourceModel, layout)
    const scheme = makeScheme(body, layout, PAPER_INTERPOLATOR)
    return yield* surveyCoverage(layout, scheme, locateSamples(body, layout), extentOf(layout))
  }).pipe(Effect.provide(SourceModel.spheroid()))

/** The plan for a request, made denser if `transform` with its defaults would find a gap in it. */
export const acceptedPlan = (request: ScanRequest): Work<AcceptedPlan, Services> =>
  Effect.gen(function* () {
    const interpolator = yield* Interpolator
    for (let factor = 1; ; factor *= DENSER) {
      const oversampling = factor * interpolator.settings.oversampling
      const denser = { ...interpolator, settings: { ...interpolator.settings, oversampling } }
      const planned = yield* Effect.provideService(planScan(request), Interpolator, denser)
      const plan = { ...planned, readings: coordinateArrays(planned.coordinates)[0].length }
      const layout = yield* layoutFor(request, plan)
      const fault = yield* Effect.match(surveyed(layout), { onSuccess: () => undefined, onFailure: (error) => error })
      if (fault !== undefined) {
        if (problemOf(fault).tag === "SamplingGap" && factor < MOST_DENSER) continue
        return yield* refused(fault)
      }
      if (request.antenna.radius > SURELY_FITTED * wavelengthOf(request.frequency)) yield* checkSize(layout)
      return factor === 1 ? plan : { ...plan, raisedOversampling: oversampling }
    }
  })

/** The FFT is quick to plan, so the source fit is planned only where that refuses. */
const checkSize = (layout: ScanLayout): Work<unknown, Services> =>
  Effect.flatMap(fftMethod({}), (fft) => fft.plan(layout)).pipe(
    Effect.catch(() => Effect.flatMap(sourcesMethod({}), (sources) => sources.plan(layout))),
    Effect.catch(refused)
  )
