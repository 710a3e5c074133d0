import { NEPERS_PER_DB } from "../range/values.ts"
import { type Mode, type Subject, amplitudeOf, compensated, known, throughProbe } from "./modes.ts"

/** The probe's E-plane pattern weighs Eθ, and its H-plane pattern Eφ. Both are exact on its axis. */
export const probePatternModes = ({ field }: Subject, at45Db: number): Mode[] =>
  [0, 2].map((component) =>
    known(at45Db * NEPERS_PER_DB, (directions) =>
      field(directions).map((value, at) =>
        (at & 2) === component ? 2 * Math.sin(directions.theta[at >> 2]) ** 2 * value : 0
      )
    )
  )

/** Each channel picks up a little of the polarisation that lies 90° on from its own. */
export const probeCrossPolarMode = (subject: Subject, levelDb: number): Mode => ({
  size: amplitudeOf(levelDb),
  phase: "unknown",
  at(directions) {
    const seen = throughProbe(subject, subject.field(directions), directions)
    const crossed = seen.map((_, at) => (at & 2 ? -seen[at - 2] : seen[at + 2]))
    return compensated(subject, crossed, directions)
  }
})
