import * as vscode from 'vscode';
import { plainText } from '../common/plain-text.js';
import type { Services } from '../common/services.js';
import { circuitInView } from '../problems/circuit-file.js';
import { currentBackend } from './settings.js';

export function registerStatusItem({ context }: Services): void {
  const item = vscode.window.createStatusBarItem('pellian.backend', vscode.StatusBarAlignment.Right);
  Object.assign(item, { name: 'Pellian Backend', command: 'pellian.selectBackend' });
  const refresh = (): void => {
    const backend = currentBackend(circuitInView());
    const paid = backend.startsWith('ibm:');
    item.text = `$(${paid ? 'cloud' : 'circuit-board'}) Pellian: ${plainText(backend)}`;
    item.tooltip = `Select the backend${paid ? '. Runs on this one may cost money.' : ''}`;
    item.backgroundColor = paid ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
  };
  context.subscriptions.push(
    item,
    // Each folder may have its own backend.
    vscode.window.tabGroups.onDidChangeTabs(refresh),
    vscode.window.tabGroups.onDidChangeTabGroups(refresh),
    vscode.workspace.onDidChangeConfiguration(refresh),
  );
  refresh();
  item.show();
}
