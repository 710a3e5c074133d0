import { counted, layoutOf, toDegrees } from "@nearfar/geometry"
import { clamp, largest, pairPower, powerDb, smallest, tabulate } from "@nearfar/numerics"
import { type Basis, resolve } from "@nearfar/pattern"
import type { NearToFarResult } from "@nearfar/pipeline"
import { toFixedFrame } from "@nearfar/probe"
import { PHASE_SCALE, lengthAxis, levelScale } from "./maps.ts"
import { type Canvas, canvasOver, nearestSamples, sampleAreas } from "./nearest-samples.ts"
import type { FixedAxis, MapPanel } from "./plot/figure.ts"
import { rasterOf, shadesOf } from "./plot/raster.ts"

const AREA_CELLS = 350
const DOT_CELLS = 700
const MOST_MARKS = 200

function shadesAt(samples: Int32Array, ofSamples: Uint8Array): Uint8Array {
  const shades = new Uint8Array(samples.length)
  for (let cell = 0; cell < samples.length; cell++) if (samples[cell] >= 0) shades[cell] = ofSamples[samples[cell]]
  return shades
}

function mapOf(
  title: string,
  { columns, rows, left, bottom, cell }: Canvas,
  samples: Int32Array,
  scale: FixedAxis | undefined,
  values: Float64Array
): MapPanel {
  return {
    kind: "map",
    title,
    x: lengthAxis("x", left, left + columns * cell),
    y: lengthAxis("y", bottom, bottom + rows * cell),
    raster: rasterOf(columns, shadesAt(samples, shadesOf(values, scale ?? { min: 0, max: 1 }))),
    palette: scale === undefined ? "ink" : scale === PHASE_SCALE ? "phase" : "level",
    scale
  }
}

/** The samples' positions, amplitude and phase, and the fit's residual when there is one. */
export function samplePanels({ scan, residual, diagnostics }: NearToFarResult, basis: Basis): MapPanel[] {
  const { x, y, z } = layoutOf(scan)
  const { vx, vy } = toFixedFrame(scan)
  const power = pairPower(vx, vy)
  const peak = largest(power)
  const { co } = resolve(vx, vy, new Float64Array(x.length), basis)
  const [fine, coarse] = [canvasOver(x, y, DOT_CELLS), canvasOver(x, y, AREA_CELLS)]
  const dots = nearestSamples(fine, x, y, clamp(110 / Math.sqrt(x.length), z ? 1.7 : 0.9, 4))
  const areas = sampleAreas(coarse, x, y)
  const heights = z && largest(z) > smallest(z) ? lengthAxis("z", smallest(z), largest(z)) : undefined
  const outliers = (diagnostics.outliers ?? []).slice(0, MOST_MARKS)
  // A wild row is no longer in the scan where it was logged, and may have been logged far off the map.
  const reach = [x, y].map((values) => Math.max(largest(values), -smallest(values)) * (1 + 1e-9))
  const places = outliers
    .map((outlier) => [outlier.x ?? x[outlier.index], outlier.y ?? y[outlier.index]])
    .filter((place) => place.every((value, axis) => Math.abs(value) <= reach[axis]))
  const marks = {
    label: "Outlier",
    x: places.map((place) => 1000 * place[0]),
    y: places.map((place) => 1000 * place[1])
  }
  const radius = scan.antenna?.radius
  const floor = clamp(10 * Math.floor(powerDb(smallest(power) / peak) / 10) || -80, -80, -30)
  const each = (valueAt: (sample: number) => number): Float64Array => tabulate(x.length, valueAt)
  const panels = [
    {
      ...mapOf(
        `Positions of the ${counted(x.length, "sample")}`,
        fine,
        dots,
        heights,
        each((i) => 1000 * (z?.[i] ?? 0))
      ),
      circle: radius && { label: "Stated antenna radius", radius: 1000 * radius }
    },
    mapOf(
      "Measured amplitude",
      coarse,
      areas,
      levelScale(floor),
      each((i) => powerDb(power[i] / peak))
    ),
    mapOf(
      "Measured co-polar phase",
      coarse,
      areas,
      PHASE_SCALE,
      each((i) => toDegrees(Math.atan2(co.im[i], co.re[i])))
    )
  ]
  if (residual === undefined) return panels
  const misfit = pairPower(residual.vx, residual.vy).map((value) => powerDb(value / peak))
  const top = 10 * Math.ceil(clamp(largest(misfit) || 0, -300, 100) / 10)
  const scale = { ...levelScale(top - 40), max: top }
  return [...panels, { ...mapOf("Residual of the fit", coarse, areas, scale, misfit), marks }]
}
