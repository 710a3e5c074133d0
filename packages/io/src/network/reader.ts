import type { SParameters } from "@nearfar/geometry"
import * as Effect from "effect/Effect"
import { opener } from "../files/open.ts"
import { openInput } from "../input/input-file.ts"
import { type ReadError, loading } from "../problems.ts"
import { ScanReader } from "../scan/reader.ts"

/** Reads the S-parameters of one Touchstone file, such as an antenna's .s1p or a cable's .s2p. */
export const readTouchstone = (path: string): Effect.Effect<SParameters, ReadError> =>
  Effect.flatMap(Effect.flatMap(ScanReader, opener), (open) =>
    loading(async () => (await import("./touchstone.ts")).parseTouchstone(await openInput(await open(path))))
  )
