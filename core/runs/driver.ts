import { squared, type Estimate, type Round } from '../estimators/estimator.js';
import { Counts } from '../estimators/goodness-of-fit.js';
import { plainSamplingShots } from '../estimators/plain-sampling.js';
import { forecastRepair, repair, type Repaired } from '../estimators/repair.js';
import { scaleOf, widthOn } from '../estimators/scale.js';
import { clamp, type Interval } from '../numerics/interval.js';
import { MAX_DEGREE } from '../polynomials/polynomial.js';
import { faultOfOutcome, type Backend, type Job, type Outcome } from '../sampling/backend.js';
import type { CoinKind } from '../sampling/coin.js';
import { addJob, NO_COST, type Cost } from '../sampling/cost.js';
import { expectWithin, type Forecast } from '../sampling/forecast.js';
import type { PlaneState } from '../sampling/plane.js';
import { BackendError } from '../support/errors.js';
import { checkpoint, type TaskControl } from '../support/task.js';
import { withDynamicRepair } from './dynamic-repair.js';
import type { Journal } from './journal.js';
import { OPTIONS_OF } from './method-options.js';
import { expectCompatible, METHODS } from './methods.js';
import type { Settings } from './options.js';
import type { RepairReport, Result } from './result.js';

export interface RoundReport {
  readonly tosses: readonly {
    readonly kind: CoinKind;
    readonly degree: number;
    readonly shots: number;
    readonly heads: number;
  }[];
  /** What is known of the amplitude after this round. */
  readonly interval: Interval;
  /** Of the estimate's rounds so far. */
  readonly cost: Cost;
  /** Of the kept copy, if there is one. */
  readonly state?: PlaneState;
}

export interface RunStart extends Pick<Result, 'method' | 'backend' | 'epsilon' | 'target' | 'options' | 'warnings'> {
  /** Whether the tosses run on one kept copy. */
  readonly kept: boolean;
}

export interface RunControl extends TaskControl {
  /** Told before the first round, with the warnings that are known by then. */
  readonly onStart?: (start: RunStart) => void;
  /** `headsProbability` is |P(a)|² for the report's toss of that index. */
  readonly onRound?: (report: RoundReport, headsProbability: (toss: number, amplitude: number) => number) => void;
}

export function forecastOf(settings: Settings): Forecast {
  const estimate = METHODS[settings.method].forecast(settings);
  return settings.repair ? forecastRepair(estimate, { ...settings, repair: settings.repair }) : estimate;
}

/** Throws, before anything is spent, if the run is out of reach. */
export function expectReach(settings: Settings, backend: Backend): Forecast {
  expectCompatible(settings, backend.name);
  const forecast = forecastOf(backend.freshCopiesOnly ? { ...settings, repair: undefined } : settings);
  expectWithin(
    forecast.builtDegree,
    MAX_DEGREE,
    'a polynomial of degree about #',
    'Use a larger ε, or another method or variant.',
  );
  expectWithin(forecast.shots, Number.MAX_SAFE_INTEGER, 'about # shots', 'Use a larger ε, or a smaller β.');
  backend.expectReach?.(forecast);
  return forecast;
}

function ownOptions(settings: Settings): Result['options'] {
  return Object.fromEntries(OPTIONS_OF[settings.method].map((option) => [option, settings[option]]));
}

/** One estimate in the making, and then its repair. It alone counts cost. While there is a `job`, `record` its outcome. */
export class Run {
  cost = NO_COST;
  job?: Job;
  interval: Interval = [0, 1];
  /** Of the kept copy, if there is one. */
  state?: PlaneState;
  private readonly counts = new Counts();
  private repairCost = NO_COST;
  private found?: Estimate;
  private repaired?: Repaired;
  private readonly rounds: Generator<Round, void, readonly number[]>;

  constructor(readonly settings: Settings) {
    this.state = settings.repair && 'psi';
    this.rounds = this.play();
    this.advance([]);
  }

  private *play(): Generator<Round, void, readonly number[]> {
    const { settings } = this;
    const found = yield* METHODS[settings.method].start(settings);
    const [low, high] = found.interval.map((end) => clamp(settings.shifted ? (1 + end) / 2 : end, 0, 1));
    this.found = { ...found, warnings: [...found.warnings, ...this.counts.check([low, high], found.noise)] };
    this.interval = this.found.interval;
    if (!settings.repair || !this.state) return;
    this.repaired = yield* repair(
      { ...settings, repair: settings.repair },
      this.state,
      this.interval,
      this.cost.totalDegree,
    );
  }

