import type { RepairShape } from '../polynomials/repair-family.js';
import type { TaskControl } from '../support/task.js';
import type { Toss } from './coin.js';
import type { Forecast } from './forecast.js';
import type { PlaneState } from './plane.js';

/** One trip to a backend. */
export interface Job {
  /** Counts from 0. A simulator keys its random numbers by it, so a job's outcome does not depend on earlier ones. */
  readonly index: number;
  readonly tosses: readonly Toss[];
  /** If present, every shot runs on the one kept copy, which is in this state. Otherwise each has a fresh ψ. */
  readonly from?: PlaneState;
  /** If present, each shot is a dynamic circuit: the toss, then repair by these polynomials. Heads means restored. */
  readonly repair?: readonly RepairShape[];
  /** If present, each toss is one phase estimation of this size, at the same cost, and its "heads" is the reading. */
  readonly phaseEstimation?: number;
  readonly receipt?: Receipt;
}

/** What lets a remote backend find a job again, in place of paying for it twice. */
export interface Receipt {
  /** Unique to this round of this run. */
  readonly tag: string;
  /** Whether an earlier process may have submitted it, and its id if that got as far as the journal. */
  readonly mayExist: boolean;
  readonly jobId?: string;
  readonly onSubmitted: (jobId: string) => void;
}

export interface DeviceEstimate {
  readonly depth: number;
  readonly fidelity: number;
  /** The highest degree whose expected fidelity is above a half. */
  readonly usefulDegree: number;
}

export interface Outcome {
  /** One count for each toss of the job. */
  readonly heads: readonly number[];
  /** Of the kept copy, after the job. */
  readonly state?: PlaneState;
}

export interface Backend {
  readonly name: string;
  /** Undefined when someone else tosses the coins and we cannot know. */
  readonly simulated?: boolean;
  /** Whether it may cost money. */
  readonly remote?: boolean;
  readonly noisy?: boolean;
  /** Whether it cannot keep a state from one job to the next. */
  readonly freshCopiesOnly?: boolean;
  /** Of the run's deepest circuit. */
  describeCircuit?(forecast: Forecast): DeviceEstimate;
  /** Throws if a run of about this cost is out of its reach. */
  expectReach?(forecast: Forecast): void;
  toss(job: Job, control: TaskControl): Outcome | Promise<Outcome>;
  /** |⟨ψ|kept copy⟩|², once the run is over and has left it in `state`. */
  fidelity?(state: PlaneState, control: TaskControl): Promise<number>;
}

/** Says what is wrong with an answer to a job, if anything is. */
export function faultOfOutcome({ tosses, from, phaseEstimation }: Job, { heads, state }: Outcome): string | undefined {
  if (heads.length !== tosses.length) return `There are ${heads.length} counts for ${tosses.length} polynomial(s).`;
  const bad = heads.findIndex(
    (count, nth) => !Number.isInteger(count) || count < 0 || count > (phaseEstimation ?? tosses[nth].shots),
  );
  if (bad >= 0) return `${heads[bad]} heads cannot come from ${tosses[bad].shots} shot(s).`;
  return Boolean(from) === Boolean(state) ? undefined : 'It must give a state exactly when a copy is kept.';
}
