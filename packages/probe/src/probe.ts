import type { Frequency, Length } from "@nearfar/geometry"
import type { FarField } from "@nearfar/pattern"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { type FirstOrderProbe, ProbeError, type ProbeResponse, firstOrderResponse, idealResponse } from "./response.ts"
import { type ProbeSpec, namedWaveguide, parseProbe } from "./spec.ts"
import { tabulatedResponse } from "./table-frequencies.ts"
import type { TableOptions } from "./tabulated.ts"
import type { WaveguideSize } from "./waveguide-sizes.ts"
import { circularResponse, rectangularResponse } from "./waveguides.ts"

export interface ProbeSetting {
  readonly frequency: Frequency
  /** The probe as the scan states it. Only `Probe.asStated` reads this. */
  readonly stated?: string | undefined
}

/** The probe that took the scan. */
export class Probe extends Context.Service<
  Probe,
  {
    /** For an error of the layer's own, see `passOwnErrors`. */
    at(setting: ProbeSetting): Effect.Effect<ProbeResponse, ProbeError>
  }
>()("nearfar/Probe") {
  /** The probe that the scan itself names, and the ideal one when it names none. */
  static asStated(): Layer.Layer<Probe> {
    return Layer.succeed(Probe, {
      at: ({ frequency, stated }) =>
        Effect.flatMap(parseProbe(stated?.trim() || "ideal"), (spec) => responseOf(spec, frequency))
    })
  }

  /** Reads E at a point. */
  static ideal(): Layer.Layer<Probe> {
    return Probe.fromSpec({ kind: "ideal" })
  }

  /** An open-ended guide in its TE11 mode. `radius` is the inner one. */
  static circularWaveguide(size: { readonly radius: Length }): Layer.Layer<Probe> {
    return Probe.fromSpec({ kind: "circular-waveguide", radius: size.radius })
  }

  /** An open-ended guide in its TE10 mode, by its inner size or by a name such as "WR90". */
  static rectangularWaveguide(size: WaveguideSize | string): Layer.Layer<Probe> {
    if (typeof size !== "string") return Probe.fromSpec({ kind: "rectangular-waveguide", ...size })
    return Layer.succeed(Probe, {
      at: ({ frequency }) => Effect.flatMap(namedWaveguide(size), (spec) => responseOf(spec, frequency))
    })
  }

  /** A probe given by its transmitting far field in its own frame, boresight along +z, at one frequency or several. */
  static tabulated(farFields: FarField | ReadonlyArray<FarField>, options: TableOptions = {}): Layer.Layer<Probe> {
    const tables = "_tag" in farFields ? [farFields] : farFields
    return Layer.succeed(Probe, { at: ({ frequency }) => tabulatedResponse(tables, frequency, options) })
  }

  /** A first-order probe of your own, from its E- and H-plane patterns. Give a function if they change with frequency. */
  static firstOrder(probe: FirstOrderProbe | ((frequency: Frequency) => FirstOrderProbe)): Layer.Layer<Probe> {
    return Layer.succeed(Probe, {
      at: ({ frequency }) =>
        Effect.sync(() => firstOrderResponse(typeof probe === "function" ? probe(frequency) : probe))
    })
  }

  /** The probe that `parseProbe` read. A tabulated one fails when used: read its file, and call `Probe.tabulated`. */
  static fromSpec(spec: ProbeSpec): Layer.Layer<Probe> {
    return Layer.succeed(Probe, { at: ({ frequency }) => responseOf(spec, frequency) })
  }
}

export function responseOf(spec: ProbeSpec, frequency: Frequency): Effect.Effect<ProbeResponse, ProbeError> {
  if (spec.kind === "ideal") return Effect.succeed(idealResponse())
  if (spec.kind === "circular-waveguide") return circularResponse(spec.radius, frequency)
  if (spec.kind === "rectangular-waveguide") return rectangularResponse(spec, frequency)
  const message = `The probe's pattern is in "${spec.file}", which has not been read. Read it and provide the layer Probe.tabulated(farFields), or give --probe "tabulated file=…".`
  return Effect.fail(new ProbeError({ reason: "needs-table", message }))
}
