import { expect, test } from 'vitest';
import { Random } from '../../../core/numerics/random.js';
import { binomialMasses, expectRate } from '../../support/statistics.js';

const CASES = [
  [1, 0.3],
  [30, 0.4],
  [100, 0.109],
  [100, 0.5],
  [100, 0.97],
  [2000, 0.001],
];

test.each(CASES)(
  'Binomial(%i, %f) has the right mass at every count, over neighbouring keys',
  (trials, probability) => {
    const draws = 40_000;
    const counts = new Array(trials + 1).fill(0);
    for (let key = 0; key < draws; key++) counts[new Random(1, key).binomial(trials, probability)]++;
    binomialMasses(trials, probability).forEach((mass, k) => {
      if (mass > 1e-4) expectRate(counts[k], draws, mass, 50 * CASES.length);
    });
  },
);

test('a stream depends on every part of its key, high bits included', () => {
  const firsts = [[1, 2], [2, 1], [1, 2 + 2 ** 32], [1, 2, 0], [0], []].map((key) => new Random(...key).uniform());
  expect(new Set(firsts).size).toBe(firsts.length);
  expect(new Random(1, 2).uniform()).toBe(firsts[0]);
});

test('certain coins are certain', () => {
  expect([new Random(1).binomial(1e12, 0), new Random(1).binomial(1e12, 1)]).toEqual([0, 1e12]);
});
