import type { StudyRow } from '../core/index.js';
import { report } from './measure.js';
import { mean, runStudy } from './studies.js';

/** The least-squares slope of log(figure) against log(1/ε). */
function exponent(rows: readonly StudyRow[], figure: 'meanMaxDegree' | 'meanTotalDegree'): number {
  const xs = rows.map(({ epsilon }) => -Math.log(epsilon));
  const centred = xs.map((x) => x - mean(xs));
  return mean(centred.map((x, nth) => x * Math.log(rows[nth][figure]))) / mean(centred.map((x) => x * x));
}

/** The paper's unbiased and hybrid estimators, beside the fast ones. */
export function benchVariants(): void {
  const [fast, paper] = ['fast', 'paper'].map(
    (variant) =>
      runStudy({ method: 'unbiased', variant, amplitude: 0.4, epsilon: 0.01, eta: 1e-3, runs: 10 }).rows[0]
        .meanTotalDegree,
  );
  report([{ 'unbiased: fast, total degree': Math.round(fast), paper, ratio: paper / fast }]);
  report(
    [0, 0.25, 0.5, 0.75].map((beta) => {
      const rowsOf = (variant: string): readonly StudyRow[] =>
        runStudy({ method: 'hybrid', variant, beta, epsilon: [1e-2, 3e-3, 1e-3, 3e-4, 1e-4], runs: 3 }).rows;
      const [ours, theirs] = [rowsOf('fast'), rowsOf('paper')];
      return {
        β: beta,
        'fast: depth': exponent(ours, 'meanMaxDegree'),
        'fast: total': exponent(ours, 'meanTotalDegree'),
        'paper: depth': exponent(theirs, 'meanMaxDegree'),
        'paper: total': exponent(theirs, 'meanTotalDegree'),
        'ratio of shots at ε = 1e-3': Math.round(theirs[2].meanShots / ours[2].meanShots),
      };
    }),
  );
}
