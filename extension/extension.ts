import type * as vscode from 'vscode';
import { registerDiagnostics } from './diagnostics.js';
import { Engine } from './engine.js';
import { registerEstimate } from './estimate.js';

export function activate(context: vscode.ExtensionContext): void {
  const engine = new Engine(context.asAbsolutePath('dist/engine-worker.js'));
  context.subscriptions.push(engine);
  registerDiagnostics(context, engine);
  registerEstimate(context, engine);
}
