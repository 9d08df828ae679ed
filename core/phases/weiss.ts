import { fft, fillRotations, inverseFft, powerOfTwoAtLeast } from '../numerics/fft.js';
import type { Task } from '../support/task.js';

/** The most points of the unit circle to visit. */
export const MAX_GRID = 2 ** 31;

/** With K shifts, aliasing sums to about ρᴷ/K. So a doubling that changes the sum by c leaves about K·c², or less. */
const NEGLIGIBLE_ALIASING = 1e-14;

/**
 * The first `count` Fourier coefficients of transform(p(z)) on the unit circle, for a real polynomial p.
 * Too coarse a grid fails silently, so it doubles until they settle. It is visited as shifted copies of one small
 * grid, which keeps memory O(d). Undefined if they do not settle.
 */
function* fourierCoefficients(
  polynomial: Float64Array,
  transform: (values: Float64Array) => void,
  count: number,
  expectedShifts: number,
): Task<Float64Array | undefined> {
  const size = powerOfTwoAtLeast(Math.max(16, polynomial.length));
  const [input, values] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const rotations = new Float64Array(2 * polynomial.length);
  const sums = new Float64Array(count);
  const visit = (shift: number, weight: number): void => {
    fillRotations(rotations, (-2 * Math.PI * shift) / size);
    for (let at = 0; at < rotations.length; at++) input[at] = polynomial[at >> 1] * rotations[at];
    input.fill(0, rotations.length);
    transform(fft(input, values));
    inverseFft(values, input);
    for (let k = 0; k < count; k++)
      sums[k] += weight * (input[2 * k] * rotations[2 * k] + input[2 * k + 1] * rotations[2 * k + 1]);
  };

  visit(0, 1);
  visit(0.5, 1);
  let coefficients = sums.map((sum) => sum / 2);
  for (let shifts = 4, visited = 2; shifts * size <= MAX_GRID; shifts *= 2) {
    for (let shift = 1; 2 * shift < shifts; shift += 2) {
      yield { activity: 'Finding the complement', fraction: Math.min(1, (visited += 2) / expectedShifts) };
      // The shifts t and 1 − t give conjugate values.
      visit(shift / shifts, 2);
    }
    const coarser = coefficients;
    coefficients = sums.map((sum) => sum / shifts);
    const change = coefficients.reduce((sum, value, k) => sum + Math.abs(value - coarser[k]), 0);
    if (shifts * change ** 2 < NEGLIGIBLE_ALIASING) return coefficients;
  }
  return undefined;
}

/** About how many grid points a degree the complement needs, at worst, when sup|f| = 1 − gap. */
export function pointsPerDegree(gap: number): number {
  return 12 / Math.sqrt(gap);
}

/** The first `count` coefficients of the outer polynomial A with |A|² + |b|² = 1 on the unit circle. */
export function* weissComplement(b: Float64Array, count: number, gap: number): Task<Float64Array | undefined> {
  const logModulus = (values: Float64Array): void => {
    for (let at = 0; at < values.length; at += 2) {
      values[at] = Math.log1p(-(values[at] ** 2 + values[at + 1] ** 2)) / 2;
      values[at + 1] = 0;
    }
  };
  const exponential = (values: Float64Array): void => {
    for (let at = 0; at < values.length; at += 2) {
      const modulus = Math.exp(values[at]);
      values[at] = modulus * Math.cos(values[at + 1]);
      values[at + 1] = modulus * Math.sin(values[at + 1]);
    }
  };
  const logarithm = yield* fourierCoefficients(b, logModulus, count, pointsPerDegree(gap));
  return (
    logarithm &&
    (yield* fourierCoefficients(
      logarithm.map((r, k) => (k === 0 ? r : 2 * r)),
      exponential,
      count,
      16,
    ))
  );
}
