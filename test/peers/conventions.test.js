import { test } from 'vitest';
import { phases } from '../../core/index.js';
import { expectClose } from '../support/circuits.js';
import { python } from '../support/workspace.js';

const T = (degree, x) => Math.cos(degree * Math.acos(x));
const POLYNOMIALS = [
  ...[2, 3, 4, 5, 6, 7, 8, 41].map((d) => [`0.5 T(${d}) - 0.3 T(${d - 2})`, (x) => 0.5 * T(d, x) - 0.3 * T(d - 2, x)]),
  ['0.5x', (x) => 0.5 * x],
  ['x^2', (x) => x ** 2],
  ['x^3', (x) => x ** 3],
  ['T(6)', (x) => T(6, x)],
];

test("our phases give the polynomial in pyqsp's, qsppack's and PennyLane's own evaluators", async () => {
  const points = [-0.9, -0.2, 0.1, 0.55, 0.99];
  const cases = [];
  for (const convention of ['pyqsp', 'qsppack', 'pennylane-qsvt', 'wx']) {
    for (const [polynomial, exact] of POLYNOMIALS)
      cases.push({ ...(await phases({ polynomial, convention })), polynomial, exact });
  }
  python('test/peers/evaluate_phases.py', { points, cases }).forEach((values, nth) => {
    expectClose(values, points.map(cases[nth].exact), 1e-12, `${cases[nth].polynomial} in ${cases[nth].convention}`);
  });
});
