import type { Interval } from '../numerics/interval.js';
import { repairShape } from '../polynomials/repair-family.js';
import { ChebyshevCoin, RepairCoin, type Coin } from '../sampling/coin.js';
import { withRound, type Forecast } from '../sampling/forecast.js';
import { stateAfter, type PlaneState } from '../sampling/plane.js';
import type { Round } from './estimator.js';

export type RepairMode = 'informed' | 'paper';

export interface RepairSettings {
  readonly repair: RepairMode;
  /** The probability of not getting ψ back. */
  readonly mu: number;
  /** A known bound: κ < a < √(1 − κ²). */
  readonly kappa?: number;
}

export interface Repaired {
  /** The states that the copy went through, from the estimate's last. */
  readonly path: readonly PlaneState[];
  /** Tosses of J or K. */
  readonly attempts: number;
}

const MAX_INFORMED_ATTEMPTS = 5;

/** Theorem 15: an amplitude closer than this to 0 or 1 has hardly disturbed ψ. */
export function kappaFromDegree(totalDegree: number, mu: number): number {
  return (0.8 * Math.sqrt(0.8 * mu)) / totalDegree;
}

/** The bound that J needs, from above, or that K needs, from below. */
export function kappaFromInterval(family: 'J' | 'K', [low, high]: Interval): number {
  return Math.min(0.99, family === 'K' ? low : Math.sqrt(Math.max(0, (1 - high) * (1 + high))));
}

/** Follows any estimator that has run on one copy, and tries to turn that copy back into ψ. */
export function* repair(
  { repair: mode, mu, kappa: known }: RepairSettings,
  state: PlaneState,
  interval: Interval,
  totalDegree: number,
): Generator<Round, Repaired, readonly number[]> {
  const path = [state];
  function* toss(polynomial: Coin): Generator<Round, PlaneState, readonly number[]> {
    const [heads] = yield { tosses: [{ polynomial, shots: 1 }], interval };
    path.push(stateAfter(state, polynomial.degree, 1, 1 - heads));
    return path[path.length - 1];
  }

  const mostAttempts = mode === 'paper' ? 1 : MAX_INFORMED_ATTEMPTS;
  let attempts = 0;
  while (state !== 'psi' && attempts < mostAttempts) {
    if (state === 'psiPerp') state = yield* toss(new ChebyshevCoin(1));
    const family = state === 'pi' ? 'K' : 'J';
    // A failure hints that the interval is wrong, so it is trusted less each time, and at last not at all.
    const informed = ++attempts < mostAttempts ? kappaFromInterval(family, interval) / 2 ** (attempts - 1) : 0;
    const safe = known ?? kappaFromDegree(totalDegree, mu);
    const coin = new RepairCoin(repairShape(family, Math.max(informed, safe), known === undefined ? mu / 5 : mu));
    if (informed > safe) totalDegree += coin.degree;
    state = yield* toss(coin);
  }
  return { path, attempts };
}

/** Informed repair is taken to be as cheap as it is away from 0 and 1. */
export function forecastRepair(estimate: Forecast, { repair: mode, mu, kappa }: RepairSettings): Forecast {
  const bound = mode === 'informed' ? 0.1 : (kappa ?? kappaFromDegree(estimate.totalDegree, mu));
  return { ...withRound(estimate, repairShape('J', bound, mu / 5).degree, 1, 'closed'), kept: true };
}
