import { CancelledError } from './errors.js';

export interface TaskProgress {
  readonly activity: string;
  /** From 0 to 1. */
  readonly fraction: number;
}

/** A long computation that pauses now and then, so that one body serves both blocking and cancellable callers. */
export type Task<Value> = Generator<TaskProgress, Value, void>;

export interface TaskControl {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: TaskProgress) => void;
}

export function finishTask<Value>(task: Task<Value>): Value {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}

const MILLISECONDS_BETWEEN_PAUSES = 25;
let lastPause = 0;

/** Lets signals and messages in, if that has not happened lately, and throws once cancelled. */
export async function checkpoint(signal?: AbortSignal): Promise<void> {
  if (performance.now() - lastPause > MILLISECONDS_BETWEEN_PAUSES) {
    await new Promise((resolve) => setTimeout(resolve));
    lastPause = performance.now();
  }
  if (signal?.aborted) throw new CancelledError();
}

export async function runTask<Value>(task: Task<Value>, { signal, onProgress }: TaskControl = {}): Promise<Value> {
  for (;;) {
    await checkpoint(signal);
    const step = task.next();
    if (step.done) return step.value;
    onProgress?.(step.value);
  }
}

/** The same task, reporting another activity. */
export function* withActivity<Value>(task: Task<Value>, activity: string): Task<Value> {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
    yield { ...step.value, activity };
  }
}
