import { midpoint, width, type Interval } from '../numerics/interval.js';
import type { Toss } from '../sampling/coin.js';

export interface Round {
  readonly tosses: readonly Toss[];
  /** What is known of the amplitude before this round, for showing progress. */
  readonly interval: Interval;
}

export interface Estimate {
  readonly amplitude: number;
  readonly interval: Interval;
  readonly warnings: readonly string[];
}

/** Yields a round, is resumed with the heads of each toss, and returns an estimate. It sees nothing else. */
export type Estimator = Generator<Round, Estimate, readonly number[]>;

export type Variant = 'fast' | 'paper';

export type Target = 'amplitude' | 'probability';

/** The promise to keep: the target is within `epsilon` of its estimate, except with probability `delta`. */
export interface Accuracy {
  readonly epsilon: number;
  readonly delta: number;
  readonly target: Target;
}

export function squared([low, high]: Interval): Interval {
  // An unbiased estimate may be negative.
  return [Math.max(0, low) ** 2, Math.max(low * low, high * high)];
}

/** The width, in the target, of an interval of amplitudes. */
export function targetWidth(amplitudes: Interval, target: Target): number {
  return width(target === 'amplitude' ? amplitudes : squared(amplitudes));
}

/** The amplitude that lies, in the target, at the middle of the interval. */
export function targetCentre(amplitudes: Interval, target: Target): number {
  return target === 'amplitude' ? midpoint(amplitudes) : Math.sqrt(midpoint(squared(amplitudes)));
}
