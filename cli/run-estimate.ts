import { createInterface } from 'node:readline/promises';
import { describePaidRun, summarize } from '../core/reports/summary.js';
import type { EstimateControl, PaidRun } from '../core/runs/estimate.js';
import type { Result } from '../core/runs/result.js';
import { InputError } from '../core/support/errors.js';
import { printFacts, printJson, withTerminal } from './terminal.js';

function tell(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${text}\n`);
}

async function confirm(run: PaidRun, yes?: boolean): Promise<boolean> {
  if (!yes && !process.stdin.isTTY) throw new InputError(describePaidRun(run), 'Add --yes to go ahead.');
  tell(describePaidRun(run));
  if (yes) return true;
  const prompt = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await prompt.question('Go ahead? [y/N] ').catch(() => '');
  prompt.close();
  return /^y(es)?$/i.test(answer.trim());
}

/** Runs an estimate on the terminal. A paid run is always described first, even with --yes. */
export async function runEstimate(
  work: (control: EstimateControl) => Promise<Result>,
  { json, yes }: { json?: boolean; yes?: boolean },
): Promise<void> {
  let paid = false;
  const result = await withTerminal((control) =>
    work({
      ...control,
      confirm: async (run) => (paid = await confirm(run, yes)),
      onJournal(path) {
        if (paid) tell(`Recording in ${path}. If this is interrupted, continue with "pellian resume".`);
      },
    }),
  );
  if (json) return printJson(result);
  const { quantities, facts } = summarize(result);
  printFacts(
    [...quantities.map(({ label, estimate, interval }) => [label, `${estimate}  in ${interval}`] as const), ...facts],
    result.warnings,
  );
}
