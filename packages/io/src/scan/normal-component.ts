import { SPEED_OF_LIGHT, type ScanInput, type Warning } from "@nearfar/geometry"
import { type ComplexArray, TWO_PI, clamp, fftQuads2d, largest, nextPowerOfTwo, smallest } from "@nearfar/numerics"

/** Points along each axis of the patch that is tested, about the strongest field. It bounds the cost. */
const MOST_POINTS = 128
/** On a patch with fewer points or wavelengths than these, the window blurs the spectrum too much. */
const FEWEST_POINTS = 6
const FEWEST_WAVELENGTHS = 2
/** In wavelengths. With wider steps, 1/step − 1 is below that sine, and other plane waves alias into those tested. */
const WIDEST_STEP = 0.54
/** Nearer to grazing than this sine, kz changes too fast across the window's blur. */
const WIDEST_SINE = 0.85
/** Of the two Ez spectra, the power of the difference over the sum of the powers: 0 if alike, 1 if unrelated. */
const MOST_MISFIT = 0.4
/** A difference with less of the field's power than this may be a solver's noise. A turn of 2° gives as much. */
const LEAST_SHARE = 1e-3
/** Aliased waves are not spread evenly. Among 800 random arrays of dipoles, this covered all beyond 0.2 wavelengths. */
const ALIASING_MARGIN = 3

interface Axis {
  readonly step: number
  readonly count: number
  /** Each sample's place along the axis. */
  readonly places: Int32Array
}

/** The even steps that the positions lie on, if they do. */
function axisOf(positions: Float64Array): Axis | undefined {
  const [low, span] = [smallest(positions), largest(positions) - smallest(positions)]
  const next = smallest(positions.filter((position) => position > low + 1e-6 * span))
  const count = Math.round(span / (next - low)) + 1
  if (!(count >= FEWEST_POINTS && count <= positions.length)) return undefined
  const step = span / (count - 1)
  const places = Int32Array.from(positions, (position) => Math.round((position - low) / step))
  const even = positions.every((position, i) => Math.abs(position - low - places[i] * step) < 0.02 * step)
  return even ? { step, count, places } : undefined
}

/** A raised cosine over the patch about a place, with its slope, and the patch's wavenumbers. */
function patchOf({ step, count }: Axis, centre: number) {
  const points = Math.min(count, MOST_POINTS)
  const size = nextPowerOfTwo(points)
  const rate = Math.PI / (points + 1)
  return {
    start: clamp(centre - (points >> 1), 0, count - points),
    points,
    size,
    weight: (at: number): number => Math.sin(rate * (at + 1)) ** 2,
    slope: (at: number): number => (rate / step) * Math.sin(2 * rate * (at + 1)),
    wavenumber: (at: number): number => (TWO_PI * (at < size / 2 ? at : at - size)) / (size * step)
  }
}

/** Powers over the plane waves: of kz·Ez as given, as Ex and Ey imply it, their correlation, and of k·E. */
interface Balance {
  readonly given: number
  readonly implied: number
  readonly shared: number
  readonly total: number
  /** What aliasing may add: the power in the spectrum's corners, which only evanescent waves reach, spread as evenly. */
  readonly aliasing: number
}

