import type { Interval } from '../numerics/interval.js';
import type { Job } from '../sampling/backend.js';
import type { Noise } from '../sampling/noise.js';

export interface Round extends Pick<Job, 'tosses' | 'phaseEstimation'> {
  /** What is known of the amplitude before this round, for showing progress. */
  readonly interval: Interval;
}

export interface Estimate {
  readonly amplitude: number;
  readonly interval: Interval;
  readonly warnings: readonly string[];
  /** What the estimator assumed, or learnt. */
  readonly noise?: Noise;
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
  /** Whether the error allowed is ε times the target's value at max(a, floor). */
  readonly relative: boolean;
  readonly floor: number;
}

export function squared([low, high]: Interval): Interval {
  // An unbiased estimate may be negative.
  return [Math.max(0, low) ** 2, Math.max(low * low, high * high)];
}
