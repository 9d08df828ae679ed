// Real Chebyshev series: entry k is the coefficient of T_k. The N nodes are xⱼ = cos(π(j + ½)/N), from 1 down to −1.

import { fft, fillRotations, powerOfTwoAtLeast } from '../numerics/fft.js';

/** Written with a sine, so that the nodes are exactly symmetric about 0. */
export function node(index: number, count: number): number {
  return Math.sin((Math.PI * (count - 1 - 2 * index)) / (2 * count));
}

/** Where Makhoul's reordering, which makes a cosine transform one FFT, puts a node. */
function slotOf(index: number, count: number): number {
  return index % 2 === 0 ? index : 2 * count - index - 1;
}

/** `count` is a power of two, and at least the length of the series. */
export function valuesAtNodes(series: Float64Array, count: number): Float64Array {
  const input = new Float64Array(2 * count);
  fillRotations(input.subarray(0, 2 * series.length), -Math.PI / (2 * count));
  for (let at = 0; at < 2 * series.length; at++) input[at] *= series[at >> 1];
  const spectrum = fft(input);
  const values = new Float64Array(count);
  for (let index = 0; index < count; index++) values[index] = spectrum[slotOf(index, count)];
  return values;
}

export function seriesFromValues(values: Float64Array): Float64Array {
  const count = values.length;
  const input = new Float64Array(2 * count);
  for (let index = 0; index < count; index++) input[slotOf(index, count)] = values[index];
  const spectrum = fft(input);
  const rotations = fillRotations(input, -Math.PI / (2 * count));
  const series = new Float64Array(count);
  for (let k = 0; k < count; k++) {
    series[k] =
      ((k === 0 ? 1 : 2) / count) * (spectrum[2 * k] * rotations[2 * k] - spectrum[2 * k + 1] * rotations[2 * k + 1]);
  }
  return series;
}

export function sampleAtNodes(valueAt: (x: number) => number, count: number): Float64Array {
  const values = new Float64Array(count);
  for (let index = 0; index < count; index++) values[index] = valueAt(node(index, count));
  return values;
}

/** Clenshaw's recurrence, in Reinsch's form near ±1, where the plain one loses d² roundings. */
export function evaluateSeries(series: Float64Array, x: number): number {
  let current = 0;
  let other = 0;
  if (Math.abs(x) < 0.6) {
    for (let k = series.length - 1; k > 0; k--) {
      const next = series[k] + 2 * x * current - other;
      other = current;
      current = next;
    }
    return series[0] + x * current - other;
  }
  const sign = Math.sign(x);
  for (let k = series.length - 1; k > 0; k--) {
    other = series[k] + 2 * (x - sign) * current + sign * other;
    current = other + sign * current;
  }
  return series[0] + (x - sign) * current + sign * other;
}

export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < values.length; at++) largest = Math.max(largest, Math.abs(values[at]));
  return largest;
}

/** Up to this many products, multiply term by term, which keeps tiny leading coefficients right. */
const MOST_DIRECT_PRODUCTS = 2 ** 22;

export function multiplySeries(first: Float64Array, second: Float64Array): Float64Array {
  const length = first.length + second.length - 1;
  const terms = (series: Float64Array): number =>
    series.reduce((count, coefficient) => count + Number(coefficient !== 0), 0);
  const [sparse, dense] = terms(first) <= terms(second) ? [first, second] : [second, first];
  if (terms(sparse) > 16 && terms(sparse) * dense.length > MOST_DIRECT_PRODUCTS) {
    const count = powerOfTwoAtLeast(length);
    const factors = valuesAtNodes(second, count);
    return seriesFromValues(valuesAtNodes(first, count).map((value, at) => value * factors[at])).slice(0, length);
  }
  const product = new Float64Array(length);
  for (let i = 0; i < sparse.length; i++) {
    if (sparse[i] === 0) continue;
    for (let j = 0; j < dense.length; j++) {
      const half = (sparse[i] * dense[j]) / 2;
      product[i + j] += half;
      product[Math.abs(i - j)] += half;
    }
  }
  return product;
}

/** The terms whose index has the given remainder by 2. */
export function partOfParity(series: Float64Array, remainder: number): Float64Array {
  return series.map((coefficient, k) => (k % 2 === remainder ? coefficient : 0));
}
