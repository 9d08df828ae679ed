import { expect } from 'vitest';

export const POINTS = [-1, -0.97, -0.5, 0, 0.123, 0.4, 0.71, 0.999, 1];

export const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = ([a, b], [c, d]) => [a + c, b + d];

/** The top row of e^{iφ₀Z} ∏ S·e^{iφₖZ} by plain matrix products, where S is W(x) or the paper's reflection R(x). */
export function topRow(phases, x, signal = 'W') {
  const s = Math.sqrt((1 - x) * (1 + x));
  const matrix =
    signal === 'W'
      ? [
          [x, 0],
          [0, s],
          [0, s],
          [x, 0],
        ]
      : [
          [x, 0],
          [s, 0],
          [s, 0],
          [-x, 0],
        ];
  let row = [
    [1, 0],
    [0, 0],
  ];
  phases.forEach((phase, k) => {
    if (k > 0) row = [0, 1].map((column) => plus(times(row[0], matrix[column]), times(row[1], matrix[2 + column])));
    row = [times(row[0], [Math.cos(phase), Math.sin(phase)]), times(row[1], [Math.cos(phase), -Math.sin(phase)])];
  });
  return row;
}

export function seriesAt({ real, imaginary }, x) {
  const angle = Math.acos(x);
  return [real, imaginary].map((series) => series.reduce((sum, term, k) => sum + term * Math.cos(k * angle), 0));
}

/** `exact` gives a real number, which Re U₀₀ must match, or a complex one, which U₀₀ must. */
export function expectPhasesGive(phases, exact, tolerance) {
  for (const x of POINTS) {
    const [found] = topRow(phases, x);
    const wanted = [exact(x)].flat();
    expect(Math.hypot(...wanted.map((part, nth) => part - found[nth])), `at ${x}`).toBeLessThanOrEqual(tolerance);
  }
}

export function formulaOf({ real, imaginary }) {
  return real.flatMap((re, k) => (re || imaginary[k] ? [`(${re} + ${imaginary[k]}i) T(${k})`] : [])).join(' + ');
}
