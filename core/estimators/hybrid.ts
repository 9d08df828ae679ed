import { midpoint, width, type Interval } from '../numerics/interval.js';
import { erfStepDegree, erfStepPolynomial, type ErfStep } from '../polynomials/families.js';
import type { Coin } from '../sampling/coin.js';
import { NO_FORECAST, withRound, type Forecast } from '../sampling/forecast.js';
import type { Accuracy, Estimator, Variant } from './estimator.js';
import { narrow, widthsDownTo, type Comparison } from './narrowing.js';
import { rememberedCoin } from './remembered-coin.js';
import { centreOn, scaleOf } from './scale.js';

export interface HybridSettings extends Accuracy {
  /** Depth grows as ε^−(1−β), and total degree as ε^−(1+β). */
  readonly beta: number;
  readonly variant: Variant;
  /** Remark 24: the coins are tossed on an oracle of amplitude (1 + a)/2. */
  readonly shifted: boolean;
}

interface Plan {
  readonly start: Interval;
  readonly widths: readonly number[];
  readonly cut: number;
  step(mid: number, width: number): ErfStep;
  /** Without a coin, a forecast. */
  sample(mid: number, width: number, biases?: Interval): Pick<Comparison, 'shots' | 'threshold'>;
}

/** The accuracy that is needed in the oracle's own amplitude. */
function oracleEpsilon({ epsilon, target, shifted }: HybridSettings): number {
  return epsilon / (target === 'probability' ? 2 : 1) / (shifted ? 2 : 1);
}

/** Theorem 31, with the condition of step 2(a) corrected from Δ^(1−β)/2. */
export function paperStep(mid: number, width: number, beta: number): ErfStep {
  const exponent = mid >= 2 * width ** (1 - beta) ? beta : 0;
  const tau = 0.01 * width ** exponent;
  const kappa = Math.sqrt(2 * Math.log(2 / (Math.PI * tau ** 2))) / 2;
  return { k: kappa / 2 / width ** (1 - exponent), mid, eta: tau, tau };
}

function paperPlan(settings: HybridSettings, start: Interval): Plan {
  const widths = widthsDownTo(width(start), oracleEpsilon(settings), 0.1);
  const step = (mid: number, nominal: number): ErfStep => paperStep(mid, nominal, settings.beta);
  return {
    start,
    widths,
    cut: 0.1,
    step,
    sample(mid, nominal) {
      const gamma = step(mid, nominal).tau;
      const shots = Math.ceil(Math.log(widths.length / settings.delta) / (2 * gamma ** 2));
      return { shots, threshold: shots * (0.25 + gamma ** 2) };
    },
  };
}

function divergence(observed: number, bias: number): number {
  return observed * Math.log1p((observed - bias) / bias) + (1 - observed) * Math.log1p((bias - observed) / (1 - bias));
}

/** On an interval wider than this even the full depth is small, so none is traded away. */
const FULL_DEPTH_WIDTH = 0.1;

/** The gap is measured, so the fit can be rough, and a slope of 1/a is enough to keep clear of the origin. */
function fastPlan(settings: HybridSettings, start: Interval): Plan {
  const cut = 0.2;
  const widths = widthsDownTo(width(start), 2 * oracleEpsilon(settings), cut);
  const step = (mid: number, nominal: number): ErfStep => ({
    k: Math.max((1.5 / nominal) * Math.min(1, nominal / FULL_DEPTH_WIDTH) ** settings.beta, 1 / mid),
    mid,
    eta: 0.02,
    tau: 0.02,
  });
  return {
    start,
    widths,
    cut,
    step,
    sample(mid, nominal, [low, high] = [0.25, 0.25 + 0.28 * step(mid, nominal).k * nominal]) {
      if (low >= high) throw new Error(`The step at ${mid} does not rise over a width of ${nominal}.`);
      // The last steps cost most, so they get most of δ. The shares are a geometric series with a sum under 1.
      const risk = (settings.delta * cut * widths[widths.length - 1]) / nominal;
      const middle = (low + high) / 2;
      const shots = Math.ceil(Math.log(1 / risk) / Math.min(divergence(middle, low), divergence(middle, high)));
      return { shots, threshold: shots * middle };
    },
  };
}

function planOf(settings: HybridSettings): Plan {
  return (settings.variant === 'paper' ? paperPlan : fastPlan)(settings, [settings.shifted ? 0.5 : 0, 1]);
}

export function stepCoin(step: ErfStep): Coin {
  return rememberedCoin(['erfStep', step.k, step.mid, step.eta], () => erfStepPolynomial(step));
}

/** The highest bias on the end that heads would drop, and the lowest on the other. Each end spans under a radian of P. */
export function biasesAtEnds(coin: Coin, [low, high]: Interval, cut: number): Interval {
  const offsets = Array.from({ length: 9 }, (_, nth) => (cut * (high - low) * nth) / 8);
  return [
    Math.max(...offsets.map((offset) => coin.headsProbability(low + offset))),
    Math.min(...offsets.map((offset) => coin.headsProbability(high - offset))),
  ];
}

export function* hybrid(settings: HybridSettings): Estimator {
  const plan = planOf(settings);
  const unshift = ([low, high]: Interval): Interval => (settings.shifted ? [2 * low - 1, 2 * high - 1] : [low, high]);
  const search = narrow(plan.start, plan.widths, plan.cut, (interval, nominal) => {
    const polynomial = stepCoin(plan.step(midpoint(interval), nominal));
    return { polynomial, ...plan.sample(midpoint(interval), nominal, biasesAtEnds(polynomial, interval, plan.cut)) };
  });
  let step = search.next([]);
  while (!step.done) step = search.next(yield { ...step.value, interval: unshift(step.value.interval) });
  const interval = unshift(step.value);
  return { amplitude: centreOn(scaleOf(settings), interval), interval, warnings: [] };
}

/** At a = ½. Near 0 the depth grows toward 1/ε, whatever β is, unless the oracle is shifted. */
export function forecastHybrid(settings: HybridSettings): Forecast {
  const plan = planOf(settings);
  return plan.widths.reduce(
    (sum, nominal) => withRound(sum, erfStepDegree(plan.step(0.5, nominal)), plan.sample(0.5, nominal).shots),
    NO_FORECAST,
  );
}
