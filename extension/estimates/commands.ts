import { basename } from 'node:path';
import * as vscode from 'vscode';
import { inspectionFacts } from '../../core/reports/summary.js';
import { amplitudeOption } from '../../core/runs/options.js';
import { pythonEnvironment } from '../backends/python.js';
import { selectBackend } from '../backends/select-backend.js';
import { currentBackend } from '../backends/settings.js';
import { copyText } from '../common/exports.js';
import { withProgress } from '../common/notifications.js';
import type { SheetRow } from '../common/option-sheet.js';
import { askNumber } from '../common/ask-number.js';
import { answered, withoutIcons } from '../common/prompts.js';
import { circuitInView, pickCircuit } from '../problems/circuit-file.js';
import { askForProblem } from '../problems/problem.js';
import { startEstimate } from '../runs/start.js';
import { askForOptions } from './choices.js';
import { EXAMPLE } from './example.js';
import { estimateWithOwnCounts } from './own-counts.js';
import type { Commands, Services } from '../common/services.js';

async function circuitOf(given: unknown): Promise<vscode.Uri> {
  return given instanceof vscode.Uri ? given : (circuitInView() ?? pickCircuit());
}

function backendRow(services: Services, resource?: vscode.Uri): SheetRow {
  const description = withoutIcons(currentBackend(resource));
  return { label: 'Backend', description, change: () => selectBackend(services, resource) };
}

async function estimateCircuit(services: Services, given: unknown, repair: boolean): Promise<void> {
  const uri = await circuitOf(given);
  const name = basename(uri.fsPath);
  let problem = await askForProblem(services, uri);
  const change = async (): Promise<unknown> => (problem = await askForProblem(services, uri, { again: true }));
  const options = await askForOptions(services.context.workspaceState, {
    title: `Estimate ${name}`,
    subject: uri,
    repair,
    rows: () => [
      { label: 'Circuit', description: withoutIcons(problem.description), change },
      backendRow(services, uri),
    ],
  });
  // The list stays open while the user edits, so the text may have changed under it.
  if (problem.options.source !== undefined) problem = await askForProblem(services, uri);
  await startEstimate(services, name, { ...options, ...problem.options, backend: currentBackend(uri) }, uri);
}

async function estimateKnownAmplitude(services: Services): Promise<void> {
  const amplitude = await askNumber(
    'Amplitude',
    amplitudeOption.describe('It stands in for a circuit, to try a method.'),
    0.5,
  );
  const title = `a = ${amplitude}`;
  const sheet = { title: `Estimate ${title}`, subject: 'known amplitude', rows: () => [backendRow(services)] } as const;
  const options = await askForOptions(services.context.workspaceState, sheet);
  await startEstimate(services, title, { ...options, amplitude, backend: currentBackend() });
}

async function estimateExample(services: Services): Promise<void> {
  const { document } = await vscode.window.showTextDocument(EXAMPLE, { viewColumn: vscode.ViewColumn.One });
  const file = basename(EXAMPLE.path);
  await startEstimate(services, file, { file, source: document.getText(), epsilon: 0.001, seed: 1, backend: 'exact' });
}

async function inspectCircuit(services: Services, given: unknown): Promise<void> {
  const uri = await circuitOf(given);
  const { options } = await askForProblem(services, uri);
  const environment = await pythonEnvironment(services.context, { resource: uri });
  const name = basename(uri.fsPath);
  const inspection = await withProgress(`Pellian: ${name}`, (control) =>
    services.engine.call('inspect', options, { ...control, environment }),
  );
  const facts = [...inspectionFacts(inspection), ...inspection.warnings.map((warning) => ['Warning', warning])];
  const items = [...facts, ['JSON', JSON.stringify(inspection)]].map(([label, text]) => ({
    label,
    description: label === 'JSON' ? 'all of this' : withoutIcons(text),
    text,
  }));
  const shown = { title: `Exact amplitude of ${name}`, placeHolder: 'Pick a line to copy it', ignoreFocusOut: true };
  const { label, text } = answered(await vscode.window.showQuickPick(items, shown));
  await copyText(text, label);
}

export const estimateCommands: Commands = {
  'pellian.estimateAmplitude': (services, given) => estimateCircuit(services, given, false),
  'pellian.estimateAndRepair': (services, given) => estimateCircuit(services, given, true),
  'pellian.estimateKnownAmplitude': estimateKnownAmplitude,
  'pellian.estimateExample': estimateExample,
  'pellian.drive': estimateWithOwnCounts,
  'pellian.inspectCircuit': inspectCircuit,
};
