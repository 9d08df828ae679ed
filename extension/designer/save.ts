import { basename } from 'node:path';
import * as vscode from 'vscode';
import { PELL_NAME, readPell } from '../../core/polynomials/pell-file.js';
import { InputError, quote } from '../../core/support/errors.js';
import { Source } from '../../core/support/source.js';
import type { DesignerState } from '../../webview/designer/messages.js';
import { toRange } from '../common/notifications.js';
import { answered, askText, withoutIcons } from '../common/prompts.js';
import { sourceOf } from './source.js';

type Origin = NonNullable<DesignerState['origin']>;

const MOST_LISTED = 200;

async function pickFile(origin?: Origin): Promise<vscode.Uri> {
  const found = await vscode.workspace.findFiles('**/*.pell', '**/node_modules/**', MOST_LISTED);
  const names = new Set([...(origin ? [origin.file] : []), ...found.map(String).sort()]);
  const items = [...names]
    .map((name) => vscode.Uri.parse(name))
    .map((uri) => ({ label: withoutIcons(vscode.workspace.asRelativePath(uri)), uri }));
  const another = { label: '$(new-file) Another file…', uri: undefined };
  const { uri } =
    items.length > 0 ? answered(await vscode.window.showQuickPick([...items, another], { title: 'Save in' })) : another;
  if (uri) return uri;
  const folder = vscode.workspace.workspaceFolders?.at(0)?.uri;
  const defaultUri = folder && vscode.Uri.joinPath(folder, 'polynomials.pell');
  return answered(await vscode.window.showSaveDialog({ defaultUri, filters: { Polynomials: ['pell'] } }));
}

async function openOrCreate(uri: vscode.Uri): Promise<vscode.TextDocument> {
  const creation = new vscode.WorkspaceEdit();
  creation.createFile(uri, { ignoreIfExists: true });
  await vscode.workspace.applyEdit(creation);
  return vscode.workspace.openTextDocument(uri);
}

function readName(text: string): string {
  if (PELL_NAME.test(text.trim())) return text.trim();
  throw new InputError(
    `${quote(text)} is not a name.`,
    'Use letters, digits and underscores, and start with a letter.',
  );
}

/** Adds the formula to a .pell file, or replaces that of its name. The rest of the file stays as it is. */
export async function saveToPell(state: DesignerState): Promise<Origin> {
  const { origin } = state;
  const formula = sourceOf(state).polynomial?.trim();
  if (!formula)
    throw new InputError(
      'A .pell file holds formulas, and there is none here.',
      'Type one, or export the coefficients.',
    );
  const name = await askText({ title: 'Name of the polynomial', value: origin?.name ?? 'p' }, readName);
  const uri = await pickFile(origin);
  const document = await openOrCreate(uri);
  const entryNow = (): vscode.Range | undefined => {
    const source = new Source(document.fileName, document.getText());
    const entry = readPell(source).entries.find((each) => each.name === name);
    return entry && toRange(source.range(entry.formulaSpan));
  };
  if (entryNow() && !(origin?.name === name && origin.file === uri.toString()))
    answered(
      await vscode.window.showWarningMessage(
        `${basename(uri.fsPath)} already has ${name}.`,
        { modal: true },
        'Replace',
      ),
    );
  const hadChanges = document.isDirty;
  const [edit, existing] = [new vscode.WorkspaceEdit(), entryNow()];
  const { range, text } = document.lineAt(document.lineCount - 1);
  if (existing) edit.replace(uri, existing, formula);
  else edit.insert(uri, range.end, `${text === '' ? '' : '\n'}${name} = ${formula}\n`);
  // The user's own unsaved changes are theirs to save.
  const saved = async (): Promise<boolean> => hadChanges || !document.isDirty || document.save();
  if (!(await vscode.workspace.applyEdit(edit)) || !(await saved()))
    throw new InputError(`${uri.fsPath} could not be written.`, 'Choose another file.');
  vscode.window.setStatusBarMessage(
    withoutIcons(`${hadChanges ? 'Added' : 'Saved'} ${name} to ${basename(uri.fsPath)}`),
    5000,
  );
  return { name, file: uri.toString() };
}
