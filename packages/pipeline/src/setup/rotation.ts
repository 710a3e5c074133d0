import { type ProbeFrame, type Scan, type Warning, toCartesian } from "@nearfar/geometry"
import { smallest } from "@nearfar/numerics"
import { toFixedFrame } from "@nearfar/probe"
import { adviceOf, describeFlags, remedyOf } from "./advice.ts"
import { type Change, changedScan, toggled } from "./changes.ts"
import { channelPower } from "./patches.ts"
import { type Advantage, type Trial, advantageOf } from "./trials.ts"

/** Advantages that chance gives: a fit at other positions has other sources, which alone is worth a few tenths of a dB. */
const isAlike = ({ gainDb, dropDb }: Advantage): boolean => gainDb < 0.5 || (gainDb < 1.5 && dropDb < 1.5)
/** Noise, and a circular polarisation, give a radial share of a half. */
const MOSTLY_RADIAL = 0.53

/** Every other frame and sense of rotation, leaving out those that are mirror images of another. */
export function rotationsOf(scan: Scan): Change[] {
  const bipolar = scan.coordinates.kind === "bipolar"
  const turning: ProbeFrame[] = bipolar ? ["arm", "polar"] : scan.armLength === undefined ? ["polar"] : ["polar", "arm"]
  const frames = new Set<ProbeFrame>([scan.probeFrame, ...(scan.v1 && scan.v2 ? [...turning, "fixed" as const] : [])])
  return [...frames]
    .flatMap((frame) => {
      const channels = frame === "fixed" ? [[]] : [[], ["v2"]]
      const senses = bipolar ? [...channels, ...channels.map((names) => ["alpha", ...names])] : channels
      return senses.map((reverse) => ({ ...(frame !== scan.probeFrame && { probeFrame: frame }), reverse }))
    })
    .filter((change) => mistakesIn(change) > 0)
}

/**
 * Whether a change alters how often the probe seems to turn on the way round the z axis. If so, one of the two readings
 * has a tear there. If not, they differ only by a twist that grows with the arm's angle.
 */
export function movesTear(scan: Scan, { probeFrame = scan.probeFrame, reverse = [] }: Change): boolean {
  if (probeFrame === "fixed" || scan.probeFrame === "fixed") return probeFrame !== scan.probeFrame
  return reverse.length % 2 === 1
}

/** The change itself, and those that give its pattern in a mirror, or with its polarisation turned. */
function twinsOf(scan: Scan, change: Change): Change[] {
  const channel = (change.probeFrame ?? scan.probeFrame) === "fixed" ? [] : ["v2"]
  const mirrors = { cartesian: [["x"], ["y"]], polar: [["phi"]], bipolar: [["alpha", "delta"]] }[scan.coordinates.kind]
  const own = change.reverse ?? []
  return [own, ...mirrors.map((names) => toggled(own, [...names, ...channel]))].flatMap((reverse): Change[] => {
    const others = reverse.filter((name) => name !== "v2")
    if (others.length === reverse.length) return [{ ...change, reverse }]
    const swapped: Change = { ...change, reverse: others, swapChannels: true }
    // To reverse v1 in place of v2 changes only the sign of the whole field, so it is offered only to undo a setting.
    const name = scan.reading?.reverse?.includes("v1") ? "v1" : "v2"
    return [{ ...change, reverse: [...others, name] }, swapped]
  })
}

/** The radial part's mean share of the power, beyond 45°. A wave's field is across its path, so it is mostly under half. */
function radialShare(scan: Scan): number {
  const { x, y } = toCartesian(scan.coordinates)
  const { vx, vy } = toFixedFrame(scan)
  let [total, count] = [0.5, 1]
  for (let i = 0; i < x.length; i++) {
    const [square, power] = [x[i] ** 2 + y[i] ** 2, channelPower(vx, i) + channelPower(vy, i)]
    if (square < scan.distance ** 2 || power === 0) continue
    total += ((x[i] * vx.re[i] + y[i] * vy.re[i]) ** 2 + (x[i] * vx.im[i] + y[i] * vy.im[i]) ** 2) / (square * power)
    count++
  }
  return total / count
}

const mistakesIn = ({ probeFrame, reverse = [], swapChannels }: Change): number =>
  reverse.length + (probeFrame ? 1 : 0) + (swapChannels ? 1 : 0)

/** The fewest mistakes first; then those that undo a setting; then those whose field lies across its path. */
function byLikelihood(scan: Scan, changes: ReadonlyArray<Change>): Change[] {
  const { reverse: reversed = [], swapChannels: swapped } = scan.reading ?? {}
  const undone = ({ reverse = [], swapChannels }: Change): number =>
    reverse.filter((name) => reversed.includes(name)).length + (swapChannels && swapped ? 1 : 0)
  const fewest = smallest(changes.map(mistakesIn))
  return changes
    .filter((change) => mistakesIn(change) === Math.max(fewest, undone(change)))
    .map((change) => ({ change, radial: Number(radialShare(changedScan(scan, change)) > MOSTLY_RADIAL) }))
    .sort((first, second) => undone(second.change) - undone(first.change) || first.radial - second.radial)
    .map(({ change }) => change)
}

const NAMES: Readonly<Record<string, string>> = { alpha: "the turntable (alpha)", delta: "the arm (delta)" }

function causeOf(scan: Scan, { probeFrame, reverse = [], swapChannels }: Change): string {
  const causes = reverse.map((name) =>
    name.startsWith("v") ? "one channel has the wrong sign" : `${NAMES[name] ?? name} runs the other way`
  )
  if (swapChannels) causes.unshift("the two channels are swapped")
  if (probeFrame) causes.unshift(`the probe's frame is ${probeFrame}, not ${scan.probeFrame}`)
  return causes.join(", and ")
}

/** Names the likeliest of the changes that do as well as `best`, and the others. */
export function rotationWarning(scan: Scan, best: Trial, tried: ReadonlyArray<Trial>, betterDb: number): Warning {
  const alike = tried.filter((trial) => isAlike(advantageOf(best, trial)))
  const twins = alike.flatMap(({ change }) => twinsOf(scan, change))
  const [chosen, ...others] = byLikelihood(scan, twins)
  const remedy = remedyOf(scan, chosen)
  const rivals = others.map((change) => describeFlags(remedyOf(scan, change)))
  const doubt =
    rivals.length === 0
      ? ""
      : ` They fit as well with ${rivals.join(", or ")}, which may mirror or twist the pattern or turn its polarisation: only the range's own layout can tell these apart.`
  const message = `The field is ${movesTear(scan, best.change) ? "torn at" : "twisted about"} the scan's centre, and the data fit ${betterDb.toFixed(0)} dB better if ${causeOf(scan, chosen)}. As it stands, the pattern is wrong. ${adviceOf(remedy)}${doubt}`
  return chosen.probeFrame
    ? { code: "wrong-frame", message, grave: true, remedy }
    : { code: "wrong-sense", message, grave: true, remedy }
}
