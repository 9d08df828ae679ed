import { MAX_DEGREE } from '../polynomials/polynomial.js';
import { InputError } from '../support/errors.js';
import { formatCount } from '../support/format.js';

/** What a run will cost, roughly, and at an unfavourable amplitude. */
export interface Forecast {
  readonly totalDegree: number;
  readonly maxDegree: number;
  readonly shots: number;
  readonly rounds: number;
  /** The highest degree whose coefficients are computed, and the highest whose phases have to be listed. */
  readonly builtDegree: number;
  readonly phasedDegree: number;
  /** Whether all shots share one copy, so that a simulator has to run each. */
  readonly kept?: boolean;
}

export const NO_FORECAST: Forecast = {
  totalDegree: 0,
  maxDegree: 0,
  shots: 0,
  rounds: 0,
  builtDegree: 0,
  phasedDegree: 0,
};

/** Adds a round of a polynomial that is not Chebyshev's. */
export function withRound(
  before: Forecast,
  degree: number,
  shots: number,
  form: 'built' | 'closed' = 'built',
): Forecast {
  return {
    ...before,
    totalDegree: before.totalDegree + degree * shots,
    maxDegree: Math.max(before.maxDegree, degree),
    shots: before.shots + shots,
    rounds: before.rounds + 1,
    builtDegree: Math.max(before.builtDegree, form === 'built' ? degree : 0),
    phasedDegree: Math.max(before.phasedDegree, degree),
  };
}

export function expectWithin(need: number, limit: number, what: string, remedy: string): void {
  if (need <= limit) return;
  const rounded = Number(need.toPrecision(2));
  const shown = formatCount(rounded > limit ? rounded : need);
  throw new InputError(
    `This run is out of reach: it needs ${what.replace('#', shown)}, and the limit is ${formatCount(limit)}.`,
    remedy,
  );
}

/** For a backend that runs real circuits. */
export function expectPhasesInReach({ phasedDegree }: Forecast): void {
  expectWithin(
    phasedDegree,
    MAX_DEGREE,
    'the phases of a degree of about #',
    'Use a larger ε, informed repair, or the exact backend.',
  );
}
