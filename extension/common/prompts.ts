import * as vscode from 'vscode';
import { CancelledError, InputError } from '../../core/support/errors.js';
import { withoutLinks } from './notifications.js';

/** Escape at any question cancels the whole command. */
export function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) throw new CancelledError();
  return answer;
}

/** Lists and lenses turn $(name) into an icon, and a user's text must not become one. */
export function withoutIcons(text: string): string {
  return text.replaceAll('$(', '$\u200B(');
}

/** Asks until `read` accepts the text. It refuses by throwing an `InputError`. */
export async function askText<Value>(
  { title, prompt, value }: { title: string; prompt?: string; value?: string },
  read: (text: string) => Value,
): Promise<Value> {
  const text = await vscode.window.showInputBox({
    title,
    prompt: prompt && withoutLinks(prompt),
    value,
    ignoreFocusOut: true,
    validateInput(typed) {
      try {
        read(typed);
        return undefined;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return withoutLinks(`${error.reason} ${error.remedy}`);
      }
    },
  });
  return read(answered(text));
}
