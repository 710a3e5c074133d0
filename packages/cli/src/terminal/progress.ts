import type { ProgressListener } from "@nearfar/geometry"
import type { Tally } from "@nearfar/job"
import { isDevice } from "./direct.ts"
import { printable } from "./text.ts"

/** Milliseconds of quiet before the line first shows, and between its changes. */
const DELAY = 500
const INTERVAL = 100
const BAR = 16
const ERASE = "\r\x1b[K"

let overall = ""
let isShown = false
let nextDraw = DELAY

/** In milliseconds. Node takes 4 ms to load `performance`. */
const clock = (): number => 1000 * process.uptime()

function draw(text: () => string): void {
  const now = clock()
  if (now < nextDraw) return
  const isTerminal = isDevice(2) && process.stderr.isTTY && process.env.TERM !== "dumb"
  nextDraw = isTerminal ? now + INTERVAL : Infinity
  if (!isTerminal) return
  process.stderr.write(ERASE + printable(text()).slice(0, (process.stderr.columns || 80) - 1))
  isShown = true
}

export function clearProgress(): void {
  if (isShown) process.stderr.write(ERASE)
  isShown = false
}

const shareOf = (done: number, total: number): number => Math.max(0, Math.min(1, done / total || 0))

function bar(share: number): string {
  const filled = Math.round(BAR * share)
  return `[${"#".repeat(filled)}${"-".repeat(BAR - filled)}]`
}

/** Shows how far the library's present stage has come. */
export const showStage: ProgressListener = (stage, done, total) =>
  draw(() => {
    const text = `${stage} ${Math.floor(100 * shareOf(done, total))}%`
    return overall === "" ? `${bar(shareOf(done, total))} ${text}` : `${overall} | ${text}`
  })

/** Names a step that cannot say how far it has come. */
export function showStep(step: string): void {
  if (isShown) nextDraw = 0
  draw(() => (overall === "" ? `${step}...` : `${overall} | ${step}`))
}

function duration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`
}

/** Counts a long list of like things, with the time left. */
export function startTally(total: number, things: string): Tally {
  const started = clock()
  let [done, worked, finish] = [0, 0, NaN]
  const show = (): void => {
    const left = (finish - clock()) / 1000
    overall = `${bar(shareOf(done, total))} ${done} of ${total} ${things}${left > 0 ? `, about ${duration(left)} left` : ""}`
    draw(() => overall)
  }
  const timer = setInterval(show, DELAY).unref()
  show()
  return {
    advance(skipped = false) {
      const now = clock()
      done++
      if (!skipped) finish = now + ((now - started) / ++worked) * (total - done)
      show()
    },
    stop() {
      clearInterval(timer)
      overall = ""
      clearProgress()
    }
  }
}
