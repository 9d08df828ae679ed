import * as vscode from 'vscode';
import type * as z from 'zod';
import { numberOrText, parseOptions } from '../core/runs/validation.js';
import { CancelledError, InputError } from '../core/support/errors.js';
import { withoutLinks } from './notifications.js';

/** Escape at any question cancels the whole command. */
function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw new CancelledError();
  return answer;
}

export async function askNumber(title: string, schema: z.ZodType<number>, suggested?: number): Promise<number> {
  const parse = (text: string): number => parseOptions({ value: schema }, { value: numberOrText(text) }).value;
  const text = await vscode.window.showInputBox({
    title,
    prompt: schema.description,
    value: suggested?.toString(),
    ignoreFocusOut: true,
    validateInput(typed) {
      try {
        parse(typed);
        return undefined;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return withoutLinks(`${error.reason} ${error.remedy}`);
      }
    },
  });
  return parse(answered(text));
}

export async function askObjective(qubitNames: readonly string[]): Promise<{ objective: number[]; good?: string }> {
  const picked = await vscode.window.showQuickPick(
    qubitNames.map((label, qubit) => ({ label, qubit })),
    {
      title: 'Objective qubits',
      placeHolder: 'Which qubits mark a good outcome?',
      canPickMany: true,
      ignoreFocusOut: true,
    },
  );
  const objective = answered(picked)
    .map(({ qubit }) => qubit)
    .sort((first, second) => first - second);
  if (objective.length === 0) throw new InputError('No objective qubit was chosen.', 'Tick at least one.');
  const pattern = new RegExp(`^[01]{${objective.length}}$`);
  const good = await vscode.window.showInputBox({
    title: 'Good outcomes',
    prompt: `The values of ${objective.map((qubit) => qubitNames[qubit]).join(', ')}, in that order. Separate several with commas.`,
    value: '1'.repeat(objective.length),
    ignoreFocusOut: true,
    validateInput: (typed) =>
      typed.split(',').every((item) => pattern.test(item.trim())) ? undefined : 'Write one 0 or 1 for each qubit.',
  });
  return { objective, good: answered(good) };
}
