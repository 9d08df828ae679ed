import erf from '@stdlib/math-base-special-erf';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { design } from '../../../core/index.js';
import { expectClose } from '../../support/circuits.js';
import { POINTS, seriesAt, times, topRow } from '../../support/polynomials.js';

const designOf = (polynomial) => design({ polynomial, pellPair: false });

test.each([
  ['4x^3 - 3x', [0, 0, 0, 1]],
  ['4*a**3 − 3a', [0, 0, 0, 1]],
  ['4x³ – 3·x', [0, 0, 0, 1]],
  ['x(4x² - 3)', [0, 0, 0, 1]],
  ['-x^2', [-0.5, 0, -0.5]],
  ['0.5*T(3) + 0.2 T_1 + T2(x)', [0, 0.2, 1, 0.5]],
  ['T(2)*T(3)', [0, 0.5, 0, 0, 0, 0.5]],
  ['πx/4', [0, Math.PI / 4]],
  ['np.sqrt(2)/2 * x', [0, Math.SQRT1_2]],
  ['x^3/3 - x^3/3 + 2^-1', [0.5]],
  ['x^0', [1]],
  ['0x^2 + 10x', [0, 10]],
  ['2.*x.^2 - 3./4', [0.25, 0, 1]],
  ['x÷2\u200B', [0, 0.5]],
  ['x/2pi', [0, 0.5 / Math.PI]],
  ['T(2) - x T(1) + 2i T(3) - T(0)', [-1.5, 0, 0.5, 0], [0, 0, 0, 2]],
  ['1j*x', [0, 0], [0, 1]],
  ['(1+2i)/(3-i)', [0.1], [0.7]],
  ['exp(i*pi/3) T(1)', [0, 0.5], [0, Math.sqrt(0.75)]],
  ['even(x^2 + x) + im(conj(2i x))', [0.5, -2, 0.5]],
  ['legendre(3)', [0, 3 / 8, 0, 5 / 8]],
  [Array(20_000).fill('0.25 T(1)').join('+'), [0, 5000]],
])('formula %# has its Chebyshev coefficients', async (formula, real, imaginary = real.map(() => 0)) => {
  const { coefficients } = await designOf(formula);
  expectClose(coefficients.real, real, 1e-15);
  expectClose(coefficients.imaginary, imaginary, 1e-15);
});

test('T₁₀₀ written in powers of x, whose terms reach 1e37, is T₁₀₀', async () => {
  let [previous, current] = [[1n], [0n, 1n]];
  for (let k = 1; k < 100; k++)
    [previous, current] = [current, [0n, ...current].map((term, power) => 2n * term - (previous[power] ?? 0n))];
  const { coefficients } = await designOf(current.map((term, power) => `${term}*x^${power}`).join(' + '));
  expect(coefficients.real).toEqual([...Array(100).fill(0), 1]);
});

test('any arithmetic has the value that it spells', async () => {
  const leaf = fc.oneof(
    fc.constant(['x', (x) => [x, 0]]),
    fc.integer({ min: 0, max: 6 }).map((n) => [`T(${n})`, (x) => [Math.cos(n * Math.acos(x)), 0]]),
    fc
      .tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: -9, max: 9 }))
      .map(([re, im]) => [`(${re} + ${im}j)/10`, () => [re / 10, im / 10]]),
  );
  const { tree } = fc.letrec((tie) => ({
    tree: fc.oneof(
      { maxDepth: 3 },
      leaf,
      fc
        .tuple(tie('tree'), tie('tree'))
        .map(([[a, f], [b, g]]) => [`(${a}) - (${b})`, (x) => f(x).map((part, nth) => part - g(x)[nth])]),
      fc.tuple(tie('tree'), tie('tree')).map(([[a, f], [b, g]]) => [`(${a})*(${b})`, (x) => times(f(x), g(x))]),
      tie('tree').map(([a, f]) => [`(${a})²`, (x) => times(f(x), f(x))]),
    ),
  }));
  const property = fc.asyncProperty(tree, async ([formula, exact]) => {
    const { coefficients } = await designOf(formula);
    expectClose(
      POINTS.flatMap((x) => seriesAt(coefficients, x)),
      POINTS.flatMap(exact),
      1e-12,
    );
  });
  await fc.assert(property, { seed: 1, numRuns: 200 });
});

