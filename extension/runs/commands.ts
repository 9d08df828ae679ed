import { basename } from 'node:path';
import * as vscode from 'vscode';
import { askWhereToSave, exportText } from '../common/exports.js';
import { answered } from '../common/prompts.js';
import type { Commands, Services } from '../common/services.js';
import { chooseRun } from './choose-run.js';
import type { RunRecord } from './record.js';
import { showRun, stopShowing } from './result-panel.js';
import { canResume } from './runs.js';
import { planRun, resumeRun } from './start.js';

async function exportRun({ title, result, journal }: RunRecord): Promise<void> {
  const name = title.replace(/\.\w+(:.*)?$/, '').replace(/[^\p{L}\p{N}.-]+/gu, '-');
  const kinds = [
    ...(result ? [{ label: 'Result', description: 'JSON, as the command line prints it' }] : []),
    ...(journal === undefined ? [] : [{ label: 'Journal', description: 'every round, for "pellian resume"' }]),
  ];
  const { label } = answered(await vscode.window.showQuickPick(kinds, { title: 'Export' }));
  if (label === 'Result' || journal === undefined)
    return exportText(JSON.stringify(result, undefined, 2), `${name}.json`);
  const content = await vscode.workspace.fs.readFile(vscode.Uri.file(journal));
  await vscode.workspace.fs.writeFile(answered(await askWhereToSave(`${name}.jsonl`, 'Export')), content);
}

async function resumeJournal(services: Services): Promise<void> {
  const [{ fsPath: journal }] = answered(await vscode.window.showOpenDialog({ filters: { Journals: ['jsonl'] } }));
  const known = (await services.runs.list()).find((run) => run.journal === journal);
  const backend = await services.engine.call('backendOfJournal', journal);
  await resumeRun(services, {
    ...(known ?? (await planRun(services, { title: basename(journal), backend }))),
    backend,
    journal,
  });
}

async function deleteRun({ runs }: Services, given: unknown): Promise<void> {
  const { id, title } = await chooseRun(runs, given, 'Delete', ({ status }) => status !== 'running');
  const options = { modal: true, detail: 'Its result and its recorded rounds cannot be brought back.' };
  answered(await vscode.window.showWarningMessage(`Delete the run of ${title}?`, options, 'Delete'));
  await runs.store.delete(id);
  stopShowing(id);
  runs.announce(id);
}

export const runCommands: Commands = {
  'pellian.openRun': async (services, given) => showRun(services, (await chooseRun(services.runs, given, 'Open')).id),
  'pellian.resumeRun': async (services, given) =>
    resumeRun(services, await chooseRun(services.runs, given, 'Resume', canResume)),
  'pellian.cancelRun': async ({ runs }, given) =>
    runs.cancel((await chooseRun(runs, given, 'Cancel', ({ id }) => runs.isLive(id))).id),
  'pellian.exportRun': async ({ runs }, given) =>
    exportRun(await chooseRun(runs, given, 'Export', ({ result, journal }) => (result ?? journal) !== undefined)),
  'pellian.deleteRun': deleteRun,
  'pellian.resumeJournal': resumeJournal,
};
