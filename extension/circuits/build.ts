import * as vscode from 'vscode';
import type { ProgramOptions } from '../../core/runs/circuit.js';
import type { TaskControl } from '../../core/support/task.js';
import type { Summary } from '../../webview/circuit/messages.js';
import { pythonEnvironment } from '../backends/python.js';
import { connectionSettings } from '../backends/settings.js';
import type { Services } from '../common/services.js';
import { isModel } from '../problems/circuit-file.js';
import type { Packed } from './operations.js';

export interface BuiltCircuit {
  /** The file of A. */
  readonly uri: vscode.Uri;
  readonly options: ProgramOptions;
  readonly packed: Packed;
  readonly summary: Summary;
}

export function needsPython(uri: vscode.Uri, { device }: ProgramOptions): boolean {
  return isModel(uri) || device !== undefined;
}

export async function buildCircuit(
  { context, engine }: Services,
  uri: vscode.Uri,
  chosen: ProgramOptions,
  control: TaskControl,
): Promise<BuiltCircuit> {
  const ibm = /^ibm[:_]/.test(chosen.device ?? '');
  const options = { ...chosen, ...(ibm && connectionSettings(uri)) };
  const environment = needsPython(uri, chosen) ? await pythonEnvironment(context, { resource: uri, ibm }) : undefined;
  const folder = vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath;
  return { uri, options, ...(await engine.call('buildCircuit', { options, folder }, { ...control, environment })) };
}
