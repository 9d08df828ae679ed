import * as vscode from 'vscode';
import { answered } from '../common/prompts.js';
import type { Commands } from '../common/services.js';
import { circuitInView } from '../problems/circuit-file.js';
import { KEY_SECRET } from './python.js';
import { selectBackend } from './select-backend.js';

export const backendCommands: Commands = {
  'pellian.selectBackend': (services) => selectBackend(services, circuitInView()),
  'pellian.setIbmKey': async ({ context }) => {
    const key = await vscode.window.showInputBox({
      title: 'IBM Quantum API key',
      prompt: "It is kept in the editor's secret storage, and never in settings or records.",
      password: true,
      ignoreFocusOut: true,
      validateInput: (typed) => (/^\S+$/.test(typed.trim()) ? undefined : 'Paste the key, which has no spaces.'),
    });
    await context.secrets.store(KEY_SECRET, answered(key).trim());
    vscode.window.setStatusBarMessage('Stored the IBM Quantum key', 3000);
  },
  'pellian.clearIbmKey': async ({ context }) => {
    await context.secrets.delete(KEY_SECRET);
    vscode.window.setStatusBarMessage('Forgot the IBM Quantum key', 3000);
  },
};
