import { faultOfOutcome, type Backend, type Job, type Outcome } from '../sampling/backend.js';
import { phasesOf, type CoinKind, type Toss } from '../sampling/coin.js';
import { expectPhasesInReach } from '../sampling/forecast.js';
import { basisOf, PLANE_STATES, stateAfter, type PlaneState } from '../sampling/plane.js';
import { InputError } from '../support/errors.js';
import { runTask, type Task } from '../support/task.js';
import { driveRun, type RunControl } from './driver.js';
import { settle, withImpliedMethod } from './method-options.js';
import { estimatorOptions, type EstimatorOptions } from './options.js';
import type { Result } from './result.js';
import { parseOptions } from './validation.js';

/** Heads has probability T_d(a)² for `chebyshev`, |U₀₀|² for `pellian`, and (Re U₀₀)² for `semi-pellian`. */
export interface Ask {
  readonly kind: CoinKind;
  readonly degree: number;
  readonly shots: number;
  /** In the `wx` convention. Absent for `chebyshev`. */
  readonly phases?: readonly number[];
}

export type Answer = readonly number[] | Outcome;

/**
 * Returns the heads of each ask, in order. With `from`, all shots run on one kept copy in that state; then the answer
 * to a semi-Pellian ask also gives the state at the end, which the heads do not tell.
 */
export type CoinTosser = (asks: readonly Ask[], from?: PlaneState) => Answer | Promise<Answer>;

function* asksOf(tosses: readonly Toss[]): Task<Ask[]> {
  const asks: Ask[] = [];
  for (const { polynomial, shots } of tosses) {
    const { kind, degree } = polynomial;
    asks.push({
      kind,
      degree,
      shots,
      ...(kind === 'chebyshev' ? {} : { phases: Array.from(yield* phasesOf(polynomial)) }),
    });
  }
  return asks;
}

function checkAnswer(job: Job, answer: Answer): Outcome {
  const refuse = (fault: string, remedy: string): InputError =>
    new InputError(`The answer to round ${job.index + 1} is impossible. ${fault}`, remedy);
  const { heads, state } = (Array.isArray(answer) ? { heads: answer } : Object(answer)) as Outcome;
  const fault = Array.isArray(heads) ? faultOfOutcome(job, { heads, state: job.from }) : 'It is not a list.';
  if (fault) throw refuse(fault, 'Give the number of heads for each ask.');
  if (!job.from) return { heads };

  const implied = job.tosses.reduce(
    (before, { polynomial, shots }, nth) => stateAfter(before, polynomial.degree, shots, shots - heads[nth]),
    job.from,
  );
  const flagged = job.tosses.some(({ polynomial }) => polynomial.kind === 'semi-pellian');
  const possible = flagged ? PLANE_STATES.filter((other) => basisOf(other) === basisOf(implied)) : [implied];
  const given = state ?? (flagged ? undefined : implied);
  if (given && possible.includes(given)) return { heads, state: given };
  throw refuse('The state of the kept copy is missing or wrong.', `Give "state" as ${possible.join(' or ')}.`);
}

/** Estimates with coins that the caller tosses, on any machine. */
export async function drive(
  options: EstimatorOptions,
  tossCoins: CoinTosser,
  control: RunControl = {},
): Promise<Result> {
  const parsed = parseOptions(estimatorOptions, withImpliedMethod(options));
  const backend: Backend = {
    name: 'drive',
    expectReach: expectPhasesInReach,
    toss: async (job, inner) => checkAnswer(job, await tossCoins(await runTask(asksOf(job.tosses), inner), job.from)),
  };
  return driveRun(settle(parsed, options, [parsed.method]), backend, control);
}
