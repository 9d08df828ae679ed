import * as vscode from 'vscode';
import { CancelledError, InputError, messageOf, type SourceRange } from '../../core/support/errors.js';
import type { TaskControl } from '../../core/support/task.js';

/** Notifications and prompts turn [label](command:…) into a link, and a user's text must not become one. */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', ']\u200B(');
}

export function toRange({ line, column, endLine, endColumn }: SourceRange): vscode.Range {
  return new vscode.Range(line - 1, column - 1, endLine - 1, endColumn - 1);
}

export function showError(error: unknown): void {
  if (error instanceof CancelledError) return;
  const place = error instanceof InputError && error.place && 'file' in error.place ? error.place : undefined;
  const actions = place ? ['Go to Line'] : [];
  void vscode.window.showErrorMessage(withoutLinks(messageOf(error)), ...actions).then((chosen) => {
    if (!chosen || !place) return;
    const open = vscode.workspace.textDocuments.find(({ fileName }) => fileName === place.file);
    void vscode.window.showTextDocument(open?.uri ?? vscode.Uri.file(place.file), { selection: toRange(place) });
  });
}

export async function withProgress<Value>(
  title: string,
  work: (control: TaskControl) => Promise<Value>,
): Promise<Value> {
  const options = { title: withoutLinks(title), location: vscode.ProgressLocation.Notification, cancellable: true };
  return vscode.window.withProgress(options, (progress, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    let shown = 0;
    return work({
      signal: controller.signal,
      onProgress({ activity, fraction }) {
        progress.report({ message: activity, increment: 100 * (fraction - shown) });
        shown = fraction;
      },
    });
  });
}
