import * as vscode from 'vscode';
import { registerBackends } from './backends/register.js';
import { registerCircuits } from './circuits/register.js';
import { registerCommand } from './common/notifications.js';
import { registerDesigner } from './designer/register.js';
import { Engine } from './engine/engine.js';
import { registerEstimates } from './estimates/register.js';
import { registerRuns } from './runs/register.js';
import { Runs } from './runs/runs.js';
import { registerSources } from './sources/register.js';
import { registerStudy } from './study/register.js';

export function activate(context: vscode.ExtensionContext): void {
  const runs = new Runs(context);
  const engine = new Engine(context.asAbsolutePath('dist/engine-worker.js'));
  context.subscriptions.push(runs, engine);
  const services = { context, engine, runs };
  registerBackends(services);
  registerCircuits(services);
  registerDesigner(services);
  registerEstimates(services);
  registerRuns(services);
  registerSources(services);
  registerStudy(services);
  registerCommand(context, 'pellian.getStarted', async () =>
    vscode.commands.executeCommand('workbench.action.openWalkthrough', `${context.extension.id}#start`),
  );
}
