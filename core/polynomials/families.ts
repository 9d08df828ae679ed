import erf from '@stdlib/math-base-special-erf';
import { powerOfTwoAtLeast } from '../numerics/fft.js';
import { clamp } from '../numerics/interval.js';
import { evaluateSeries, node, partOfParity, sampleAtNodes, seriesFromValues, valuesAtNodes } from './chebyshev.js';
import { fitSmooth } from './fit.js';
import { findMaximum } from './maximum.js';
import { expectDegree, polynomialOf, type Fit, type Polynomial } from './polynomial.js';

export function chebyshevPolynomial(degree: number): Polynomial {
  expectDegree(degree);
  const real = new Float64Array(degree + 1);
  real[degree] = 1;
  return { real, imaginary: new Float64Array(degree + 1) };
}

/** P_n(cos θ) = Σₖ gₖ·g_{n−k}·cos((n − 2k)θ), with gₖ = C(2k, k)/4ᵏ. */
export function legendrePolynomial(degree: number): Polynomial {
  expectDegree(degree);
  const central = new Float64Array(degree + 1).fill(1);
  for (let k = 1; k <= degree; k++) central[k] = central[k - 1] * (1 - 1 / (2 * k));
  const series = new Float64Array(degree + 1);
  for (let k = 0; k <= degree; k++) series[Math.abs(degree - 2 * k)] += central[k] * central[degree - k];
  return polynomialOf(series);
}

/** Even, and fixed by Δ and η alone, as Theorem 23 needs. */
export function lineDegree(width: number, eta: number): number {
  // The allowance keeps a width that is off by rounding from changing the degree.
  return 2 * Math.ceil((1 - 1e-9) / (2 * eta * width));
}

/** Lemma 22, corrected: an even P whose square is within η of the line from (min, 0) to (max, 1). */
export function linePolynomial(
  min: number,
  max: number,
  eta: number,
  degree = lineDegree(max - min, eta),
): Polynomial & { fit: Fit } {
  expectDegree(degree);
  const line = (x: number): number => (Math.abs(x) - min) / (max - min);
  const count = powerOfTwoAtLeast(Math.max(256, 4 * degree));
  const whole = seriesFromValues(sampleAtNodes((x) => Math.sqrt(clamp(line(x), 0, 1)), count));
  const truncated = partOfParity(whole.subarray(0, degree + 1), 0);
  // Staying a little below 1 lets the fast phase solver work at any degree.
  const factor = (1 - eta / 16) / findMaximum(polynomialOf(truncated)).value;
  const real = truncated.map((coefficient) => factor * coefficient);

  const errorAt = (x: number, value: number): number =>
    Math.abs(x) < min || Math.abs(x) > max ? 0 : value ** 2 - line(x);
  const atEnds = [min, max].map((x) => Math.abs(errorAt(x, evaluateSeries(real, x))));
  const error = valuesAtNodes(real, count).reduce(
    (worst, value, at) => Math.max(worst, Math.abs(errorAt(node(at, count), value))),
    Math.max(...atEnds),
  );
  return { real, imaginary: new Float64Array(real.length), fit: { errorAt, error } };
}

export interface ErfStep {
  readonly k: number;
  readonly mid: number;
  readonly eta: number;
  readonly tau: number;
}

/** Lemma 29's f(a) + f(−a), with an exact erf. */
function erfStepFunction({ k, mid, eta, tau }: ErfStep): (x: number) => number {
  return (x) => (2 + 2 * eta + (erf(k * (x - mid)) + erf(k * (-x - mid)))) / (4 * eta + tau + 2);
}

/** Lemma 29. The sum is fitted as a whole, to the error that one of its two erfs is allowed. */
export function erfStepPolynomial(step: ErfStep): Polynomial {
  return fitSmooth(erfStepFunction(step), step.eta / (4 * step.eta + step.tau + 2), erfStepDegree(step));
}

/** Roughly. */
export function erfStepDegree({ k, eta }: ErfStep): number {
  return Math.ceil(2 * k * Math.sqrt(Math.log(2 / eta)));
}
