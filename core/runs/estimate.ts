import { ExactBackend } from '../backends/exact.js';
import { goodProbability } from '../circuits/simulator/amplitude.js';
import { InputError } from '../support/errors.js';
import { runTask } from '../support/task.js';
import { driveRun, type RunControl } from './driver.js';
import { loadProblem } from './load-problem.js';
import { refuseUnusedOptions } from './methods.js';
import { circuitOptions, estimateOptions, withSeed, type CircuitOptions, type EstimateOptions } from './options.js';
import type { Result } from './result.js';
import { parseOptions } from './validation.js';

/** Estimates a = |Π A|0⟩| to within `epsilon`, except with probability `delta`. */
export async function estimate(options: EstimateOptions, control: RunControl = {}): Promise<Result> {
  const settings = withSeed(parseOptions(estimateOptions, options));
  refuseUnusedOptions(options, [settings.method]);
  if (settings.amplitude !== undefined) {
    const clash = (Object.keys(circuitOptions) as (keyof CircuitOptions)[]).find(
      (name) => settings[name] !== undefined,
    );
    if (clash) {
      throw new InputError(`It stands in for a circuit, so it cannot go with ${clash}.`, 'Drop one of them.', {
        option: 'amplitude',
      });
    }
    return driveRun(settings, new ExactBackend(settings.amplitude, settings.seed), control);
  }
  const { problem, summary, warnings } = loadProblem(settings);
  const amplitude = Math.sqrt(await runTask(goodProbability(problem), control));
  const result = await driveRun(settings, new ExactBackend(amplitude, settings.seed), control);
  return { ...result, problem: summary, warnings: [...warnings, ...result.warnings] };
}
