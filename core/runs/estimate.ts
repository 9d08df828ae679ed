import * as z from 'zod';
import type { KeptCopy } from '../backends/statevector.js';
import { InputError } from '../support/errors.js';
import { runTask } from '../support/task.js';
import { driveRun, type RunControl } from './driver.js';
import { loadProblem } from './load-problem.js';
import { settle } from './methods.js';
import {
  circuitOptions,
  estimateOptions,
  type CircuitOptions,
  type EstimateOptions,
  type Input,
  type Parsed,
  type Settings,
} from './options.js';
import type { Result } from './result.js';
import { oracleOf, SIMULATORS } from './simulators.js';
import { parseOptions } from './validation.js';

async function estimateOnce(
  settings: Parsed<typeof estimateOptions> & Settings,
  control: RunControl,
  copy?: KeptCopy,
): Promise<Result> {
  const clash = (Object.keys(circuitOptions) as (keyof CircuitOptions)[]).find((name) => settings[name] !== undefined);
  if (settings.amplitude !== undefined && clash) {
    throw new InputError(`It stands in for a circuit, so it cannot go with ${clash}.`, 'Drop one of them.', {
      option: 'amplitude',
    });
  }
  const { problem, summary, warnings } =
    settings.amplitude === undefined
      ? loadProblem(settings)
      : { problem: settings.amplitude, summary: undefined, warnings: [] };
  const oracle = await runTask(oracleOf(problem, settings), control);
  const backend = await runTask(SIMULATORS[settings.backend](oracle, settings.seed, copy), control);
  const result = await driveRun(settings, backend, control);
  return { ...result, problem: summary, warnings: [...warnings, ...result.warnings] };
}

/** Estimates a = |Π A|0⟩| to within `epsilon`, except with probability `delta`. */
export async function estimate(options: EstimateOptions, control: RunControl = {}): Promise<Result> {
  const parsed = parseOptions(estimateOptions, options);
  return estimateOnce(settle(parsed, options, [parsed.method]), control);
}

const { objective, good, amplitude, shifted, ...sharedOptions } = estimateOptions;

const observablesOptions = {
  ...sharedOptions,
  observables: z
    .array(z.strictObject({ objective, good }))
    .min(1)
    .describe('A list of projectors, each an objective with its good patterns.'),
};

export type ObservablesOptions = Input<typeof observablesOptions>;

export interface Observations {
  readonly results: readonly Result[];
  /** Copies of ψ that were used: 1, and one more for each failed repair that another estimate follows. */
  readonly copies: number;
}

/** Estimates several projectors one after another on one copy of ψ, and repairs it after each. */
export async function estimateObservables(
  options: ObservablesOptions,
  control: RunControl = {},
): Promise<Observations> {
  const { observables, ...parsed } = parseOptions(observablesOptions, options);
  const settings = settle({ ...parsed, shifted: false, repair: parsed.repair ?? 'informed' }, options, [parsed.method]);
  const copy: KeptCopy = {};
  const results: Result[] = [];
  for (const [nth, observable] of observables.entries()) {
    results.push(
      await estimateOnce({ ...settings, ...observable, seed: (settings.seed + nth) % 2 ** 53 }, control, copy),
    );
  }
  return { results, copies: 1 + results.slice(0, -1).filter(({ repair }) => !repair?.restored).length };
}
