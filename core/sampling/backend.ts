import type { TaskControl } from '../support/task.js';
import type { Toss } from './coin.js';

/** One trip to a backend. */
export interface Job {
  /** Counts from 0. A simulator keys its random numbers by it, so a job's outcome does not depend on earlier ones. */
  readonly index: number;
  readonly tosses: readonly Toss[];
}

export interface Outcome {
  /** One count for each toss of the job. */
  readonly heads: readonly number[];
}

export interface Backend {
  readonly name: string;
  /** Undefined when someone else tosses the coins and we cannot know. */
  readonly simulated?: boolean;
  toss(job: Job, control: TaskControl): Outcome | Promise<Outcome>;
}
