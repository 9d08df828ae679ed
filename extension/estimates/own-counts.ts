import * as z from 'zod';
import { STATE_NAMES } from '../../core/reports/summary.js';
import type { Answer, Ask } from '../../core/runs/drive.js';
import { withSeed } from '../../core/runs/options.js';
import { basisAfter, basisOf, PLANE_STATES } from '../../core/sampling/plane.js';
import { formatCount, plural } from '../../core/support/format.js';
import { askNumber } from '../common/ask-number.js';
import { copyText } from '../common/exports.js';
import { pick, type Question } from '../common/prompts.js';
import type { Services } from '../common/services.js';
import type { CountsQuestion } from '../runs/operations.js';
import type { OwnCounts, PlannedRun } from '../runs/record.js';
import { performRun } from '../runs/start.js';
import { askForOptions } from './choices.js';
import { CountLog } from './count-log.js';

async function askHeads({ kind, degree, shots, phases }: Ask, where: string, question: Question): Promise<number> {
  if (phases) await copyText(JSON.stringify(phases), 'the phases');
  const coin = phases
    ? `the ${kind} polynomial of degree ${formatCount(degree)}, whose wx phases are on the clipboard,`
    : `T(${degree})`;
  const prompt = `Toss ${coin} ${plural(shots, 'time')}${where}. How many were heads?`;
  return askNumber({ ...question, prompt }, z.int().min(0).max(shots));
}

async function askCounts({ asks, from }: CountsQuestion, log: CountLog, signal: AbortSignal): Promise<Answer> {
  const heads: number[] = [];
  for (const ask of asks) {
    const asked = `${ask.shots} × ${ask.kind} ${ask.degree}`;
    // Two questions in a row may read the same, and each needs new tosses.
    const question = (number: number): Question => ({ title: `Heads, count ${number}`, signal });
    heads.push(await log.answer(asked, (number) => askHeads(ask, from ? ' on the kept copy' : '', question(number))));
  }
  if (!from || asks.every(({ kind }) => kind !== 'semi-pellian')) return heads;
  const basis = asks.reduce((before, { degree, shots }) => basisAfter(before, (degree % 2) * shots), basisOf(from));
  const items = PLANE_STATES.filter((state) => basisOf(state) === basis).map((state) => ({
    label: STATE_NAMES[state],
    state,
  }));
  const question = { title: 'The state of the kept copy now', signal };
  return { heads, state: await log.answer('the state', async () => (await pick(question, items)).state) };
}

/** Escape stops the run. Its counts are kept, so it can be resumed when the next are at hand. */
export function continueWithOwnCounts(
  services: Services,
  run: PlannedRun,
  { options, entered }: OwnCounts,
): Promise<void> {
  return performRun(services, run, ({ amend, ...control }) => {
    const log = new CountLog(entered, (entries) => amend({ counts: { options, entered: entries } }));
    const onQuestion = (question: CountsQuestion, ended: AbortSignal): Promise<Answer> =>
      askCounts(question, log, ended);
    return services.engine.call('drive', options, { ...control, onQuestion });
  });
}

/** What `pellian drive` does through a pipe, through questions. */
export async function estimateWithOwnCounts(services: Services): Promise<void> {
  const sheet = { title: 'Estimate with my own counts', subject: 'own counts' } as const;
  const counts = { options: withSeed(await askForOptions(services.context.workspaceState, sheet)), entered: [] };
  const planned = await services.runs.plan({ title: 'My own counts', backend: 'drive', journal: undefined, counts });
  await continueWithOwnCounts(services, planned, counts);
}
