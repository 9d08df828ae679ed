import { anytimeInterval, clopperPearson } from '../numerics/binomial-interval.js';
import { hull, intersection, width, type Interval } from '../numerics/interval.js';
import { ChebyshevCoin } from '../sampling/coin.js';
import { NO_FORECAST, type Forecast } from '../sampling/forecast.js';
import { plural } from '../support/format.js';
import { amplitudesOf, biasAt, highestMonotoneDegree, invertOnBranch } from './chebyshev-branch.js';
import type { Accuracy, Estimator } from './estimator.js';
import { centreOn, finestEpsilon, scaleOf, widthOn } from './scale.js';

export interface ChebaeSettings extends Accuracy {
  /** The paper's r: the least factor by which the degree grows. */
  readonly ratio: number;
  /** The paper's N_shots: the shots of an early round. */
  readonly shots: number;
  /** The paper's ν: how soon rounds turn late, and take one shot each. */
  readonly nu: number;
  readonly oddOnly: boolean;
  readonly interval: 'clopper-pearson' | 'anytime';
}

/** How many degrees share the failure probability. */
function stageCount(settings: ChebaeSettings): number {
  const { ratio, interval } = settings;
  const epsilon = finestEpsilon(settings);
  const logRatio = (x: number): number => Math.log(x) / Math.log(ratio);
  // A run that goes on spans over 2ε of angle, so d < π/(4ε). The paper's T can fall short of this true bound.
  if (interval === 'anytime') return 1 + Math.floor(logRatio(Math.PI / (4 * epsilon)));
  return Math.max(1, Math.ceil(logRatio(1 / (2 * epsilon))));
}

/** Empirical Claim 18 of Rall and Fuller. */
export function* chebae(settings: ChebaeSettings): Estimator {
  const scale = scaleOf(settings);
  const { epsilon } = scale;
  const biasInterval = settings.interval === 'anytime' ? anytimeInterval : clopperPearson;
  const alpha = settings.delta / stageCount(settings);
  const widestBiasError = width(biasInterval(Math.floor(settings.shots / 2), settings.shots, alpha)) / 2;

  let angles: Interval = [0, 1];
  let stage = { degree: 1, heads: 0, shots: 0 };
  let contradictions = 0;
  for (;;) {
    const interval = amplitudesOf(angles);
    const remaining = widthOn(scale, interval);
    if (remaining <= 2 * epsilon) {
      return { amplitude: centreOn(scale, interval), interval, warnings: warnAbout(contradictions) };
    }

    const deeper = highestMonotoneDegree(angles, settings.ratio * stage.degree, settings.oddOnly);
    if (deeper !== undefined) stage = { degree: deeper, heads: 0, shots: 0 };

    const biasGap = Math.abs(biasAt(stage.degree, angles[0]) - biasAt(stage.degree, angles[1]));
    const late = widestBiasError * remaining <= epsilon * settings.nu * biasGap;
    const shots = late ? 1 : settings.shots;
    const [heads] = yield { tosses: [{ polynomial: new ChebyshevCoin(stage.degree), shots }], interval };
    stage.heads += heads;
    stage.shots += shots;

    const measured = invertOnBranch(stage.degree, angles, biasInterval(stage.heads, stage.shots, alpha));
    const agreed = intersection(angles, measured);
    if (!agreed) contradictions++;
    // One of two disjoint intervals is wrong. Keep both, and let the next shots decide.
    angles = agreed ?? hull(angles, measured);
  }
}

/** Fitted to runs at a = ½ with the default options. */
export function forecastChebae(settings: ChebaeSettings): Forecast {
  const { epsilon, delta, shots, interval } = settings;
  const stages = stageCount(settings);
  const totalDegree = ((interval === 'anytime' ? 3 : 1.9) * Math.log(stages / delta)) / epsilon;
  return {
    ...NO_FORECAST,
    totalDegree,
    maxDegree: Math.ceil(0.42 / epsilon),
    shots: (stages * shots) / 2 + 60,
    rounds: stages + 55,
  };
}

function warnAbout(contradictions: number): string[] {
  if (contradictions === 0) return [];
  return [
    `The counts of ${plural(contradictions, 'round')} contradicted the interval found before, which was widened again. ` +
      'This is rare by chance and common under noise: do not rely on the stated confidence, and run again.',
  ];
}
