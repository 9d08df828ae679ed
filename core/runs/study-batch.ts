import { allowedError, errorOf } from '../estimators/scale.js';
import type { Cost } from '../sampling/cost.js';
import { checkpoint, finishTask } from '../support/task.js';
import { Run } from './driver.js';
import type { Settings } from './options.js';
import { oracleOf, SIMULATORS, type Simulation } from './simulators.js';

export interface Batch {
  readonly settings: Settings & Simulation & { readonly backend: keyof typeof SIMULATORS };
  readonly amplitude: number;
  readonly seeds: readonly number[];
}

export interface RunFigures extends Cost {
  readonly estimate: number;
  /** In the target. */
  readonly error: number;
  readonly failed: boolean;
  readonly warned: boolean;
  readonly restored: boolean;
}

/** Each run depends on its seed alone, so it does not matter which thread takes it. */
export async function runBatch({ settings, amplitude, seeds }: Batch, signal?: AbortSignal): Promise<RunFigures[]> {
  const oracle = finishTask(oracleOf(amplitude, settings));
  const figures: RunFigures[] = [];
  for (const seed of seeds) {
    await checkpoint(signal);
    const backend = finishTask(SIMULATORS[settings.backend](oracle, { ...settings, seed }));
    const run = new Run({ ...settings, seed });
    while (run.job) {
      const outcome = backend.toss(run.job, { signal });
      run.record(outcome instanceof Promise ? await outcome : outcome);
    }
    const { amplitude: estimate, warnings } = run.estimate;
    const error = errorOf(estimate, amplitude, settings);
    figures.push({
      ...run.cost,
      estimate,
      error,
      failed: error > allowedError(amplitude, settings),
      warned: warnings.length > 0,
      restored: run.state === 'psi',
    });
  }
  return figures;
}