const grid = (low, high, count = 400) =>
  Array.from({ length: count + 1 }, (_, nth) => low + ((high - low) * nth) / count);
const squaredAt = (coefficients, x) => Math.hypot(...seriesAt(coefficients, x)) ** 2;

test('J and K are those of Lemma 13', async () => {
  const [j, k] = await Promise.all(['J', 'K'].map((family) => designOf(`repair${family}(kappa=0.25, η=0.1)`)));
  const kappaBar = Math.sqrt(1 - 0.25 ** 2);
  const T9 = (x) => 256 * x ** 9 - 576 * x ** 7 + 432 * x ** 5 - 120 * x ** 3 + 9 * x;
  const J = (x) => T9(x / kappaBar) / T9(1 / kappaBar);
  expect([j.degree, k.degree]).toEqual([9, 9]);
  expectClose(
    grid(0, 1).map((x) => seriesAt(j.coefficients, x)[0]),
    grid(0, 1).map(J),
    1e-13,
  );
  expectClose(
    grid(0, 1).map((x) => squaredAt(k.coefficients, x)),
    grid(0, 1).map((x) => 1 - J(Math.sqrt(1 - x * x)) ** 2),
    1e-13,
  );
});

test('the square of a line is within η of that line, on any interval', async () => {
  const share = fc.integer({ min: 0, max: 100 }).map((percent) => percent / 100);
  const property = fc.asyncProperty(
    share,
    fc.constantFrom(1, 0.7, 0.2, 0.05),
    fc.constantFrom(0.4, 0.1, 0.02),
    async (place, width, eta) => {
      const min = place * (1 - width);
      const max = Math.min(1, min + width);
      const { coefficients, kind, fitError } = await designOf(`line(min=${min}, max=${max}, eta=${eta})`);
      expect(kind).toBe('semi-pellian');
      expect(fitError).toBeLessThanOrEqual(eta);
      expectClose(
        grid(min, max, 100).map((x) => squaredAt(coefficients, x)),
        grid(0, 1, 100),
        eta,
      );
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 120 });
});

test("the erf step keeps Lemma 29's bounds", async () => {
  const { coefficients, kind, parity } = await designOf('erfStep(k=4, mid=0.5, eta=0.025, tau=0.025)');
  expect([kind, parity]).toEqual(['semi-pellian', 'even']);
  for (const x of grid(0.25, 0.75)) {
    const excess = Math.sign(x - 0.5) * (seriesAt(coefficients, x)[0] - 0.5 - 0.11 * 4 * (x - 0.5));
    expect(excess).toBeGreaterThan(-1.25 * 0.025);
  }
});

test.each([
  ['fit(0.5*cos(100x), error=1e-10)', (x) => 0.5 * Math.cos(100 * x), 'even', 1e-10, 140],
  ['fit(0.9*erf(20x), degree=101)', (x) => 0.9 * erf(20 * x), 'odd', 2e-4, 101],
  ['fit(exp(x)/3, error=1e-14)', (x) => Math.exp(x) / 3, 'mixed', 1e-14, 13],
  ['fit(abs(x), error=1e-2)', Math.abs, 'even', 1e-2, 66],
  ['fit(erf(3000x), error=1e-6)', (x) => erf(3000 * x), 'odd', 1e-6, 21_000],
  ['fit(sin(x)/x, error=1e-12)', (x) => Math.sin(x) / x || 1, 'even', 1e-12, 10],
  ['fit(0.5 T(8192), error=1e-7)', (x) => 0.5 * Math.cos(8192 * Math.acos(x)), 'even', 1e-7, 8192],
])('%s', async (formula, exact, parity, error, degree) => {
  const found = await designOf(formula);
  expect(found.parity).toBe(parity);
  expect(found.degree).toBeLessThanOrEqual(degree);
  expect(found.fitError).toBeLessThanOrEqual(error);
  expectClose(
    grid(-1, 1).map((x) => seriesAt(found.coefficients, x)[0]),
    grid(-1, 1).map(exact),
    error,
  );
});

