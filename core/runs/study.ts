import * as z from 'zod';
import { Random } from '../numerics/random.js';
import { checkpoint, finishTask, type TaskControl } from '../support/task.js';
import { expectReach, Run } from './driver.js';
import { settle, type MethodName } from './methods.js';
import {
  amplitudeOption,
  estimatorOptions,
  simulatorOption,
  type Input,
  type Parsed,
  type Settings,
} from './options.js';
import { oracleOf, SIMULATORS } from './simulators.js';
import { parseOptions } from './validation.js';

const MAX_LIST = 10_000;

export const studyOptions = {
  ...estimatorOptions,
  backend: simulatorOption,
  method: z
    .array(estimatorOptions.method.unwrap())
    .min(1)
    .max(MAX_LIST)
    .default(['chebae'])
    .describe('The estimators, separated by commas.'),
  amplitude: z
    .array(amplitudeOption)
    .min(1)
    .max(MAX_LIST)
    .default([0.5])
    .describe('The true amplitudes, separated by commas.'),
  epsilon: z
    .array(estimatorOptions.epsilon.unwrap())
    .min(1)
    .max(MAX_LIST)
    .default([0.01])
    .describe('The accuracies, separated by commas.'),
  runs: z.int().min(1).max(1e7).default(100).describe('The runs of each combination.'),
};

export type StudyOptions = Input<typeof studyOptions>;

export interface StudyRow {
  readonly method: MethodName;
  readonly amplitude: number;
  readonly epsilon: number;
  readonly runs: number;
  /** Runs whose error in the target was above ε. */
  readonly failures: number;
  /** Of the amplitude. */
  readonly meanEstimate: number;
  readonly meanGroverCalls: number;
  readonly meanTotalDegree: number;
  readonly meanMaxDegree: number;
  readonly meanShots: number;
  readonly meanRounds: number;
  /** Runs that gave a warning. */
  readonly warned: number;
  /** Runs in which repair gave ψ back. */
  readonly restored?: number;
}

export interface Study {
  readonly format: 1;
  readonly seed: number;
  readonly delta: number;
  readonly target: Settings['target'];
  readonly rows: readonly StudyRow[];
}

/** Runs every combination of method, amplitude and accuracy many times, on simulated coins. */
export async function study(options: StudyOptions, control: TaskControl = {}): Promise<Study> {
  const parsed = parseOptions(studyOptions, options);
  const settings = settle(parsed, options, parsed.method);
  const count = parsed.method.length * parsed.amplitude.length * parsed.epsilon.length;
  const rows: StudyRow[] = [];
  const onProgress: TaskControl['onProgress'] = ({ activity, fraction }) =>
    control.onProgress?.({ activity, fraction: (rows.length + fraction) / count });
  for (const method of parsed.method) {
    for (const amplitude of parsed.amplitude) {
      for (const epsilon of parsed.epsilon) {
        rows.push(
          await studyRow(
            { ...settings, method, epsilon, shifted: settings.shifted && method === 'hybrid' },
            amplitude,
            { ...control, onProgress },
          ),
        );
      }
    }
  }
  return { format: 1, seed: settings.seed, delta: parsed.delta, target: parsed.target, rows };
}

async function studyRow(
  settings: Settings & Pick<Parsed<typeof studyOptions>, 'backend' | 'runs'>,
  amplitude: number,
  control: TaskControl,
): Promise<StudyRow> {
  const { method, epsilon, runs } = settings;
  const oracle = finishTask(oracleOf(amplitude, settings));
  const power = settings.target === 'amplitude' ? 1 : 2;
  const sums = {
    failures: 0,
    warned: 0,
    restored: 0,
    error: 0,
    groverCalls: 0,
    totalDegree: 0,
    maxDegree: 0,
    shots: 0,
    rounds: 0,
  };
  // Keyed by its own values, a row does not depend on which other rows were asked for.
  const seeds = new Random(settings.seed, Math.round(amplitude * 2 ** 52), Math.round(epsilon * 2 ** 52));
  for (let done = 0; done < runs; done++) {
    const seed = seeds.integer(2 ** 53);
    const backend = finishTask(SIMULATORS[settings.backend](oracle, seed));
    if (done === 0) expectReach(settings, backend);
    const run = new Run({ ...settings, seed });
    while (run.job) {
      const outcome = backend.toss(run.job, { signal: control.signal });
      run.record(outcome instanceof Promise ? await outcome : outcome);
    }
    if (run.state === 'psi') sums.restored++;
    const { estimate, cost } = run;
    if (Math.abs(estimate.amplitude ** power - amplitude ** power) > epsilon) sums.failures++;
    if (estimate.warnings.length > 0) sums.warned++;
    sums.error += estimate.amplitude - amplitude;
    for (const figure of ['groverCalls', 'totalDegree', 'maxDegree', 'shots', 'rounds'] as const)
      sums[figure] += cost[figure];
    control.onProgress?.({ activity: 'Studying', fraction: done / runs });
    await checkpoint(control.signal);
  }
  return {
    method,
    amplitude,
    epsilon,
    runs,
    failures: sums.failures,
    meanEstimate: amplitude + sums.error / runs,
    meanGroverCalls: sums.groverCalls / runs,
    meanTotalDegree: sums.totalDegree / runs,
    meanMaxDegree: sums.maxDegree / runs,
    meanShots: sums.shots / runs,
    meanRounds: sums.rounds / runs,
    warned: sums.warned,
    ...(settings.repair && { restored: sums.restored }),
  };
}
