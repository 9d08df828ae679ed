import * as vscode from 'vscode';
import { CancelledError } from '../../core/support/errors.js';
import { answered, withoutIcons } from '../common/prompts.js';

const MOST_LISTED = 500;

export function isQasm(document: vscode.TextDocument): boolean {
  return document.languageId === 'openqasm' || document.fileName.toLowerCase().endsWith('.qasm');
}

/** Whether it takes Python to read the file. */
export function isModel(uri: vscode.Uri): boolean {
  return /\.(py|qpy)$/i.test(uri.path) && uri.scheme !== 'vscode-notebook-cell';
}

/** The circuit in the active tab, or else the only OpenQASM file in view: reading a Python file runs it. */
export function circuitInView(): vscode.Uri | undefined {
  const circuitOf = ({ activeTab }: vscode.TabGroup): vscode.Uri[] => {
    const input = activeTab?.input;
    if (!(input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom)) return [];
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === input.uri.toString());
    return isModel(input.uri) || (document && isQasm(document)) ? [input.uri] : [];
  };
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const inView = all.flatMap(circuitOf).filter((uri) => !isModel(uri));
  return circuitOf(activeTabGroup).at(0) ?? (inView.length === 1 ? inView[0] : undefined);
}

async function browse(): Promise<vscode.Uri> {
  const picked = await vscode.window.showOpenDialog({ filters: { Circuits: ['qasm', 'py', 'qpy'] } });
  if (!picked) throw new CancelledError();
  return picked[0];
}

/** Asks which file of the workspace holds A. `first` heads the list. */
export async function pickCircuit(first?: vscode.Uri): Promise<vscode.Uri> {
  const exclude = '**/{node_modules,site-packages,.venv,venv,.git}/**';
  const lists = await Promise.all(
    ['**/*.{qasm,qpy}', '**/*.py'].map((glob) => vscode.workspace.findFiles(glob, exclude, MOST_LISTED)),
  );
  const found = lists.flatMap((list) => list.sort((one, other) => one.path.localeCompare(other.path)));
  const uris = first ? [first, ...found.filter((uri) => uri.toString() !== first.toString())] : found;
  const items: { label: string; uri?: vscode.Uri }[] = [
    ...uris.map((uri) => ({ label: withoutIcons(vscode.workspace.asRelativePath(uri)), uri })),
    { label: '$(folder-opened) Browse…' },
  ];
  const options = { title: 'State preparation A', placeHolder: 'Which file holds the circuit?', ignoreFocusOut: true };
  return answered(await vscode.window.showQuickPick(items, options)).uri ?? browse();
}
