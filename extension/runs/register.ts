import { basename } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import * as vscode from 'vscode';
import { askWhereToSave, exportText } from '../common/exports.js';
import { registerCommand, showError, withoutLinks } from '../common/notifications.js';
import { answered } from '../common/prompts.js';
import { chooseRun } from './choose-run.js';
import { registerResultPanel } from './result-panel.js';
import { registerRunsView } from './runs-view.js';
import { canResume } from './runs.js';
import { planRun, resumeRun, type RunServices } from './start.js';
import { SILENCE_MILLISECONDS, type RunRecord } from './store.js';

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

async function resumeJournal(services: RunServices): Promise<void> {
  const [{ fsPath: journal }] = answered(await vscode.window.showOpenDialog({ filters: { Journals: ['jsonl'] } }));
  const known = (await services.runs.list()).find((run) => run.journal === journal);
  const backend = await services.engine.call('backendOfJournal', journal);
  await resumeRun(services, {
    ...(known ?? (await planRun(services, { title: basename(journal), backend }))),
    backend,
    journal,
  });
}

/** Offers once to resume each run that the last window left unfinished. */
async function offerToResume(services: RunServices): Promise<void> {
  const { runs } = services;
  const unfinished = (await runs.list()).filter(({ status }) => status === 'running' || status === 'interrupted');
  if (unfinished.some(({ status }) => status === 'running')) await setTimeout(SILENCE_MILLISECONDS + 500);
  for (const { id } of unfinished) {
    const run = await runs.store.read(id);
    if (run?.status !== 'interrupted' || runs.isLive(id) || run.message !== undefined) continue;
    await runs.store.save({ ...run, message: 'The window was closed or reloaded during this run.' });
    runs.announce(id);
    if (!canResume(run)) continue;
    const text = withoutLinks(`The estimate of ${run.title} was interrupted. Its finished rounds are kept.`);
    void vscode.window
      .showInformationMessage(text, 'Resume')
      .then((chosen) => chosen && vscode.commands.executeCommand('pellian.resumeRun', { id }));
  }
}

export function registerRuns(services: RunServices): void {
  const { context, runs } = services;
  const closePanel = registerResultPanel(services);
  registerRunsView(context, runs);
  registerCommand(context, 'pellian.resumeJournal', () => resumeJournal(services));
  registerCommand(context, 'pellian.resumeRun', async (given?: unknown) =>
    resumeRun(services, await chooseRun(runs, given, 'Resume', canResume)),
  );
  registerCommand(context, 'pellian.cancelRun', async (given?: unknown) =>
    runs.cancel((await chooseRun(runs, given, 'Cancel', ({ id }) => runs.isLive(id))).id),
  );
  registerCommand(context, 'pellian.exportRun', async (given?: unknown) =>
    exportRun(await chooseRun(runs, given, 'Export', ({ result, journal }) => (result ?? journal) !== undefined)),
  );
  registerCommand(context, 'pellian.deleteRun', async (given?: unknown) => {
    const { id, title } = await chooseRun(runs, given, 'Delete', ({ status }) => status !== 'running');
    const options = { modal: true, detail: 'Its result and its recorded rounds cannot be brought back.' };
    answered(await vscode.window.showWarningMessage(`Delete the run of ${title}?`, options, 'Delete'));
    await runs.store.delete(id);
    closePanel(id);
    runs.announce(id);
  });
  offerToResume(services).catch(showError);
}
