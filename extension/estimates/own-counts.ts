import * as vscode from 'vscode';
import * as z from 'zod';
import { STATE_NAMES } from '../../core/reports/summary.js';
import type { Answer, Ask } from '../../core/runs/drive.js';
import { basisAfter, basisOf, PLANE_STATES } from '../../core/sampling/plane.js';
import { CancelledError } from '../../core/support/errors.js';
import { formatCount, plural } from '../../core/support/format.js';
import { copyText } from '../common/exports.js';
import { askNumber } from '../common/ask-number.js';
import { answered } from '../common/prompts.js';
import type { CountsQuestion } from '../runs/operations.js';
import { performRun, planRun } from '../runs/start.js';
import { askForOptions } from './choices.js';
import type { Services } from '../common/services.js';

async function askHeads({ kind, degree, shots, phases }: Ask, where: string): Promise<number> {
  if (phases) await copyText(JSON.stringify(phases), 'the phases');
  const coin = phases
    ? `the ${kind} polynomial of degree ${formatCount(degree)}, whose wx phases are on the clipboard,`
    : `T(${degree})`;
  return askNumber(
    'Heads',
    z
      .int()
      .min(0)
      .max(shots)
      .describe(`Toss ${coin} ${plural(shots, 'time')}${where}. How many were heads?`),
  );
}

async function askCounts({ asks, from }: CountsQuestion): Promise<Answer> {
  const heads: number[] = [];
  for (const ask of asks) heads.push(await askHeads(ask, from ? ' on the kept copy' : ''));
  if (!from || asks.every(({ kind }) => kind !== 'semi-pellian')) return heads;
  const basis = asks.reduce((before, { degree, shots }) => basisAfter(before, (degree % 2) * shots), basisOf(from));
  const items = PLANE_STATES.filter((state) => basisOf(state) === basis).map((state) => ({
    label: STATE_NAMES[state],
    state,
  }));
  const options = { title: 'The state of the kept copy now', ignoreFocusOut: true };
  return { heads, state: answered(await vscode.window.showQuickPick(items, options)).state };
}

/** No journal holds these counts, so one press of Escape must not lose them. */
async function askUntilAbandoned(question: CountsQuestion): Promise<Answer> {
  for (;;) {
    try {
      return await askCounts(question);
    } catch (error) {
      const options = { modal: true, detail: 'The counts that you have entered are not kept.' };
      if (
        !(error instanceof CancelledError) ||
        (await vscode.window.showWarningMessage('Abandon this estimate?', options, 'Abandon'))
      )
        throw error;
    }
  }
}

/** What `pellian drive` does through a pipe, through questions. */
export async function estimateWithOwnCounts(services: Services): Promise<void> {
  const sheet = { title: 'Estimate with my own counts', subject: 'own counts' } as const;
  const options = await askForOptions(services.context.workspaceState, sheet);
  const planned = await planRun(services, { title: 'My own counts', backend: 'drive' });
  await performRun(services, { ...planned, journal: undefined }, (control) =>
    services.engine.call('drive', options, { ...control, onQuestion: askUntilAbandoned }),
  );
}