  /** The share of the digits that has been found. */
  get fraction(): number {
    if (!this.job) return 1;
    const scale = scaleOf(this.settings);
    const narrowing = (width: number): number => Math.log(widthOn(scale, [0, 1]) / width);
    return clamp(narrowing(widthOn(scale, this.interval)) / narrowing(2 * scale.epsilon) || 0, 0, 1);
  }

  get estimate(): Estimate {
    if (!this.found) throw new Error('The run is not finished.');
    return this.found;
  }

  record(outcome: Outcome): void {
    const { heads, state } = outcome;
    if (!this.job) throw new Error('The run is finished.');
    const fault = faultOfOutcome(this.job, outcome);
    if (fault) throw new BackendError(`The backend's answer to round ${this.job.index + 1} is impossible. ${fault}`);
    if (this.found) this.repairCost = addJob(this.repairCost, this.job);
    else this.cost = addJob(this.cost, this.job);
    if (!this.found && !this.job.phaseEstimation) this.counts.add(this.job.tosses, heads);
    this.state = state;
    this.advance(heads);
  }

  private advance(heads: readonly number[]): void {
    const step = this.rounds.next(heads);
    this.job = step.done
      ? undefined
      : {
          index: this.cost.rounds + this.repairCost.rounds,
          tosses: step.value.tosses,
          phaseEstimation: step.value.phaseEstimation,
          from: this.state,
        };
    if (!step.done) this.interval = step.value.interval;
  }

  private repairReport(): RepairReport | undefined {
    const { repair: mode, mu, kappa } = this.settings;
    const cost = this.repairCost;
    return (
      mode &&
      this.repaired && {
        restored: this.state === 'psi',
        degree: cost.maxDegree,
        mode,
        mu,
        kappa,
        ...this.repaired,
        cost,
      }
    );
  }

  result({ name, simulated }: Backend): Result {
    const { settings } = this;
    const { method, seed, epsilon, delta, target } = settings;
    const { amplitude, interval, warnings, noise } = this.estimate;
    return {
      format: 1,
      method,
      backend: name,
      simulated,
      seed,
      epsilon,
      delta,
      target,
      options: ownOptions(settings),
      amplitude: { estimate: amplitude, interval },
      probability: { estimate: amplitude ** 2, interval: squared(interval) },
      noise,
      cost: this.cost,
      repair: this.repairReport(),
      plainSamplingShots: plainSamplingShots(amplitude, settings),
      warnings,
    };
  }
}

const NOISE_WARNING =
  'This backend is noisy, and the stated confidence assumes that it is not. Deep circuits may make the estimate wrong; --method bayes --noise allows for that.';

/** Joins an estimator to a backend, with progress, cancellation and the journal. */
export async function driveRun(
  settings: Settings,
  backend: Backend,
  control: RunControl,
  journal?: Journal,
): Promise<Result> {
  expectReach(settings, backend);
  const run = new Run(backend.freshCopiesOnly ? { ...settings, repair: undefined } : settings);
  const { method, epsilon, target, shifted } = settings;
  const warnings = backend.noisy && settings.noise === undefined ? [NOISE_WARNING] : [];
  const kept = run.settings.repair !== undefined;
  control.onStart?.({ method, backend: backend.name, epsilon, target, options: ownOptions(settings), warnings, kept });
  let fraction = 0;
  const report = (activity: string): void => control.onProgress?.({ activity, fraction });
  const inner: TaskControl = { signal: control.signal, onProgress: ({ activity }) => report(activity) };
  const toss = async (job: Job): Promise<Outcome> => {
    await checkpoint(control.signal);
    return journal
      ? journal.outcomeOf(job, (receipt) => backend.toss({ ...job, receipt }, inner))
      : backend.toss(job, inner);
  };
  while (run.job) {
    const { job } = run;
    const outcome = await toss(job);
    run.record(outcome);
    const tosses = job.tosses.map(({ polynomial: { kind, degree }, shots }, nth) => ({
      kind,
      degree,
      shots,
      heads: outcome.heads[nth],
    }));
    fraction = run.fraction;
    report('Estimating');
    control.onRound?.({ tosses, interval: run.interval, cost: run.cost, state: run.state }, (nth, amplitude) =>
      job.tosses[nth].polynomial.headsProbability(shifted ? (1 + amplitude) / 2 : amplitude),
    );
  }
  const found = run.result(backend);
  const result = { ...found, warnings: [...found.warnings, ...warnings] };
  if (settings.repair && backend.freshCopiesOnly)
    return withDynamicRepair(result, { ...settings, repair: settings.repair }, toss);
  if (!result.repair || !run.state) return result;
  return { ...result, repair: { ...result.repair, fidelity: await backend.fidelity?.(run.state, inner) } };
}
