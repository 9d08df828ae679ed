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
  /** Throws if a run of about this cost is out of its reach. */
  expectReach?(forecast: Forecast): void;
  toss(job: Job, control: TaskControl): Outcome | Promise<Outcome>;
  /** |⟨ψ|kept copy⟩|², once the run is over and has left it in `state`. */
  fidelity?(state: PlaneState, control: TaskControl): Promise<number>;
}
