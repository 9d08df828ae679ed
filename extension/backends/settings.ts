import * as vscode from 'vscode';
import type { Connection } from '../../core/backends/qiskit/backend.js';

export function currentBackend(resource?: vscode.Uri): string {
  return vscode.workspace.getConfiguration('pellian', resource).get<string>('backend') || 'exact';
}

/** How to reach IBM Quantum. In an untrusted workspace, the editor leaves out the workspace's own values. */
export function connectionSettings(resource?: vscode.Uri): Partial<Omit<Connection, 'backend'>> {
  const configuration = vscode.workspace.getConfiguration('pellian', resource);
  const entries = ['endpoint', 'instance', 'account', 'jobsPerMinute'].map((name) => [
    name,
    configuration.get<string | number | null>(name) || undefined,
  ]);
  return Object.fromEntries(entries) as Partial<Connection>;
}
