import type { Backend } from '../sampling/backend.js';
import { InputError } from '../support/errors.js';
import { driveRun, faultOfHeads, type RunControl } from './driver.js';
import { refuseUnusedOptions } from './methods.js';
import { estimatorOptions, withSeed, type EstimatorOptions } from './options.js';
import type { Result } from './result.js';
import { parseOptions } from './validation.js';

/** Heads has probability T_d(a)². */
export interface Ask {
  readonly kind: 'chebyshev';
  readonly degree: number;
  readonly shots: number;
}

/** Returns the heads of each ask, in order. */
export type CoinTosser = (asks: readonly Ask[]) => readonly number[] | Promise<readonly number[]>;

/** Estimates with coins that the caller tosses, on any machine. */
export async function drive(
  options: EstimatorOptions,
  tossCoins: CoinTosser,
  control: RunControl = {},
): Promise<Result> {
  const settings = withSeed(parseOptions(estimatorOptions, options));
  refuseUnusedOptions(options, [settings.method]);
  const backend: Backend = {
    name: 'drive',
    async toss(job) {
      const heads = await tossCoins(
        job.tosses.map(({ polynomial: { kind, degree }, shots }) => ({ kind, degree, shots })),
      );
      const fault = Array.isArray(heads) ? faultOfHeads(job, heads) : 'It is not a list.';
      if (fault) {
        throw new InputError(
          `The answer to round ${job.index + 1} is impossible. ${fault}`,
          'Give the number of heads for each ask.',
        );
      }
      return { heads };
    },
  };
  return driveRun(settings, backend, control);
}
