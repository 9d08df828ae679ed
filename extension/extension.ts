import type * as vscode from 'vscode';
import { registerCircuits } from './circuits/register.js';
import { Engine } from './engine/engine.js';
import { registerSources } from './sources/register.js';

export function activate(context: vscode.ExtensionContext): void {
  const engine = new Engine(context.asAbsolutePath('dist/engine-worker.js'));
  context.subscriptions.push(engine);
  const services = { context, engine };
  registerSources(services);
  registerCircuits(services);
}
