import * as vscode from 'vscode';
import { registerCommand } from '../common/notifications.js';
import { answered, withoutIcons } from '../common/prompts.js';
import type { Services } from '../common/services.js';
import { circuitInView } from '../problems/circuit-file.js';
import { KEY_SECRET } from './python.js';
import { currentBackend, selectBackend } from './select-backend.js';

function registerStatusItem(context: vscode.ExtensionContext): void {
  const item = vscode.window.createStatusBarItem('pellian.backend', vscode.StatusBarAlignment.Right);
  Object.assign(item, { name: 'Pellian Backend', command: 'pellian.selectBackend' });
  const refresh = (): void => {
    const backend = currentBackend(circuitInView());
    const paid = backend.startsWith('ibm:');
    item.text = `$(${paid ? 'cloud' : 'circuit-board'}) Pellian: ${withoutIcons(backend)}`;
    item.tooltip = `Select the backend${paid ? '. Runs on this one may cost money.' : ''}`;
    item.backgroundColor = paid ? new vscode.ThemeColor('statusBarItem.warningBackground') : undefined;
  };
  context.subscriptions.push(
    item,
    vscode.window.onDidChangeActiveTextEditor(refresh),
    vscode.workspace.onDidChangeConfiguration(refresh),
  );
  refresh();
  item.show();
}

export function registerBackends(services: Services): void {
  const { context } = services;
  registerStatusItem(context);
  registerCommand(context, 'pellian.selectBackend', () => selectBackend(services, circuitInView()));
  registerCommand(context, 'pellian.setIbmKey', async () => {
    const key = await vscode.window.showInputBox({
      title: 'IBM Quantum API key',
      prompt: "It is kept in the editor's secret storage, and never in settings or records.",
      password: true,
      ignoreFocusOut: true,
      validateInput: (typed) => (/^\S+$/.test(typed.trim()) ? undefined : 'Paste the key, which has no spaces.'),
    });
    await context.secrets.store(KEY_SECRET, answered(key).trim());
    vscode.window.setStatusBarMessage('Stored the IBM Quantum key', 3000);
  });
  registerCommand(context, 'pellian.clearIbmKey', async () => {
    await context.secrets.delete(KEY_SECRET);
    vscode.window.setStatusBarMessage('Forgot the IBM Quantum key', 3000);
  });
}
