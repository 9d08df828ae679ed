import { readFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import type { Services } from '../common/services.js';

/** Read-only, so that trying things out cannot change the installed copy. */
export const EXAMPLE = vscode.Uri.from({ scheme: 'pellian-example', path: '/european-call.qasm' });

export function registerExample({ context }: Services): void {
  context.subscriptions.push(
    vscode.workspace.registerTextDocumentContentProvider(EXAMPLE.scheme, {
      provideTextDocumentContent: () => readFile(context.asAbsolutePath(`examples${EXAMPLE.path}`), 'utf8'),
    }),
  );
}
