import betainc from '@stdlib/math-base-special-betainc';
import { report } from './measure.js';
import { evenlySpaced, mean, runStudy } from './studies.js';

const [RUNS, DELTA] = [2000, 0.05];

/** 204 amplitudes: dense within 5ε of the four hard places, and 60 in between. */
function sweep(epsilon: number): number[] {
  const offsets = [0, 1.001, 2.001, ...evenlySpaced(0, 5, 28)].map((steps) => steps * epsilon);
  const around = (centre: number): number[] => [
    centre,
    ...evenlySpaced(centre - 5 * epsilon, centre + 5 * epsilon, 40),
  ];
  return [
    ...offsets,
    ...offsets.map((offset) => 1 - offset),
    ...around(0.5),
    ...around(Math.SQRT1_2),
    ...evenlySpaced(0, 1, 60),
  ];
}

/** Failures at each amplitude. The p-value is that of the worst, by an exact binomial test with Bonferroni's correction. */
export function benchCoverage(): void {
  for (const epsilon of [1e-3, 1e-5]) {
    for (const flags of [{}, { 'max-rounds': 5 }] as Record<string, number>[]) {
      const { rows } = runStudy({ method: 'bayes', ...flags, epsilon, amplitude: sweep(epsilon), runs: RUNS });
      const worst = rows.reduce((most, row) => (row.failures > most.failures ? row : most));
      const costs = (low: number, high: number, of = rows): number[] =>
        of.filter(({ amplitude }) => amplitude >= low && amplitude <= high).map((row) => row.meanGroverCalls * epsilon);
      report([
        {
          options: 'max-rounds' in flags ? '--max-rounds 5' : 'none',
          ε: epsilon.toExponential(),
          'calls × ε at a = ½': costs(0.5, 0.5)[0],
          highest: Math.max(...costs(0, 1)),
          'mean over U(0.1, 0.9)': mean(costs(0.1, 0.9, rows.slice(-60))),
          'mean failures, %': (100 * mean(rows.map(({ failures }) => failures))) / RUNS,
          'worst, %': (100 * worst.failures) / RUNS,
          at: worst.amplitude.toFixed(7),
          p: Math.min(1, rows.length * betainc(DELTA, worst.failures, RUNS - worst.failures + 1)),
        },
      ]);
    }
  }
}
