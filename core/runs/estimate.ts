import { resolve } from 'node:path';
import * as z from 'zod';
import { withBridge } from '../backends/qiskit/bridge.js';
import type { KeptCopy } from '../backends/statevector.js';
import type { Backend, DeviceEstimate } from '../sampling/backend.js';
import {
  BackendError,
  CancelledError,
  describeDiagnostic,
  InputError,
  linePlace,
  messageOf,
} from '../support/errors.js';
import { driveRun, expectReach, type RunControl, type RunStart } from './driver.js';
import { DYNAMIC_REPAIR_SHOTS } from './dynamic-repair.js';
import { Journal, UNEDITED_REMEDY } from './journal.js';
import { fingerprintOf, loadProblem, type LoadedProblem } from './load-problem.js';
import { settle, withImpliedMethod } from './method-options.js';
import { openBackend } from './open-backend.js';
import { connectionOptions, estimateOptions, pythonOption, simulatorOption } from './options.js';
import type { EstimateOptions, Input, Parsed, Settings } from './options.js';
import type { Result } from './result.js';
import { problemOf } from './simulators.js';
import { parseOptions } from './validation.js';

type RunSettings = Parsed<typeof estimateOptions> & Settings;

/** What a paid run will roughly take. `depth` and `fidelity` are those of its deepest circuit. */
export interface PaidRun extends Partial<DeviceEstimate> {
  readonly backend: string;
  readonly rounds: number;
  readonly shots: number;
  readonly maxDegree: number;
}

export interface EstimateControl extends RunControl {
  /** Asked before a run on a remote machine, unless `yes` is set. */
  readonly confirm?: (run: PaidRun) => boolean | Promise<boolean>;
  /** Told where the run is being recorded. */
  readonly onJournal?: (path: string) => void;
}

async function agreeToPay(settings: RunSettings, backend: Backend, { confirm }: EstimateControl): Promise<void> {
  const forecast = expectReach(settings, backend);
  if (!backend.remote || settings.yes) return;
  if (!confirm)
    throw new InputError(`A run on ${backend.name} may cost money.`, 'Set yes, or give a confirm function.', {
      option: 'yes',
    });
  const repairJobs = Number(settings.repair !== undefined && backend.freshCopiesOnly === true);
  const [rounds, shots] = [forecast.rounds + repairJobs, forecast.shots + repairJobs * DYNAMIC_REPAIR_SHOTS];
  const { maxDegree } = forecast;
  if (!(await confirm({ backend: backend.name, rounds, shots, maxDegree, ...backend.describeCircuit?.(forecast) })))
    throw new CancelledError();
}

/** An interpreter and an endpoint stay out: opening someone's journal must not choose what runs, or where a key goes. */
function recordedOptions({ python, endpoint, yes, journal, file, ...options }: RunSettings): Record<string, unknown> {
  return { ...options, file: file === undefined || options.source !== undefined ? file : resolve(file) };
}

/** The extremes of a post-processing need not lie at the interval's ends. */
const PROCESSED_STEPS = 32;

/** A fault in the user's post-processing must not cost them the estimate. */
async function describeSubject(found: Result, loaded: LoadedProblem, file = loaded.summary.file): Promise<Result> {
  const result = { ...found, problem: { ...loaded.summary, file }, warnings: [...loaded.warnings, ...found.warnings] };
  if (!loaded.postProcess) return result;
  try {
    const [low, high] = found.probability.interval;
    const inside = Array.from({ length: PROCESSED_STEPS }, (_, step) => low + ((high - low) * step) / PROCESSED_STEPS);
    const values = await loaded.postProcess([found.probability.estimate, ...inside, high]);
    return { ...result, processed: { estimate: values[0], interval: [Math.min(...values), Math.max(...values)] } };
  } catch (error) {
    if (error instanceof CancelledError) throw error;
    return { ...result, warnings: [...result.warnings, messageOf(error)] };
  }
}

async function recorded(run: () => Promise<Result>, journal: Journal): Promise<Result> {
  try {
    const result = await run();
    return { ...result, warnings: [...result.warnings, ...journal.finish(result)] };
  } catch (error) {
    // Double quotes mean the same to every shell.
    if (error instanceof BackendError)
      error.message += ` No round is lost. Continue with: pellian resume "${journal.path}"`;
    throw error;
  }
}

