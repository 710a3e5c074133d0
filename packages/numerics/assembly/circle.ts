// The SIMD twins of src/kernels/plain-circle.ts. The nodes run on past the period, so that no stencil has to wrap.
import { addQuad } from "./complex"
import { fft } from "./fft"
import { axisTaps, periodOf, widthOf } from "./taps"

/** `nodes` has room for four times the period. */
export function circleValues(
  axis: usize,
  correction: usize,
  twiddles: usize,
  angles: usize,
  count: i32,
  harmonics: usize,
  order: i32,
  values: usize,
  nodes: usize
): void {
  const size = periodOf(axis)
  const bytes = (<usize>size) << 5
  const weights = nodes + 2 * bytes
  const weightsEnd = weights + ((<usize>widthOf(axis)) << 3)
  memory.fill(nodes, 0, bytes)
  for (let m = -order; m <= order; m++, harmonics += 32)
    addQuad(nodes + ((<usize>(m & (size - 1))) << 5), v128.load64_splat(correction + ((<usize>abs(m)) << 3)), harmonics)
  fft(nodes, size, 1, 1, size, 1, twiddles, nodes + bytes)
  memory.copy(nodes + bytes, nodes, (<usize>widthOf(axis)) << 5)
  for (let i = 0; i < count; i++, angles += 8, values += 32) {
    let node = nodes + ((<usize>axisTaps(axis, load<f64>(angles), weights)) << 5)
    let first = f64x2.splat(0),
      second = first
    for (let weight = weights; weight < weightsEnd; weight += 8, node += 32) {
      first = f64x2.add(first, f64x2.mul(v128.load64_splat(weight), v128.load(node)))
      second = f64x2.add(second, f64x2.mul(v128.load64_splat(weight), v128.load(node, 16)))
    }
    v128.store(values, first)
    v128.store(values, second, 16)
  }
}

export function circleMoments(
  axis: usize,
  correction: usize,
  twiddles: usize,
  angles: usize,
  count: i32,
  moments: usize,
  order: i32,
  values: usize,
  nodes: usize
): void {
  const size = periodOf(axis)
  const bytes = (<usize>size) << 5
  const overhang = (<usize>widthOf(axis)) << 5
  const weights = nodes + 2 * bytes
  const weightsEnd = weights + (overhang >> 2)
  memory.fill(nodes, 0, bytes + overhang)
  for (let i = 0; i < count; i++, angles += 8, values += 32) {
    let node = nodes + ((<usize>axisTaps(axis, load<f64>(angles), weights)) << 5)
    for (let weight = weights; weight < weightsEnd; weight += 8, node += 32)
      addQuad(node, v128.load64_splat(weight), values)
  }
  for (let node = nodes; node < nodes + overhang; node += 32) addQuad(node, f64x2.splat(1), node + bytes)
  fft(nodes, size, 1, 1, size, -1, twiddles, nodes + bytes)
  memory.fill(moments, 0, (<usize>(2 * order + 1)) << 5)
  for (let m = -order; m <= order; m++, moments += 32)
    addQuad(moments, v128.load64_splat(correction + ((<usize>abs(m)) << 3)), nodes + ((<usize>(m & (size - 1))) << 5))
}
