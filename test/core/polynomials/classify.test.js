import fc from 'fast-check';
import { expect, test } from 'vitest';
import { design } from '../../../core/index.js';
import { findMaximum } from '../../../core/polynomials/maximum.js';
import { polynomialOf } from '../../../core/polynomials/polynomial.js';
import { POINTS, seriesAt } from '../../support/polynomials.js';

test.each([
  ['1', 'pellian', /all three/],
  ['-i x', 'pellian', /all three/],
  ['x^3', 'pellian', /all three/],
  ['T(5000)', 'pellian', /all three/],
  ['legendre(7)', 'pellian', /all three/],
  ['x^2 + i(1 - x^2)', 'pellian', /all three/],
  ['0', 'semi-pellian', /\|P\(1\)\| = 0/],
  ['0.5x', 'semi-pellian', /\|P\(1\)\| = 0.5/],
  ['x^2', 'semi-pellian', /\|P\(0\)\| = 0/],
  ['(3x - x^3)/2', 'semi-pellian', /at least 1 outside/],
  ['1 - 2x^4 + 0.2x^2 (1 - x^2) - x^2 (1 - x^2)', 'semi-pellian', /P\(ix\)/],
  ['x + 1e-3 x (1 - x^2)^3', 'semi-pellian', /at least 1 outside/],
  ['legendre(301)', 'semi-pellian', /not decided above degree 300/],
  ['0.5x^2 + 0.1x', 'neither', /mixed: the odd part reaches 0.1/],
  ['1.03 (4x^2 - 4x^4)', 'neither', /\|P\(0.7071\)\| = 1.03/],
  ['1.00000001 T(9)', 'neither', /= 1.00000001/],
  ['0.5i x + 0.5x^3', 'neither', /complex/],
])('%s is %s', async (polynomial, kind, reason) => {
  const found = await design({ polynomial });
  expect(found.kind).toBe(kind);
  expect(found.reason).toMatch(reason);
  if (kind === 'neither') {
    expect((await design({ polynomial: found.remedy.expression })).kind).not.toBe('neither');
    return;
  }
  for (const x of POINTS) {
    const [given, p, q] = [found.coefficients, found.pellPair.p, found.pellPair.q].map((series) => seriesAt(series, x));
    expect(Math.hypot(...p) ** 2 + (1 - x * x) * Math.hypot(...q) ** 2).toBeCloseTo(1, 9);
    expect(p[0]).toBeCloseTo(given[0], 9);
    if (kind === 'pellian') expect(p[1]).toBeCloseTo(given[1], 9);
  }
});

test('a witness outside [-1, 1] shows what it claims', async () => {
  const { witness } = await design({ polynomial: '(3x - x^3)/2' });
  expect(witness.x).toBeGreaterThan(1);
  expect(witness.value).toBeCloseTo(Math.abs((3 * witness.x - witness.x ** 3) / 2), 10);
  expect(witness.value).toBeLessThan(0.99);
});

test.each([1e-9, -1e-9])('a peak 1e-5 wide that misses 1 by %f is on the right side', async (excess) => {
  // Σ cos(kθ₀)·T_k over even k peaks within 1e-9 of θ₀; a golden-section search there is the reference.
  const [degree, centre] = [200_000, 0.7654321];
  const series = Array.from({ length: degree + 1 }, (_, k) =>
    k % 2 === 0 ? Math.cos(k * centre) * (1 - k / (degree + 1)) : 0,
  );
  const height = (angle) => series.reduce((sum, term, k) => sum + term * Math.cos(k * angle), 0);
  let [low, high] = [centre - 2e-6, centre + 2e-6];
  for (let step = 0; step < 40; step++) {
    const third = (high - low) / 3;
    if (height(low + third) < height(high - third)) low += third;
    else high -= third;
  }
  const factor = (1 + excess) / height(low);
  const found = await design({ coefficients: series.map((term) => term * factor) });
  expect(found.kind).toBe(excess > 0 ? 'neither' : 'semi-pellian');
  expect(found.maximum).toBeCloseTo(1 + excess, 11);
});

test('the maximum is attained where it is said to be, and no point exceeds it', () => {
  const series = fc.array(
    fc.integer({ min: -100, max: 100 }).map((value) => value / 100),
    { minLength: 1, maxLength: 40 },
  );
  const property = fc.property(series, fc.oneof(fc.constant([]), series), (real, imaginary) => {
    const polynomial = polynomialOf(real, imaginary);
    const { x, value } = findMaximum(polynomial);
    const size = (at) => Math.hypot(...seriesAt(polynomial, at));
    expect(size(x)).toBeCloseTo(value, 10);
    expect(
      Math.max(...Array.from({ length: 1001 }, (_, nth) => size(Math.cos((Math.PI * nth) / 1000)))),
    ).toBeLessThanOrEqual(value * (1 + 1e-6));
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});