function estimateOnce(
  settings: RunSettings,
  control: EstimateControl,
  { copy, resumed }: { copy?: KeptCopy; resumed?: Journal } = {},
): Promise<Result> {
  const clash = (['file', 'source', 'objective', 'good', 'param'] as const).find(
    (name) => settings[name] !== undefined,
  );
  if (settings.amplitude !== undefined && clash) {
    throw new InputError(`It stands in for a circuit, so it cannot go with ${clash}.`, 'Drop one of them.', {
      option: 'amplitude',
    });
  }
  return withBridge(settings.python, async (bridge) => {
    const loaded = settings.amplitude === undefined ? await loadProblem(settings, bridge, control) : undefined;
    const subject = loaded?.problem ?? settings.amplitude ?? NaN;
    if (resumed && resumed.header.fingerprint !== fingerprintOf(problemOf(subject))) {
      throw new InputError(
        `${settings.file ?? 'The problem'} has changed since ${resumed.path} was begun.`,
        'Restore the circuit, or start a new estimate.',
      );
    }
    const backend = await openBackend(subject, settings, bridge, control, copy);
    await agreeToPay(settings, backend, control);
    const path =
      settings.journal ?? (backend.remote ? `pellian-${new Date().toISOString().replace(/\W/g, '')}.jsonl` : undefined);
    const journal =
      resumed ??
      (path === undefined
        ? undefined
        : Journal.create(path, {
            fingerprint: fingerprintOf(problemOf(subject)),
            fileAsGiven: settings.file,
            options: recordedOptions(settings),
          }));
    const run = async (): Promise<Result> => {
      const onStart = (start: RunStart): void =>
        control.onStart?.({ ...start, warnings: [...(loaded?.warnings ?? []), ...start.warnings] });
      const found = await driveRun(settings, backend, { ...control, onStart }, journal);
      return loaded ? describeSubject(found, loaded, resumed?.header.fileAsGiven) : found;
    };
    if (!journal) return run();
    control.onJournal?.(journal.path);
    return resumed ? recorded(run, resumed) : journal.whileHeld(() => recorded(run, journal));
  });
}

/** Estimates a = |Π A|0⟩| to within `epsilon`, except with probability `delta`. */
export async function estimate(options: EstimateOptions, control: EstimateControl = {}): Promise<Result> {
  const parsed = parseOptions(estimateOptions, withImpliedMethod(options));
  return estimateOnce(settle(parsed, options, [parsed.method]), control);
}

export const resumeOptions = {
  journal: z.string().describe('The journal of the run.'),
  file: z.string().optional().describe('The circuit, if it has moved.'),
  python: pythonOption,
  endpoint: connectionOptions.endpoint,
  yes: estimateOptions.yes,
};

export type ResumeOptions = Input<typeof resumeOptions>;

function settingsOf({ header, path }: Journal): RunSettings {
  const refuse = (fault: string): InputError =>
    new InputError(`The options of this journal cannot be used. ${fault}`, UNEDITED_REMEDY, linePlace(path, 1));
  let parsed: Parsed<typeof estimateOptions>;
  try {
    parsed = parseOptions(estimateOptions, header.options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw refuse(describeDiagnostic({ reason: error.reason, remedy: '', place: error.place }).trim());
  }
  if (parsed.seed === undefined) throw refuse('They have no seed.');
  return { ...parsed, seed: parsed.seed };
}

/** Continues a run from its journal. Recorded rounds are replayed, and a job that was submitted is picked up. */
export async function resume(options: ResumeOptions, control: EstimateControl = {}): Promise<Result> {
  const { journal, file, python, endpoint, yes } = parseOptions(resumeOptions, options);
  const resumed = Journal.open(journal);
  const settings = settingsOf(resumed);
  return resumed.whileHeld(() =>
    estimateOnce(
      { ...settings, file: file ?? settings.file, python, endpoint, yes: yes || resumed.finished },
      control,
      { resumed },
    ),
  );
}

const { objective, good, amplitude, shifted, journal, ...sharedOptions } = estimateOptions;

const observablesOptions = {
  ...sharedOptions,
  backend: simulatorOption,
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
      await estimateOnce({ ...settings, ...observable, seed: (settings.seed + nth) % 2 ** 53 }, control, { copy }),
    );
  }
  return { results, copies: 1 + results.slice(0, -1).filter(({ repair }) => !repair?.restored).length };
}
