import erf from '@stdlib/math-base-special-erf';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { hull, midpoint, type Interval } from '../numerics/interval.js';
import { lineDegree, linePolynomial } from '../polynomials/families.js';
import { fitSmooth } from '../polynomials/fit.js';
import { MAX_DEGREE } from '../polynomials/polynomial.js';
import { PolynomialCoin, type Coin } from '../sampling/coin.js';
import { NO_FORECAST, withRound, type Forecast } from '../sampling/forecast.js';
import { InputError } from '../support/errors.js';
import { formatCount } from '../support/format.js';
import { chebae, forecastChebae, type ChebaeSettings } from './chebae.js';
import type { Estimator, Variant } from './estimator.js';
import { narrow, widthsDownTo } from './narrowing.js';
import { rememberedCoin } from './remembered-coin.js';

export interface UnbiasedSettings extends ChebaeSettings {
  /** The bias allowed, in units of ε. */
  readonly eta: number;
  readonly variant: Variant;
}

const CUT = 0.1;
const SEARCH_ETA = 0.1;
/** The fast variant's interval is this much narrower than ε, because it answers two widths from the centre. */
const NARROWER = 2.5;
/** In widths: where the window falls to a half, and how far from 0 the centre must be for it to clear its mirror image. */
const WINDOW_EDGE = 1.4;
const CLEARANCE = 1.5;

function lineCoin([min, max]: Interval, width: number, eta: number): Coin {
  const degree = lineDegree(width, eta);
  return rememberedCoin(['line', min, max, eta, degree], () => {
    const line = linePolynomial(min, max, eta, degree);
    if (line.fit.error > eta)
      throw new Error(`The line on [${min}, ${max}] has an error of ${line.fit.error}, above ${eta}.`);
    return line;
  });
}

function searchShots(width: number, { epsilon, delta }: UnbiasedSettings): number {
  return Math.ceil(6 * Math.log((10 * width) / (epsilon * delta)));
}

/** One toss that answers `onHeads` or `onTails`. */
function* tossOnce(
  polynomial: Coin,
  interval: Interval,
  [onTails, onHeads]: Interval,
  warnings: readonly string[],
): Estimator {
  const [heads] = yield { tosses: [{ polynomial, shots: 1 }], interval };
  const amplitude = heads === 1 ? onHeads : onTails;
  return { amplitude, interval: hull(interval, [amplitude, amplitude]), warnings };
}

/** Theorem 23. Its total degree is not random. */
function* paperVariant(settings: UnbiasedSettings): Estimator {
  const widths = widthsDownTo(1, settings.epsilon, CUT);
  const interval = yield* narrow([0, 1], widths, CUT, (current, width) => {
    const shots = searchShots(width, settings);
    return { polynomial: lineCoin(current, width, SEARCH_ETA), shots, threshold: shots / 2 };
  });
  return yield* tossOnce(lineCoin(interval, (1 - CUT) ** widths.length, settings.eta), interval, interval, []);
}

function windowSteepness(eta: number): number {
  return Math.max(2, erfcinv(eta) / (WINDOW_EDGE - 0.5));
}

/**
 * P² = ½ + u·W(u)/4, with u = (x − centre)/width, is a straight line under a smooth window, so its degree grows only
 * with log(1/η). The window costs a bias of at most η/2 widths, and the fit 1.3η; 2.5η are allowed.
 */
export function windowedLineCoin(centre: number, width: number, eta: number): Coin {
  const k = windowSteepness(eta);
  const bump = (x: number): number => {
    const u = (x - centre) / width;
    return k * (Math.abs(u) - WINDOW_EDGE) > 6
      ? 0
      : (u * (erf(k * (u + WINDOW_EDGE)) - erf(k * (u - WINDOW_EDGE)))) / 2;
  };
  const target = (x: number): number => Math.sqrt(0.5 + (bump(x) + bump(-x)) / 4);
  return new PolynomialCoin(fitSmooth(target, Math.min(eta / 5, 0.02), windowedLineDegree(width, eta)));
}

/** Roughly. */
function windowedLineDegree(width: number, eta: number): number {
  return Math.ceil((4 + 4 * Math.log(1 / eta)) / width);
}

function locating(settings: UnbiasedSettings): ChebaeSettings {
  return { ...settings, epsilon: settings.epsilon / NARROWER / 2 };
}

function* fastVariant(settings: UnbiasedSettings): Estimator {
  const { epsilon, eta } = settings;
  const width = epsilon / NARROWER;
  const located = yield* chebae(locating(settings));
  const { interval, warnings } = located;
  const centre = midpoint(interval);
  if (centre >= CLEARANCE * width) {
    // The answer may lie just outside [0, 1]: clipping would bias it.
    return yield* tossOnce(
      windowedLineCoin(centre, width, eta),
      interval,
      [centre - 2 * width, centre + 2 * width],
      warnings,
    );
  }
  const degree = lineDegree(epsilon, eta);
  if (degree <= MAX_DEGREE)
    return yield* tossOnce(lineCoin([0, epsilon], epsilon, eta), interval, [0, epsilon], warnings);
  const warning = `This estimate is within ε but NOT unbiased: so close to 0, that needs degree ${formatCount(degree)}. Use a larger η.`;
  return { ...located, warnings: [...warnings, warning] };
}

/** |E[â] − a| ≤ εη + δ, and |â − a| ≤ ε except with probability δ. */
export function unbiased(settings: UnbiasedSettings): Estimator {
  if (settings.target === 'probability') {
    throw new InputError(
      'Only the amplitude can be estimated without bias.',
      'Use another method for the probability.',
      { option: 'target' },
    );
  }
  return settings.variant === 'paper' ? paperVariant(settings) : fastVariant(settings);
}

export function forecastUnbiased(settings: UnbiasedSettings): Forecast {
  const { epsilon, eta } = settings;
  if (settings.variant === 'fast')
    return withRound(forecastChebae(locating(settings)), windowedLineDegree(epsilon / NARROWER, eta), 1);
  const widths = widthsDownTo(1, epsilon, CUT);
  const search = widths.reduce(
    (sum, width) => withRound(sum, lineDegree(width, SEARCH_ETA), searchShots(width, settings)),
    NO_FORECAST,
  );
  return withRound(search, lineDegree((1 - CUT) ** widths.length, eta), 1);
}
