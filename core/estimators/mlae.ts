import { bisect, maximize } from '../numerics/interval.js';
import { ChebyshevCoin } from '../sampling/coin.js';
import { NO_FORECAST, type Forecast } from '../sampling/forecast.js';
import { NO_NOISE } from '../sampling/noise.js';
import { KnownNoise } from './bayes/evidence.js';
import { neededInformation } from './bayes/ladder.js';
import { Posterior } from './bayes/posterior.js';
import { amplitudeAt, amplitudesOf } from './chebyshev-branch.js';
import type { Accuracy, Estimator } from './estimator.js';
import { errorOf, scaleOf } from './scale.js';

export interface MlaeSettings extends Accuracy {
  readonly shots: number;
}

const TOO_WIDE =
  'The counts leave an interval that reaches more than ε from the estimate. Rely on the interval, or use more --shots.';

/** 2k + 1 for k = 0, 1, 2, 4, …, as far as the Fisher information of ε and δ demands. The original takes no ε. */
function schedule({ epsilon, delta, shots }: MlaeSettings): number[] {
  const degrees = [1];
  for (let k = 1, information = 4 * shots; information < neededInformation(epsilon, delta); k *= 2) {
    degrees.push(2 * k + 1);
    information += 4 * shots * (2 * k + 1) ** 2;
  }
  return degrees;
}

/** Suzuki et al.'s maximum likelihood on an exponential schedule, in one round, with a likelihood-ratio interval. */
export function* mlae(settings: MlaeSettings): Estimator {
  const { shots, delta } = settings;
  const degrees = schedule(settings);
  const heads = yield {
    tosses: degrees.map((degree) => ({ polynomial: new ChebyshevCoin(degree), shots })),
    interval: [0, 1],
  };
  const grid = new Posterior(scaleOf(settings), [0, 1], 1e-12, new KnownNoise(NO_NOISE));
  grid.update(degrees.map((degree, nth) => ({ degree, shots, heads: heads[nth] })));

  const best = grid.cells.reduce((top, cell) => (cell.logLikelihood > top.logLikelihood ? cell : top));
  const angle = maximize(
    (at) => grid.logLikelihoodAt(at),
    Math.max(0, best.angle - best.width),
    Math.min(1, best.angle + best.width),
  );
  const threshold = grid.logLikelihoodAt(angle) - neededInformation(1, delta) / 2;
  const likely = [angle, ...grid.cells.filter((cell) => cell.logLikelihood >= threshold).map((cell) => cell.angle)];
  const reach = 1 / degrees[degrees.length - 1] / 8;
  const edge = (from: number, to: number): number => bisect((at) => grid.logLikelihoodAt(at) >= threshold, from, to);
  const [low, high] = [Math.min(...likely), Math.max(...likely)];
  const amplitude = amplitudeAt(angle);
  const interval = amplitudesOf([edge(low, Math.max(0, low - reach)), edge(high, Math.min(1, high + reach))]);
  const tooWide = interval.some((end) => errorOf(end, amplitude, settings) > settings.epsilon);
  return { amplitude, interval, warnings: tooWide ? [TOO_WIDE] : [] };
}

export function forecastMlae(settings: MlaeSettings): Forecast {
  const degrees = schedule(settings);
  const maxDegree = degrees[degrees.length - 1];
  return {
    ...NO_FORECAST,
    totalDegree: 2 * maxDegree * settings.shots,
    maxDegree,
    shots: degrees.length * settings.shots,
    rounds: 1,
  };
}
