import { basename } from 'node:path';
import * as vscode from 'vscode';
import * as z from 'zod';
import { estimatorOptions, type CircuitOptions, type EstimatorOptions } from '../core/runs/options.js';
import { InputError } from '../core/support/errors.js';
import { isQasm } from './diagnostics.js';
import type { Engine } from './engine.js';
import { registerCommand, withProgress } from './notifications.js';
import { askNumber, askObjective } from './prompts.js';
import { ResultPanel } from './result-panel.js';

async function chooseDocument(uri?: vscode.Uri): Promise<vscode.TextDocument> {
  if (uri) return vscode.workspace.openTextDocument(uri);
  // While a panel has the focus there is no active editor, but the circuit is still in view.
  const editors = [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors];
  const document = editors.find((editor) => editor && isQasm(editor.document))?.document;
  if (!document) throw new InputError('No circuit is open.', 'Open a .qasm file, and run the command again.');
  return document;
}

async function askForProblem(document: vscode.TextDocument, engine: Engine): Promise<CircuitOptions> {
  const text = { file: document.fileName, source: document.getText() };
  const param: Record<string, number> = {};
  let check = await engine.call('check', text);
  // A value can bring to light inputs that are declared further down.
  for (let name; (name = check.inputs.find((input) => !Object.hasOwn(param, input)));) {
    param[name] = await askNumber(`Input ${name}`, z.number().describe('A number for this input of the circuit.'));
    check = await engine.call('check', { ...text, param });
  }
  const error = check.errors.at(0);
  if (error) throw new InputError(error.reason, error.remedy, error.place);
  return { ...text, param, ...(check.objective ? {} : await askObjective(check.qubitNames)) };
}

/** Only what the user has set: the engine supplies the defaults. */
function configuredOptions(document: vscode.TextDocument): EstimatorOptions {
  const configuration = vscode.workspace.getConfiguration('pellian', document);
  const entries = Object.keys(estimatorOptions).map((name) => {
    const set = configuration.inspect(name);
    return [name, set?.workspaceFolderValue ?? set?.workspaceValue ?? set?.globalValue ?? undefined];
  });
  return Object.fromEntries(entries) as EstimatorOptions;
}

export function registerEstimate(context: vscode.ExtensionContext, engine: Engine): void {
  const panel = new ResultPanel(context);
  context.subscriptions.push(panel);
  registerCommand(context, 'pellian.estimateAmplitude', async (uri?: vscode.Uri) => {
    const document = await chooseDocument(uri);
    const problem = await askForProblem(document, engine);
    const options = configuredOptions(document);
    const epsilon = await askNumber(
      'Accuracy ε',
      estimatorOptions.epsilon,
      options.epsilon ?? estimatorOptions.epsilon.parse(undefined),
    );
    const title = `Pellian: ${basename(document.fileName)}`;
    panel.show(
      await withProgress(title, (control) =>
        engine.call('estimate', { configured: options, given: { ...problem, epsilon } }, control),
      ),
    );
  });
}
