import { paddedFft, powerOfTwoAtLeast } from '../numerics/fft.js';
import type { Complex } from '../numerics/fixed-point.js';
import type { Task } from '../support/task.js';
import type { Polynomial } from './polynomial.js';
import { appendPhase, applyFirstHalf, LONGEST_DIRECT_RUN } from './transfer.js';

/** U = [[P, iQ·√(1−x²)], [iQ*·√(1−x²), P*]], so that |P|² + (1−x²)|Q|² = 1. */
export interface PellPair {
  readonly p: Polynomial;
  readonly q: Polynomial;
}

/** Runs shorter than this are quick enough not to report progress. */
export const SHORTEST_REPORTED_RUN = 2 ** 13;

function* transferOf(phases: Float64Array, start: number, length: number): Task<Float64Array> {
  if (length <= LONGEST_DIRECT_RUN) {
    const pair = new Float64Array(2 * length);
    for (let k = 0; k < length; k++) appendPhase(pair, k, Math.cos(phases[start + k]), Math.sin(phases[start + k]));
    return pair;
  }
  const half = powerOfTwoAtLeast(length) / 2;
  const first = yield* transferOf(phases, start, half);
  const second = yield* transferOf(phases, start + half, length - half);
  if (length >= SHORTEST_REPORTED_RUN)
    yield { activity: 'Multiplying out', fraction: (start + length) / phases.length };
  return applyFirstHalf(paddedFft(first, 2 * half), second, 'forward').subarray(0, 2 * length);
}

/** Multiplies out U = e^{iφ₀Z} ∏ₖ W(x)·e^{iφₖZ}, in O(d log² d). */
export function* multiplyOut(phases: Float64Array): Task<PellPair> {
  const degree = phases.length - 1;
  const pair = yield* transferOf(phases, 0, phases.length);
  const p = { real: new Float64Array(degree + 1), imaginary: new Float64Array(degree + 1) };
  const q = { real: new Float64Array(Math.max(1, degree)), imaginary: new Float64Array(Math.max(1, degree)) };
  let [sumRe, sumIm] = [0, 0];
  for (let low = 0, high = degree; low <= high; low++, high--) {
    const k = high - low;
    p.real[k] = pair[2 * low] + (k > 0 ? pair[2 * high] : 0);
    p.imaginary[k] = pair[2 * low + 1] + (k > 0 ? pair[2 * high + 1] : 0);
    if (k === 0) break;
    // These differences are Q's coefficients of U_{k−1} = 2(T_{k−1} + T_{k−3} + …), in which T₀ counts half.
    sumRe += pair[2 * low] - pair[2 * high];
    sumIm += pair[2 * low + 1] - pair[2 * high + 1];
    q.real[k - 1] = (k > 1 ? 2 : 1) * sumRe;
    q.imaginary[k - 1] = (k > 1 ? 2 : 1) * sumIm;
  }
  return { p, q };
}

/**
 * U₀₀ and U₀₁ at one x, by a plain product. `visit` sees them, as re, im, re, im, after each phase.
 * `rotations` holds the cosine and sine of each phase.
 */
export function topRowAt(
  rotations: Float64Array,
  x: number,
  visit?: (row: Float64Array, k: number) => void,
): [Complex, Complex] {
  const sine = Math.sqrt((1 - x) * (1 + x));
  const row = Float64Array.of(1, 0, 0, 0);
  for (let k = 0; 2 * k < rotations.length; k++) {
    const diagonal = k === 0 ? 1 : x;
    const across = k === 0 ? 0 : sine;
    const ar = diagonal * row[0] - across * row[3];
    const ai = diagonal * row[1] + across * row[2];
    const br = diagonal * row[2] - across * row[1];
    const bi = diagonal * row[3] + across * row[0];
    const cos = rotations[2 * k];
    const sin = rotations[2 * k + 1];
    row[0] = ar * cos - ai * sin;
    row[1] = ai * cos + ar * sin;
    row[2] = br * cos + bi * sin;
    row[3] = bi * cos - br * sin;
    visit?.(row, k);
  }
  return [
    [row[0], row[1]],
    [row[2], row[3]],
  ];
}

export function rotationsOf(phases: Float64Array): Float64Array {
  return new Float64Array(2 * phases.length).map((_, at) => (at % 2 === 0 ? Math.cos : Math.sin)(phases[at >> 1]));
}
