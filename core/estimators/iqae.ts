import { clopperPearson } from '../numerics/binomial-interval.js';
import { width, type Interval } from '../numerics/interval.js';
import { ChebyshevCoin } from '../sampling/coin.js';
import { NO_FORECAST, type Forecast } from '../sampling/forecast.js';
import { amplitudesOf, highestMonotoneDegree, invertOnBranch } from './chebyshev-branch.js';
import type { Accuracy, Estimator } from './estimator.js';
import { centreOn, scaleOf } from './scale.js';

export interface IqaeSettings extends Accuracy {
  readonly shots: number;
}

/** L_max: the widest half-width, in the scaled angle, of an interval from one round. The ends are the widest. */
function widestError(shots: number, alpha: number): number {
  const counts = Array.from({ length: Math.min(shots, 100) + 1 }, (_, heads) => heads);
  return Math.max(
    ...counts
      .map((heads) => clopperPearson(heads, shots, alpha).map((bias) => Math.asin(Math.sqrt(bias))))
      .map(([low, high]) => high - low),
  );
}

/** Algorithm 1 of Grinko, Gacon, Zoufal and Woerner, with Clopper–Pearson intervals. It bounds the angle, and so both targets. */
export function* iqae(settings: IqaeSettings): Estimator {
  const { epsilon, delta } = settings;
  const alpha = delta / Math.max(1, Math.ceil(Math.log2(Math.PI / (8 * epsilon))));
  const widest = widestError(settings.shots, alpha);

  let angles: Interval = [0, 1];
  let stage = { degree: 1, heads: 0, shots: 0 };
  while ((width(angles) * Math.PI) / 2 > 2 * epsilon) {
    const deeper = highestMonotoneDegree(angles, 2 * stage.degree, true);
    if (deeper !== undefined) stage = { degree: deeper, heads: 0, shots: 0 };
    // Their K is 4k + 2, which is twice the degree.
    const scaling = 2 * stage.degree;
    const shots =
      scaling > Math.ceil(widest / epsilon)
        ? Math.ceil((settings.shots * widest) / epsilon / scaling / 10)
        : settings.shots;
    const [heads] = yield {
      tosses: [{ polynomial: new ChebyshevCoin(stage.degree), shots }],
      interval: amplitudesOf(angles),
    };
    stage.heads += heads;
    stage.shots += shots;
    angles = invertOnBranch(stage.degree, angles, clopperPearson(stage.heads, stage.shots, alpha));
  }
  const interval = amplitudesOf(angles);
  return { amplitude: centreOn(scaleOf(settings), interval), interval, warnings: [] };
}

export function forecastIqae({ epsilon, shots }: IqaeSettings): Forecast {
  const rounds = Math.ceil(Math.log(1 / epsilon)) + 3;
  return {
    ...NO_FORECAST,
    totalDegree: 22 / epsilon,
    maxDegree: Math.ceil(0.4 / epsilon),
    shots: shots * rounds,
    rounds,
  };
}
