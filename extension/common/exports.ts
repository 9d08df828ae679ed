import * as vscode from 'vscode';
import { askWhereToSave } from './file-dialogs.js';
import { showStatus } from './notifications.js';

export async function copyText(text: string, what: string): Promise<void> {
  await vscode.env.clipboard.writeText(text);
  showStatus(`Copied ${what}`);
}

/** `content` is asked for once the user has said where it goes. */
export async function exportFile(name: string, content: () => Thenable<Uint8Array>): Promise<void> {
  const uri = await askWhereToSave(name, 'Export');
  await vscode.workspace.fs.writeFile(uri, await content());
}

export function exportText(text: string, name: string): Promise<void> {
  return exportFile(name, () => Promise.resolve(Buffer.from(text.endsWith('\n') ? text : `${text}\n`)));
}
