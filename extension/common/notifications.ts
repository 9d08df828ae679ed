import { existsSync } from 'node:fs';
import * as vscode from 'vscode';
import { describeError } from '../../core/reports/editor-wording.js';
import { CancelledError, InputError } from '../../core/support/errors.js';
import type { TaskControl } from '../../core/support/task.js';
import { toRange } from './documents.js';
import { plainText } from './plain-text.js';

const STATUS_MILLISECONDS = 4000;

/** A place may also be in a typed formula, or in OpenQASM that Python wrote, and those cannot be opened. */
function locationOf(error: unknown): vscode.Location | undefined {
  if (!(error instanceof InputError && error.place && 'file' in error.place)) return undefined;
  const { file } = error.place;
  const open = vscode.workspace.textDocuments.find(({ fileName }) => fileName === file);
  const uri = open?.uri ?? (existsSync(file) ? vscode.Uri.file(file) : undefined);
  return uri && new vscode.Location(uri, toRange(error.place));
}

export function showError(error: unknown): void {
  if (error instanceof CancelledError) return;
  const location = locationOf(error);
  void vscode.window
    .showErrorMessage(plainText(describeError(error)), ...(location ? ['Go to Line'] : []))
    .then((chosen) => {
      if (chosen && location) void vscode.window.showTextDocument(location.uri, { selection: location.range });
    });
}

/** With one button, which runs the command on the run. */
export function tellOfRun(text: string, button: 'Open' | 'Resume', id: string): void {
  void vscode.window
    .showInformationMessage(plainText(text), button)
    .then((chosen) => chosen && vscode.commands.executeCommand(`pellian.${button.toLowerCase()}Run`, { id }));
}

export function showStatus(text: string): void {
  vscode.window.setStatusBarMessage(plainText(text), STATUS_MILLISECONDS);
}

export async function withProgress<Value>(
  title: string,
  work: (control: TaskControl) => Promise<Value>,
): Promise<Value> {
  const options = { title: plainText(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    let shown = 0;
    return work({
      signal: controller.signal,
      onProgress({ activity, fraction }) {
        progress.report({ message: plainText(activity), increment: 100 * (fraction - shown) });
        shown = fraction;
      },
    });
  });
}
