// In the basis where W is diagonal, a run of m phases is a pair (p, q) of real polynomials with m coefficients each.
// A pair is stored as the complex sequence p + iq, so one FFT serves both. Below, p♯ = zᵐ·p(1/z).

import { inverseFft, paddedFft } from '../numerics/fft.js';

/** Runs up to this long are handled phase by phase. */
export const LONGEST_DIRECT_RUN = 64;

/** Appends one phase to a pair of `length` coefficients, in place: (p, q) ← (c·p − s·q♯, c·q + s·p♯). */
export function appendPhase(pair: Float64Array, length: number, cos: number, sin: number): void {
  if (length === 0) {
    pair.set([cos, sin]);
    return;
  }
  for (let low = 0, high = 2 * length; low <= high; low += 2, high -= 2) {
    const pLow = pair[low];
    const qLow = pair[low + 1];
    const pHigh = pair[high];
    const qHigh = pair[high + 1];
    pair[low] = cos * pLow - sin * qHigh;
    pair[low + 1] = cos * qLow + sin * pHigh;
    pair[high] = cos * pHigh - sin * qLow;
    pair[high + 1] = cos * qHigh + sin * pLow;
  }
}

/**
 * Multiplies (u, v) by the matrix of a first half (p, q), given by its FFT at twice its length.
 * Forward, that is (p·u − q♯·v, q·u + p♯·v): the pair of both halves. Backward, (p♯·u + q♯·v, p·v − q·u) undoes it.
 */
export function applyFirstHalf(
  spectrum: Float64Array,
  pair: Float64Array,
  direction: 'forward' | 'backward',
): Float64Array {
  const size = spectrum.length / 2;
  const other = paddedFft(pair, size);
  const forward = direction === 'forward';
  for (let j = 0; j <= size / 2; j++) {
    const at = 2 * j;
    const mirror = 2 * ((size - j) % size);
    // A real sequence has a Hermitian spectrum, which separates the two. Here z^m is ±1.
    const pr = (spectrum[at] + spectrum[mirror]) / 2;
    const pi = (spectrum[at + 1] - spectrum[mirror + 1]) / 2;
    const qr = (spectrum[at + 1] + spectrum[mirror + 1]) / 2;
    const qi = (spectrum[mirror] - spectrum[at]) / 2;
    const ur = (other[at] + other[mirror]) / 2;
    const ui = (other[at + 1] - other[mirror + 1]) / 2;
    const vr = (other[at + 1] + other[mirror + 1]) / 2;
    const vi = (other[mirror] - other[at]) / 2;
    const sign = j % 2 === 0 ? 1 : -1;
    const qvRe = sign * (qr * vr + qi * vi);
    const qvIm = sign * (qr * vi - qi * vr);
    const quRe = qr * ur - qi * ui;
    const quIm = qr * ui + qi * ur;
    const firstRe = forward ? pr * ur - pi * ui - qvRe : sign * (pr * ur + pi * ui) + qvRe;
    const firstIm = forward ? pr * ui + pi * ur - qvIm : sign * (pr * ui - pi * ur) + qvIm;
    const secondRe = forward ? quRe + sign * (pr * vr + pi * vi) : pr * vr - pi * vi - quRe;
    const secondIm = forward ? quIm + sign * (pr * vi - pi * vr) : pr * vi + pi * vr - quIm;
    other[at] = firstRe - secondIm;
    other[at + 1] = firstIm + secondRe;
    other[mirror] = firstRe + secondIm;
    other[mirror + 1] = secondRe - firstIm;
  }
  return inverseFft(other);
}
