import { drive, type Answer, type Ask } from '../../core/runs/drive.js';
import type { RunControl } from '../../core/runs/driver.js';
import { estimate, resume, type EstimateControl, type PaidRun, type ResumeOptions } from '../../core/runs/estimate.js';
import { Journal } from '../../core/runs/journal.js';
import type { EstimateOptions, EstimatorOptions } from '../../core/runs/options.js';
import type { Result } from '../../core/runs/result.js';
import { Tracer, type Trace } from '../../core/runs/trace.js';
import type { PlaneState } from '../../core/sampling/plane.js';
import type { Conversation } from '../engine/protocol.js';
import { Throttle } from '../engine/throttle.js';

const MILLISECONDS_BETWEEN_TRACES = 100;

export interface RunEnd {
  readonly result: Result;
  readonly trace?: Trace;
}

export interface CountsQuestion {
  readonly asks: readonly Ask[];
  readonly from?: PlaneState;
}

/** Tells the editor how the run stands: at its start, now and again, and in full if it stops short. */
async function traced(tell: (trace: Trace) => void, work: (control: RunControl) => Promise<Result>): Promise<RunEnd> {
  let tracer: Tracer | undefined;
  const reports = new Throttle(MILLISECONDS_BETWEEN_TRACES);
  const report = (): void => reports.request(() => tracer && tell(tracer.trace(1)));
  try {
    const result = await work({
      onStart(start) {
        tracer = new Tracer(start);
        report();
      },
      onRound(...round) {
        tracer?.add(...round);
        report();
      },
    });
    return { result, trace: tracer?.trace() };
  } catch (error) {
    if (tracer) tell(tracer.trace());
    throw error;
  } finally {
    reports.stop();
  }
}

function tracedAndConfirmed(
  { tell, ask, ...task }: Conversation<Trace, PaidRun, boolean>,
  work: (control: EstimateControl) => Promise<Result>,
): Promise<RunEnd> {
  return traced(tell, (control) => work({ ...task, ...control, confirm: ask }));
}

export const runOperations = {
  estimate: (options: EstimateOptions, conversation: Conversation<Trace, PaidRun, boolean>) =>
    tracedAndConfirmed(conversation, (control) => estimate(options, control)),

  resume: (options: ResumeOptions, conversation: Conversation<Trace, PaidRun, boolean>) =>
    tracedAndConfirmed(conversation, (control) => resume(options, control)),

  drive: (options: EstimatorOptions, { tell, ask, ...task }: Conversation<Trace, CountsQuestion, Answer>) =>
    traced(tell, (control) => drive(options, (asks, from) => ask({ asks, from }), { ...task, ...control })),

  backendOfJournal: (path: string) => String(Journal.open(path).header.options.backend),
};
