import { expect } from 'vitest';

/** Every statistical test is seeded, and would fail by chance with at most this probability under a new seed. */
export const SIGNIFICANCE = 1e-3;

export function binomialMasses(trials, probability) {
  const masses = new Float64Array(trials + 1);
  let logChoose = 0;
  for (let k = 0; k <= trials; k++) {
    const logPowers = (k && k * Math.log(probability)) + (trials - k && (trials - k) * Math.log1p(-probability));
    masses[k] = Math.exp(logChoose + logPowers);
    logChoose += Math.log((trials - k) / (k + 1));
  }
  return masses;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);

export function upperTail(count, trials, probability) {
  return sum(binomialMasses(trials, probability).slice(count));
}

/** No row fails more often than delta allows: exact binomial tests, with Bonferroni's correction. */
export function expectCoverage(rows, delta) {
  const uncovered = rows.filter(({ failures, runs }) => upperTail(failures, runs, delta) < SIGNIFICANCE / rows.length);
  expect(uncovered).toEqual([]);
}

/** A count agrees with its probability, by a two-sided exact binomial test that is one of `comparisons`. */
export function expectRate(count, trials, probability, comparisons = 1) {
  const tail = Math.min(upperTail(count, trials, probability), upperTail(trials - count, trials, 1 - probability));
  expect(2 * tail, `${count} of ${trials} at ${probability}`).toBeGreaterThan(SIGNIFICANCE / comparisons);
}

/** The amplitudes at which estimators are known to struggle, and a few plain ones. */
export function hardAmplitudes(epsilon) {
  const near = (centre) => [-3, -1.5, -1.01, 0, 0.5, 1.01, 2, 3].map((steps) => centre + steps * epsilon);
  return [...[0, 0.5, Math.SQRT1_2, 1].flatMap(near), 0.1, 0.3, 0.62, 0.9].filter((a) => a >= 0 && a <= 1);
}
