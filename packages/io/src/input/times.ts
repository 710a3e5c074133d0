import { tidy } from "./numbers.ts"

const DAY = 86_400
const ISO_DATE = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[t _]+|$)/i
/** 01/02/2024 is January or February by the country, so only the clock beside any other date is read. */
const LOCAL_DATE = /^[^:]*[ ,](?=\d\d?:)|(?<=:\d\d) \d{4}$/g
const CLOCK = /^(\d{1,3}):([0-5]\d)(?::([0-6]\d(?:[.,]\d*)?))? ?([ap]m)? ?(?:z|utc|([+-])(\d\d):?(\d\d)?)?$/i

function clockSeconds(text: string): number {
  const [, hours, minutes, seconds = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = CLOCK.exec(text) ?? []
  const hour = half === undefined ? Number(hours) : (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0)
  const zone = (sign === "-" ? -1 : 1) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes))
  return 3600 * hour + 60 * Number(minutes) + Number(seconds.replace(",", ".")) - zone
}

/** Seconds since 1970 for an ISO 8601 date or time stamp, seconds since midnight for a clock, and otherwise NaN. */
export function parseStamp(cell: string): number {
  if (cell.length > 60) return NaN
  const text = tidy(cell)
  const date = ISO_DATE.exec(text)
  if (date === null) return clockSeconds(text.replace(LOCAL_DATE, ""))
  const [year, month, day] = date.slice(1).map(Number)
  if (month < 1 || month > 12 || day < 1 || day > 31) return NaN
  const clock = text.slice(date[0].length)
  return Date.UTC(year, month - 1, day) / 1000 + (clock === "" ? 0 : clockSeconds(clock))
}

/** Lets a clock run on past midnight: a step of more than half a day is taken the short way round. */
export function pastMidnight(times: Float64Array): Float64Array {
  if (times.some((time) => time >= DAY)) return times
  let days = 0
  return times.map((time, i) => time + DAY * (days += i === 0 ? 0 : Math.round((times[i - 1] - time) / DAY)))
}