/** With no sources in the plane div E is zero, so under a window w, kz·F[wEz] = −kt·F[wEt] + j·F[∇w·Et]. */
function balanceOf([ex, ey, ez]: ReadonlyArray<ComplexArray>, [x, y]: ReadonlyArray<Axis>, k: number): Balance {
  const power = ex.re.map((_, i) => ex.re[i] ** 2 + ex.im[i] ** 2 + ey.re[i] ** 2 + ey.im[i] ** 2)
  const peak = power.indexOf(largest(power))
  const [across, down] = [patchOf(x, x.places[peak]), patchOf(y, y.places[peak])]
  const [tangential, normal] = [0, 1].map(() => new Float64Array(4 * across.size * down.size))
  for (let i = 0; i < power.length; i++) {
    const [column, row] = [x.places[i] - across.start, y.places[i] - down.start]
    if (column < 0 || row < 0 || column >= across.points || row >= down.points) continue
    const w = across.weight(column) * down.weight(row)
    const [wx, wy] = [across.slope(column) * down.weight(row), across.weight(column) * down.slope(row)]
    const at = 4 * (row * across.size + column)
    tangential.set([w * ex.re[i], w * ex.im[i], w * ey.re[i], w * ey.im[i]], at)
    normal.set([w * ez.re[i], w * ez.im[i], wx * ex.re[i] + wy * ey.re[i], wx * ex.im[i] + wy * ey.im[i]], at)
  }
  for (const table of [tangential, normal]) fftQuads2d(table, down.size, across.size, 1)
  let [given, implied, shared, total] = [0, 0, 0, 0]
  let [tested, corners, cornerPower] = [0, 0, 0]
  const corner = Math.max(1.2 * k, 0.8 * Math.PI * Math.hypot(1 / x.step, 1 / y.step))
  for (let at = 0; at < tangential.length; at += 4) {
    const [kx, ky] = [across.wavenumber((at / 4) % across.size), down.wavenumber(Math.floor(at / 4 / across.size))]
    const [xRe, xIm, yRe, yIm] = tangential.subarray(at, at + 4)
    const [zRe, zIm, edgeRe, edgeIm] = normal.subarray(at, at + 4)
    const whole = k * k * (xRe ** 2 + xIm ** 2 + yRe ** 2 + yIm ** 2 + zRe ** 2 + zIm ** 2)
    if (Math.hypot(kx, ky) > corner) [corners, cornerPower] = [corners + 1, cornerPower + whole]
    if (Math.hypot(kx, ky) > WIDEST_SINE * k) continue
    const kz = Math.sqrt(k * k - kx * kx - ky * ky)
    const [re, im] = [-kx * xRe - ky * yRe - edgeIm, -kx * xIm - ky * yIm + edgeRe]
    given += kz * kz * (zRe ** 2 + zIm ** 2)
    implied += re ** 2 + im ** 2
    shared += kz * (zRe * re + zIm * im)
    total += whole
    tested++
  }
  return { given, implied, shared, total, aliasing: (cornerPower * tested) / corners }
}

const TURNED =
  "The components are probably not along the plane's own x, y and z, and the pattern would be wrong. " +
  "Export the field and the positions in one coordinate system, and check the frequency and the length unit. " +
  "Within λ/5 of the antenna, the cause may be too wide a step."
const BACKWARD =
  "Ez has the sign of a wave that travels towards the antenna. Either the file's time convention is the other one " +
  "(--time-convention), or its z points at the antenna."

/**
 * Checks a solver's Ez against the one that its Ex and Ey imply, in a scan that is already in the product's
 * convention. It says nothing unless the samples fill an even grid of some size, with steps near λ/2 or less.
 */
export function normalComponentWarnings(scan: ScanInput, ez: ComplexArray): Array<Warning> {
  const { coordinates, v1, v2 } = scan
  if (coordinates.kind !== "cartesian" || !v1 || !v2 || scan.z || (scan.probeFrame ?? "fixed") !== "fixed") return []
  const [x, y] = [axisOf(coordinates.x), axisOf(coordinates.y)]
  if (x === undefined || y === undefined || x.count * y.count !== ez.re.length) return []
  const wavelength = SPEED_OF_LIGHT / scan.frequency
  const isUnfit = ({ step, count }: Axis): boolean =>
    step > WIDEST_STEP * wavelength || step * Math.min(count, MOST_POINTS) < FEWEST_WAVELENGTHS * wavelength
  if (isUnfit(x) || isUnfit(y)) return []
  const { given, implied, shared, total, aliasing } = balanceOf([v1, v2, ez], [x, y], TWO_PI / wavelength)
  const both = given + implied
  const difference = both - 2 * shared
  // Zeros stand for an Ez that was not worked out. A NaN fails every comparison.
  if (!(given > 0 && difference > MOST_MISFIT * both && difference > LEAST_SHARE * total + ALIASING_MARGIN * aliasing))
    return []
  const found =
    given > 4 * implied
      ? `Ez is far stronger, by ${(10 * Math.log10(given / implied)).toFixed(0)} dB, than a field through this plane can have.`
      : "Ez is not that of a field with this Ex and Ey."
  const backward = both + 2 * shared < MOST_MISFIT * both
  return [{ code: "ez-mismatch", grave: true, message: backward ? BACKWARD : `${found} ${TURNED}` }]
}
