import * as vscode from 'vscode';
import { InputError } from '../../core/support/errors.js';
import { formatEstimate } from '../../core/support/format.js';
import { answered, withoutIcons } from '../common/prompts.js';
import type { Runs } from './runs.js';
import type { RunRecord } from './record.js';

export function describeRun({ status, result, backend }: RunRecord): string {
  if (!result) return `${status} · ${backend}`;
  const [estimate] = formatEstimate(result.amplitude.estimate, result.amplitude.interval);
  return `a = ${estimate}${result.warnings.length > 0 ? ', with warnings' : ''} · ${result.method} · ${backend}`;
}

/** The run that a menu or a page has named. From the palette there is none, and the user picks among those that `suit`. */
export async function chooseRun(
  runs: Runs,
  given: unknown,
  verb: string,
  suits: (run: RunRecord) => boolean = () => true,
): Promise<RunRecord> {
  const { id } = Object(given) as { id?: unknown };
  const suitable = (await runs.list()).filter((run) => suits(run) && (id === undefined || run.id === id));
  if (suitable.length === 0)
    throw new InputError(
      `There is no ${id === undefined ? '' : 'such '}run to ${verb.toLowerCase()}.`,
      'The Runs view lists them all.',
    );
  if (id !== undefined) return suitable[0];
  const items = suitable.map((run) => ({
    label: withoutIcons(run.title),
    description: withoutIcons(describeRun(run)),
    detail: new Date(run.startedAt).toLocaleString(),
    run,
  }));
  return answered(await vscode.window.showQuickPick(items, { title: `${verb} a run`, matchOnDescription: true })).run;
}
