import type { PythonExtension } from '@vscode/python-extension';
import * as vscode from 'vscode';
import type { Environment } from '../engine/protocol.js';
import { interpreterPath } from './interpreter-path.js';

export const KEY_SECRET = 'pellian.ibmKey';

async function interpreterOfPythonExtension(resource?: vscode.Uri): Promise<string | undefined> {
  const api = await vscode.extensions.getExtension<PythonExtension>('ms-python.python')?.activate();
  if (!api) return undefined;
  // The active path may be an environment's folder.
  const active = api.environments.getActiveEnvironmentPath(resource);
  return (await api.environments.resolveEnvironment(active))?.executable.uri?.fsPath;
}

/** Lets an operation start Python, if the workspace is trusted. The key goes along only to reach IBM Quantum. */
export async function pythonEnvironment(
  context: vscode.ExtensionContext,
  { resource, ibm }: { resource?: vscode.Uri; ibm?: boolean },
): Promise<Environment | undefined> {
  if (!vscode.workspace.isTrusted) return undefined;
  const { uri } =
    (resource && vscode.workspace.getWorkspaceFolder(resource)) ?? vscode.workspace.workspaceFolders?.at(0) ?? {};
  const folder = uri?.scheme === 'file' ? uri.fsPath : undefined;
  const configured = vscode.workspace.getConfiguration('pellian', resource).get<string | null>('python');
  const python = configured
    ? interpreterPath(configured, folder)
    : await interpreterOfPythonExtension(resource).catch(() => undefined);
  const key = ibm ? await context.secrets.get(KEY_SECRET) : undefined;
  return {
    ...(python && { PELLIAN_PYTHON: python }),
    ...(key && { QISKIT_IBM_TOKEN: key }),
    ...(folder && { PELLIAN_FOLDER: folder }),
  };
}
