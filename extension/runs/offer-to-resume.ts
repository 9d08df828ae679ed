import { setTimeout } from 'node:timers/promises';
import { tellOfRun } from '../common/notifications.js';
import type { Services } from '../common/services.js';
import { canResume } from './runs.js';
import { SILENCE_MILLISECONDS } from './store.js';

/** Offers once to resume each run that the last window left unfinished. */
export async function offerToResume({ runs }: Services): Promise<void> {
  const unfinished = (await runs.list()).filter(({ status }) => status === 'running' || status === 'interrupted');
  if (unfinished.some(({ status }) => status === 'running')) await setTimeout(SILENCE_MILLISECONDS + 500);
  for (const { id } of unfinished) {
    const run = await runs.noteInterruption(id);
    if (run && canResume(run))
      tellOfRun(`The estimate of ${run.title} was interrupted. Its finished rounds are kept.`, 'Resume', id);
  }
}
