import { clamp, type Interval } from '../../numerics/interval.js';
import { Random } from '../../numerics/random.js';
import { ChebyshevCoin, type Toss } from '../../sampling/coin.js';
import { NO_FORECAST, type Forecast } from '../../sampling/forecast.js';
import { InputError } from '../../support/errors.js';
import { formatSignificant } from '../../support/format.js';
import type { Accuracy, Estimate, Estimator } from '../estimator.js';
import { finestEpsilon, scaleOf } from '../scale.js';
import { KnownNoise } from './evidence.js';
import { bestDegree, probeDegree, type Choice, type DegreeLimits } from './greedy.js';
import { ladder, neededInformation } from './ladder.js';
import { Posterior, type Window } from './posterior.js';
import { UnknownNoise } from './unknown-noise.js';

export interface BayesSettings extends Accuracy, DegreeLimits {
  readonly seed: number;
  readonly maxRounds?: number;
  /** An interval that is known to hold the amplitude. */
  readonly prior?: readonly number[];
  /** The decay of the contrast for each degree. */
  readonly noise?: number | 'learn';
  readonly readoutError?: number;
}

/**
 * A posterior covers on average over amplitudes, and the promise is for each. So less than δ is left outside the window.
 * Single shots overshoot their goal, and can be allowed more than a large batch. Unknown noise is averaged over too.
 */
const SHARE_OF_DELTA = { single: 0.9, batch: 0.6, learning: 0.25 };
/** Keeps the window inside ±ε, whatever the rounding. */
const WINDOW = 0.999999;
/** Tells the estimator's random numbers from a simulator's, which have the same seed. */
const STREAM = -1;
/** Past this many, the counts fit no model, and more would not help. */
const MOST_ROUNDS = 2000;

function priorOf({ prior = [0, 1] }: BayesSettings): Interval {
  if (prior[0] < prior[1]) return [prior[0], prior[1]];
  throw new InputError(`An interval cannot run from ${prior[0]} to ${prior[1]}.`, 'Give the lower end first.', {
    option: 'prior',
  });
}

/** At an end of the prior, no mass beyond makes up for an amplitude just outside the window, so that must be unlikely too. */
function isSafe({ scale, prior }: Posterior, { centre, outside, rival }: Window, risk: number): boolean {
  const atEnd = prior.some((end) => Math.abs(scale.of(end) - centre) < 1.25 * scale.epsilon);
  return outside <= risk && (!atEnd || rival <= 0.8 * risk);
}

function amplitudesAt({ scale, prior }: Posterior, low: number, high: number): Interval {
  const [from, to] = [low, high].map((position) => clamp(scale.amplitudeAt(Math.max(0, position)), ...prior));
  return [from, to];
}

/** Enough shots to matter, where one tells little; and several while they cost next to nothing. */
function shotsFor(posterior: Posterior, { gain, capped }: Choice): number {
  const distance = posterior.spread().deviation / posterior.scale.epsilon;
  const growth = clamp(4 * distance ** 2, 0.1, 1);
  return Math.max(
    Math.min(8, 1 + Math.floor(distance / 100)),
    capped ? Math.ceil((0.4 * growth) / Math.max(gain, 1e-15)) : 1,
  );
}

function sequentialRounds(settings: BayesSettings): number {
  return Math.ceil(12 + 2.5 * Math.log(1 / finestEpsilon(settings)) + 4 * Math.log(1 / settings.delta));
}

/** One likelihood over all shots, degrees chosen for information, and a stop once the window of ±ε is safe. */
export function* bayes(settings: BayesSettings): Estimator {
  const { delta, maxRounds = Infinity } = settings;
  if (settings.noise === 'learn' && maxRounds < Infinity) {
    throw new InputError(
      'The noise cannot be learnt in a fixed number of rounds.',
      'Give its decay, as in --noise 0.002.',
      { option: 'noise' },
    );
  }
  const scale = scaleOf(settings);
  const random = new Random(settings.seed, STREAM);
  const learner =
    settings.noise === 'learn' ? new UnknownNoise(finestEpsilon(settings), settings.readoutError) : undefined;
  const given = {
    decay: typeof settings.noise === 'number' ? settings.noise : 0,
    readoutError: settings.readoutError ?? 0,
  };
  const posterior = new Posterior(scale, priorOf(settings), 3e-6 * delta, learner ?? new KnownNoise(given));
  const sequential = maxRounds >= 2 * sequentialRounds(settings);

  let batched = !sequential;
  for (let round = 0; ; round++) {
    const left = Math.min(maxRounds, MOST_ROUNDS) - round;
    if (left === 0 || posterior.spread().deviation < 2 * scale.epsilon) {
      const window = posterior.bestWindow(WINDOW * scale.epsilon);
      if (
        left === 0 ||
        isSafe(posterior, window, delta * SHARE_OF_DELTA[learner ? 'learning' : batched ? 'batch' : 'single'])
      ) {
        return conclude(posterior, window, delta);
      }
    }
    const [low, high] = posterior.bounds(delta / 2);
    const interval = amplitudesAt(posterior, low.low, high.high);
    let tosses: Toss[];
    if (sequential && left > 1) {
      const choice = bestDegree(posterior, settings, random);
      const { degree } = choice;
      const shots = Math.max(shotsFor(posterior, choice), learner ? 2 : 1);
      batched = choice.capped;
      tosses = [{ polynomial: new ChebyshevCoin(degree), shots }];
      if (learner)
        tosses.push({ polynomial: new ChebyshevCoin(probeDegree(posterior, degree, settings, random)), shots });
    } else tosses = ladder(posterior, settings, delta, left, random);

    const heads = yield { tosses, interval };
    posterior.update(tosses.map(({ polynomial: { degree }, shots }, nth) => ({ degree, shots, heads: heads[nth] })));
    if (learner) {
      learner.learn(posterior.cells);
      posterior.settle();
    }
  }
}

function conclude(posterior: Posterior, { centre, outside }: Window, delta: number): Estimate {
  const { noise } = posterior;
  const { epsilon } = posterior.scale;
  const doubt = `The rounds ran out with ${formatSignificant(100 * outside, 2)}% of the posterior outside the interval. Run again, with more rounds.`;
  return {
    amplitude: amplitudesAt(posterior, centre, centre)[0],
    interval: amplitudesAt(posterior, centre - WINDOW * epsilon, centre + WINDOW * epsilon),
    warnings: outside > Math.min(0.5, 5 * delta) ? [doubt] : [],
    noise: noise.decay > 0 || noise.readoutError > 0 ? noise : undefined,
  };
}

/** Near a = 0. */
export function forecastBayes(settings: BayesSettings): Forecast {
  const { delta, maxRounds = Infinity, noise } = settings;
  const epsilon = settings.relative ? settings.epsilon / 10 : settings.epsilon;
  const maxDegree = Math.ceil(
    Math.min(0.6 / epsilon, settings.maxDegree ?? Infinity, typeof noise === 'number' ? 0.5 / noise : Infinity),
  );
  const topShots = neededInformation(epsilon, delta) / (maxDegree * (noise ? 1 : 2)) ** 2;
  const rounds = Math.min(maxRounds, sequentialRounds(settings));
  const shots = topShots + (maxRounds < Infinity ? 25 : 10) * Math.log(1 / epsilon);
  return { ...NO_FORECAST, totalDegree: 2 * topShots * maxDegree, maxDegree, shots, rounds };
}
