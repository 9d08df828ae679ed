import * as vscode from 'vscode';
import { InputError } from '../../core/support/errors.js';
import { withoutLinks } from '../common/notifications.js';
import { answered } from '../common/prompts.js';

export interface Objective {
  readonly qubits: readonly number[];
  readonly good: string;
  readonly description: string;
  /** The qubits that the file had when this was chosen. */
  readonly madeFor: string;
}

const TITLE = 'Objective qubits';

/** Gives undefined if the user keeps the file's `own` objective. */
export async function askObjective(
  qubitNames: readonly string[],
  madeFor: string,
  { own, kept }: { own?: readonly number[]; kept?: Objective },
): Promise<Objective | undefined> {
  const namesOf = (qubits: readonly number[]): string => qubits.map((qubit) => qubitNames[qubit]).join(', ');
  if (own) {
    const items = [{ label: "The file's own", description: namesOf(own) }, { label: 'Choose others…' }];
    const chosen = await vscode.window.showQuickPick(items, { title: TITLE, ignoreFocusOut: true });
    if (answered(chosen) === items[0]) return undefined;
  }
  const picked = await vscode.window.showQuickPick(
    qubitNames.map((label, qubit) => ({ label, qubit, picked: kept?.qubits.includes(qubit) })),
    { title: TITLE, placeHolder: 'Which qubits mark a good outcome?', canPickMany: true, ignoreFocusOut: true },
  );
  const qubits = answered(picked)
    .map(({ qubit }) => qubit)
    .sort((first, second) => first - second);
  if (qubits.length === 0) throw new InputError('No objective qubit was chosen.', 'Tick at least one.');
  const pattern = new RegExp(`^[01]{${qubits.length}}$`);
  const good = answered(
    await vscode.window.showInputBox({
      title: 'Good outcomes',
      prompt: withoutLinks(`The values of ${namesOf(qubits)}, in that order. Separate several with commas.`),
      value: String(kept?.qubits) === String(qubits) ? kept?.good : '1'.repeat(qubits.length),
      ignoreFocusOut: true,
      validateInput: (typed) =>
        typed.split(',').every((item) => pattern.test(item.trim())) ? undefined : 'Write one 0 or 1 for each qubit.',
    }),
  );
  return { qubits, good, madeFor, description: `good when ${namesOf(qubits)} = ${good}` };
}
