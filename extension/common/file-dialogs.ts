import { homedir } from 'node:os';
import * as vscode from 'vscode';
import { pathOnDisk } from './documents.js';
import { plainText } from './plain-text.js';
import { answered, pick, type Question } from './prompts.js';

const MOST_LISTED = 500;
const NOT_LISTED = '**/{node_modules,site-packages,.venv,venv,.git}/**';

export async function askForFile(title: string, filters?: Record<string, string[]>): Promise<vscode.Uri> {
  return answered(await vscode.window.showOpenDialog({ title, filters }))[0];
}

export async function askForCoefficients(): Promise<string> {
  return pathOnDisk(await askForFile('A file of Chebyshev coefficients'));
}

/** The editor's own dialog, which asks before it replaces a file. */
export async function askWhereToSave(name: string, title: string): Promise<vscode.Uri> {
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri ?? vscode.Uri.file(homedir());
  const extension = name.slice(name.lastIndexOf('.') + 1);
  const filters = { [extension.toUpperCase()]: [extension] };
  return answered(
    await vscode.window.showSaveDialog({ title, defaultUri: vscode.Uri.joinPath(folder, name), filters }),
  );
}

interface FileList extends Question {
  readonly globs: readonly string[];
  /** Heads the list. */
  readonly first?: vscode.Uri;
  /** The last line, and all there is if the workspace has no such file. */
  readonly another: () => Promise<vscode.Uri>;
}

export async function pickWorkspaceFile({ globs, first, another, ...question }: FileList): Promise<vscode.Uri> {
  const lists = await Promise.all(globs.map((glob) => vscode.workspace.findFiles(glob, NOT_LISTED, MOST_LISTED)));
  const found = lists.flatMap((list) => list.sort((one, other) => one.path.localeCompare(other.path)));
  const uris = new Map([...(first ? [first] : []), ...found].map((uri) => [uri.toString(), uri]));
  if (uris.size === 0) return another();
  const items = [...uris.values()].map((uri) => ({ label: plainText(vscode.workspace.asRelativePath(uri)), uri }));
  const { uri } = await pick(question, [...items, { label: '$(folder-opened) Another file…', uri: undefined }]);
  return uri ?? another();
}
