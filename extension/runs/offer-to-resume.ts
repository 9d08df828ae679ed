import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { withoutLinks } from '../common/notifications.js';
import type { Services } from '../common/services.js';
import { canResume } from './runs.js';
import { SILENCE_MILLISECONDS } from './store.js';

/** Offers once to resume each run that the last window left unfinished. */
export async function offerToResume({ runs }: Services): Promise<void> {
  const unfinished = (await runs.list()).filter(({ status }) => status === 'running' || status === 'interrupted');
  if (unfinished.some(({ status }) => status === 'running')) await setTimeout(SILENCE_MILLISECONDS + 500);
  for (const { id } of unfinished) {
    const run = await runs.store.read(id);
    if (run?.status !== 'interrupted' || runs.isLive(id) || run.message !== undefined) continue;
    await runs.store.save({ ...run, message: 'The window was closed or reloaded during this run.' });
    runs.announce(id);
    if (!canResume(run)) continue;
    const text = withoutLinks(`The estimate of ${run.title} was interrupted. Its finished rounds are kept.`);
    void vscode.window
      .showInformationMessage(text, 'Resume')
      .then((chosen) => chosen && vscode.commands.executeCommand('pellian.resumeRun', { id }));
  }
}
