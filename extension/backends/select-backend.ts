import * as vscode from 'vscode';
import { inEditorWords } from '../../core/reports/editor-wording.js';
import type { BackendList } from '../../core/runs/open-backend.js';
import { BUILT_IN_BACKENDS, estimateOptions } from '../../core/runs/options.js';
import { parseOptions } from '../../core/runs/validation.js';
import { BackendError, messageOf } from '../../core/support/errors.js';
import { withProgress } from '../common/notifications.js';
import { plainText } from '../common/plain-text.js';
import { answered, askText, pick } from '../common/prompts.js';
import type { Services } from '../common/services.js';
import { pythonEnvironment } from './python.js';
import { connectionSettings, currentBackend } from './settings.js';

interface BackendItem extends vscode.QuickPickItem {
  readonly choose: () => string | Promise<string>;
}

function itemsOf(backends: BackendList['backends']): BackendItem[] {
  return backends.map(({ name, description }) => ({
    label: plainText(name),
    description: plainText(description),
    choose: () => name,
  }));
}

async function pickIbmDevice({ context, engine }: Services, resource?: vscode.Uri): Promise<string> {
  const environment = await pythonEnvironment(context, { resource, ibm: true });
  const { backends, warnings } = await withProgress('Pellian: asking IBM Quantum', (control) =>
    engine.call('backends', { ...connectionSettings(resource), ibm: true }, { ...control, environment }),
  );
  const devices = backends.filter(({ name }) => name.startsWith('ibm:'));
  if (devices.length === 0) throw new BackendError(warnings.at(0) ?? 'This IBM Quantum account has no devices.');
  return (await pick({ title: 'IBM Quantum device' }, itemsOf(devices))).choose();
}

function askForName(current: string): Promise<string> {
  const { backend } = estimateOptions;
  return askText(
    { title: 'Name of the backend', prompt: backend.description, value: current },
    (text) => parseOptions({ backend }, { backend: text.trim() }).backend,
  );
}

/** The list opens at once with the built-in backends, and Qiskit's join it when Python has answered. */
async function pickBackend(services: Services, resource?: vscode.Uri): Promise<string> {
  const current = currentBackend(resource);
  const more: BackendItem[] = [
    {
      label: 'IBM Quantum…',
      description: 'Lists your devices. Runs there may cost money.',
      choose: () => pickIbmDevice(services, resource),
    },
    {
      label: 'Other…',
      description: 'Any Qiskit sampler, as qiskit:MODULE:FACTORY.',
      choose: () => askForName(current),
    },
  ];
  const list = vscode.window.createQuickPick<BackendItem>();
  const items = [...itemsOf(BUILT_IN_BACKENDS), ...more];
  Object.assign(list, { title: 'Backend', placeholder: `Now ${current}`, busy: true, ignoreFocusOut: true, items });
  const controller = new AbortController();
  const { signal } = controller;
  void pythonEnvironment(services.context, { resource })
    .then((environment) => services.engine.call('backends', {}, { signal, environment }))
    .catch((error: unknown): BackendList => ({ backends: [], warnings: [messageOf(error)] }))
    .then(({ backends, warnings }) => {
      if (signal.aborted) return;
      const refuse = (warning: string) => (): never => {
        throw new BackendError(warning);
      };
      const missing = warnings.map((warning) => ({
        label: '$(warning) No Qiskit backends',
        detail: plainText(inEditorWords(warning)),
        choose: refuse(warning),
      }));
      const { activeItems } = list;
      list.items = [...items, ...itemsOf(backends.slice(BUILT_IN_BACKENDS.length)), ...missing];
      if (activeItems.length > 0) list.activeItems = activeItems;
      list.busy = false;
    });
  const picked = await new Promise<BackendItem | undefined>((resolve) => {
    list.onDidAccept(() => list.selectedItems.length > 0 && resolve(list.selectedItems[0]));
    list.onDidHide(() => resolve(undefined));
    list.show();
  });
  controller.abort();
  list.dispose();
  return answered(picked).choose();
}

/** Changes the setting where it is now in force. */
export async function selectBackend(services: Services, resource?: vscode.Uri): Promise<void> {
  const backend = await pickBackend(services, resource);
  const configuration = vscode.workspace.getConfiguration('pellian', resource);
  const { workspaceFolderValue, workspaceValue } = configuration.inspect('backend') ?? {};
  const { WorkspaceFolder, Workspace, Global } = vscode.ConfigurationTarget;
  await configuration.update(
    'backend',
    backend,
    workspaceFolderValue ? WorkspaceFolder : workspaceValue ? Workspace : Global,
  );
}
