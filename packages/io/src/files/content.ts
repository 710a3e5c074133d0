import * as Effect from "effect/Effect"
import { type WriteError, writing } from "../problems.ts"

/** Text or bytes, whole or in pieces. */
export type Content = string | Uint8Array | Iterable<string | Uint8Array>

/** Each write waits for another thread, so text is gathered into few of them. */
const BUFFERED_CHARACTERS = 2 ** 20
const UTF8 = new TextEncoder()

function* chunksOf(content: Content): Generator<Uint8Array, undefined> {
  let pending = ""
  for (const piece of typeof content === "string" || content instanceof Uint8Array ? [content] : content) {
    if (typeof piece === "string") pending += piece
    if (typeof piece === "string" && pending.length < BUFFERED_CHARACTERS) continue
    if (pending !== "") yield UTF8.encode(pending)
    pending = ""
    if (typeof piece !== "string") yield piece
  }
  if (pending !== "") yield UTF8.encode(pending)
}

/** Gives the content to `write` as bytes. A typed error that is thrown while its pieces are made is a failure. */
export const writeContent = Effect.fnUntraced(function* (
  content: Content,
  write: (bytes: Uint8Array) => Effect.Effect<void, WriteError>
): Effect.fn.Return<void, WriteError> {
  const chunks = chunksOf(content)
  const next = writing(() => chunks.next().value)
  for (let chunk = yield* next; chunk !== undefined; chunk = yield* next) yield* write(chunk)
})