test('fromPhases is the plain matrix product', async () => {
  const phases = Array.from({ length: 300 }, (_, k) => Math.sin(k * k));
  const { coefficients } = await designOf(`fromPhases([${phases}])`);
  expectClose(
    POINTS.flatMap((x) => seriesAt(coefficients, x)),
    POINTS.flatMap((x) => topRow(phases, x)[0]),
    1e-12,
  );
});

test.each([
  ['', /empty/],
  ['x³ + (2', /formula:1:8: Parenthesis \) expected/],
  ['y', /"y" means nothing/],
  ['x = 2', /an assignment/],
  ['f(x) = x', /an assignment/],
  ['x.constructor', /a property/],
  ['x["a"]', /a property/],
  ['import(1)', /no function "import"/],
  ['evaluate("1")', /cannot hold/],
  ['constructor(x)', /no function/],
  ['x; x', /cannot hold/],
  ['x!', /operator "!"/],
  ['null', /cannot hold/],
  ['1/x', /Dividing by x/],
  ['x/0', /divides by zero/],
  ['x^0.5', /whole, non-negative power/],
  ['2^x', /x in its exponent/],
  ['cos(x)', /Approximate it with fit/],
  ['sqrt(-1)', /not a finite number/],
  ['(10x)^400', /not a finite number/],
  ['x^1e9', /Degree 1,000,000,000 is past the limit/],
  ['chebyshev(2000001)', /past the limit/],
  ['T(1500000)^2', /past the limit/],
  ['repairJ(1e-12, 0.1)', /past the limit/],
  ['line(0, 1e-9, 0.1)', /past the limit/],
  ['T(2.5)', /whole number/],
  ['repairJ(kappa=2, eta=0.1)', /kappa = 2/],
  ['repairJ(kappa=0.2)', /needs eta/],
  ['repairJ(kapa=0.2, eta=0.1)', /cannot take "kapa"/],
  ['line(0.6, 0.3, 0.1)', /min less than max/],
  ['fit(x)', /either an error or a degree/],
  ['fit(log(x), degree=5)', /NaN at x = -/],
  ['fit(sign(x - 0.3), error=1e-3)', /does not reach.*jumps at x = 0.3\./],
  ['fit(abs(x), error=1e-10)', /does not reach.*by degree/],
  ['fit(1e308*x, degree=3)', /not a finite number/],
  ['1e308*T(3) + 1e308*T(1)', /overflow/],
  ['fromPhases([0.1 -0.2])', /formula:1:12: This list has no commas/],
  ['(1/3*3 - 1)/(1/3*3 - 1)', /divides by zero/],
  ['exp(1, base=2)', /cannot be called like this/],
  ['0,5x', /formula:1:2: This looks like a decimal comma/],
  ['x + 5%', /cannot hold "%"/],
  ['fromPhases([])', /list of phases/],
  [`${'('.repeat(50_000)}x`, /nested more than/],
])('formula %# is refused', async (formula, message) => {
  await expect(designOf(formula)).rejects.toThrow(message);
});

test.each(['T(3)(x)', '0.5T(3)(x)', '0.5 * legendre(3)(2x)', '-chebyshev(3)(x)', 'x + 1/2 T(3)(x)'])(
  '%s is not silently read as a product',
  (polynomial) => expect(design({ polynomial })).rejects.toThrow(/could be a factor or an argument/),
);

test.each([
  ['T(3)*(x)', 4],
  ['sqrt(0.5)(x)', 1],
  ['0.5x # the first term, ≈ x²\n + 0.3 T(3) # the second', 3],
])('%j has degree %i', async (polynomial, degree) => expect((await design({ polynomial })).degree).toBe(degree));

test('the remedy of a formula with a comment can be typed in', async () => {
  const { remedy } = await design({ polynomial: '2x # too large' });
  expect((await design({ polynomial: remedy.expression })).kind).toBe('semi-pellian');
});

test('a product without * after a / is the divisor, with a warning', async () => {
  const { coefficients, warnings } = await design({ polynomial: 'x/2 sqrt(4)' });
  expect(coefficients.real).toEqual([0, 0.25]);
  expect(warnings).toEqual([expect.stringContaining('counts as below the line')]);
  expect((await design({ polynomial: '1/2 T(3)' })).warnings).toEqual([]);
});
