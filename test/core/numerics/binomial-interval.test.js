import { expect, test } from 'vitest';
import { anytimeInterval, clopperPearson } from '../../../core/numerics/binomial-interval.js';
import { sum, upperTail } from '../../support/statistics.js';

test.each([
  [1, 10, 0.05],
  [37, 100, 0.005],
  [3, 1000, 1e-13],
  [499, 500, 1e-6],
])('Clopper–Pearson for %i of %i leaves alpha/2 in each tail', (heads, shots, alpha) => {
  const [low, high] = clopperPearson(heads, shots, alpha);
  expect(upperTail(heads, shots, low) / alpha).toBeCloseTo(0.5, 5);
  expect(upperTail(shots - heads, shots, 1 - high) / alpha).toBeCloseTo(0.5, 5);
});

/** The exact probability that the interval ever misses the bias, when it is looked at after each of 300 shots. */
function everMisses(intervalOf, bias, alpha) {
  let alive = [1];
  for (let shots = 1; shots <= 300; shots++) {
    const before = alive;
    alive = Array.from({ length: shots + 1 }, (_, heads) => {
      const mass = (before[heads] ?? 0) * (1 - bias) + (before[heads - 1] ?? 0) * bias;
      const [low, high] = mass > 0 ? intervalOf(heads, shots, alpha) : [0, 1];
      return low <= bias && bias <= high ? mass : 0;
    });
  }
  return 1 - sum(alive);
}

test.each([0.02, 0.3, 0.5])('only the anytime interval survives repeated looks at bias %f', (bias) => {
  expect(everMisses(anytimeInterval, bias, 0.05)).toBeLessThan(0.05);
  expect(everMisses(clopperPearson, bias, 0.05)).toBeGreaterThan(0.05);
});
