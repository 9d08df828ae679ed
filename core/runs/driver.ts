import { squared, targetWidth, type Estimate, type Estimator, type Round } from '../estimators/estimator.js';
import { plainSamplingShots } from '../estimators/plain-sampling.js';
import { clamp, type Interval } from '../numerics/interval.js';
import type { Backend, Job, Outcome } from '../sampling/backend.js';
import { addJob, NO_COST, type Cost } from '../sampling/cost.js';
import { BackendError } from '../support/errors.js';
import { checkpoint, type TaskControl } from '../support/task.js';
import { METHODS } from './methods.js';
import type { Settings } from './options.js';
import type { Result } from './result.js';

export interface RoundReport {
  /** What is known of the amplitude after this round. */
  readonly interval: Interval;
  /** Of all rounds so far. */
  readonly cost: Cost;
}

export interface RunControl extends TaskControl {
  readonly onRound?: (report: RoundReport) => void;
}

/** Says what is wrong with an answer to a job, if anything is. */
export function faultOfHeads({ tosses }: Job, heads: readonly number[]): string | undefined {
  if (heads.length !== tosses.length) return `There are ${heads.length} counts for ${tosses.length} polynomial(s).`;
  const bad = heads.findIndex((count, nth) => !Number.isInteger(count) || count < 0 || count > tosses[nth].shots);
  return bad < 0 ? undefined : `${heads[bad]} heads cannot come from ${tosses[bad].shots} shot(s).`;
}

/** One estimate in the making. It alone counts cost. While there is a `job`, `record` its outcome. */
export class Run {
  cost = NO_COST;
  job?: Job;
  private readonly estimator: Estimator;
  private step: IteratorResult<Round, Estimate>;

  constructor(readonly settings: Settings) {
    this.estimator = METHODS[settings.method].start(settings);
    this.step = this.advance([]);
  }

  get interval(): Interval {
    return this.step.value.interval;
  }

  get estimate(): Estimate {
    if (!this.step.done) throw new Error('The run is not finished.');
    return this.step.value;
  }

  record({ heads }: Outcome): void {
    if (!this.job) throw new Error('The run is finished.');
    const fault = faultOfHeads(this.job, heads);
    if (fault) throw new BackendError(`The backend's answer to round ${this.job.index + 1} is impossible. ${fault}`);
    this.cost = addJob(this.cost, this.job);
    this.step = this.advance(heads);
  }

  private advance(heads: readonly number[]): IteratorResult<Round, Estimate> {
    const step = this.estimator.next(heads);
    this.job = step.done ? undefined : { index: this.cost.rounds, tosses: step.value.tosses };
    return step;
  }

  result({ name, simulated }: Backend): Result {
    const { settings } = this;
    const { method, seed, epsilon, delta, target } = settings;
    const { amplitude, interval, warnings } = this.estimate;
    return {
      format: 1,
      method,
      backend: name,
      simulated,
      seed,
      epsilon,
      delta,
      target,
      options: Object.fromEntries(METHODS[method].options.map((option) => [option, settings[option]])),
      amplitude: { estimate: amplitude, interval },
      probability: { estimate: amplitude ** 2, interval: squared(interval) },
      cost: this.cost,
      plainSamplingShots: plainSamplingShots(amplitude, settings),
      warnings,
    };
  }
}

/** Joins an estimator to a backend, with progress and cancellation. */
export async function driveRun(settings: Settings, backend: Backend, control: RunControl): Promise<Result> {
  const run = new Run(settings);
  while (run.job) {
    await checkpoint(control.signal);
    run.record(await backend.toss(run.job, control));
    const digits = Math.log(targetWidth(run.interval, settings.target)) / Math.log(2 * settings.epsilon);
    control.onProgress?.({ activity: 'Estimating', fraction: clamp(digits, 0, 1) });
    control.onRound?.({ interval: run.interval, cost: run.cost });
  }
  return run.result(backend);
}
