import * as vscode from 'vscode';
import * as z from 'zod';
import { resultRequest, type ResultRequest, type RunView } from '../../webview/result/messages.js';
import { copyText } from '../common/exports.js';
import { Panel } from '../common/panel.js';
import type { Restorer, Services } from '../common/services.js';

class ResultPanel extends Panel<ResultRequest, RunView> {
  private view?: RunView;
  private refreshes = 0;

  constructor(
    private readonly services: Services,
    private id: string,
    restored?: vscode.WebviewPanel,
  ) {
    super(services.context, { name: 'result', requests: resultRequest }, restored);
    const follow = (changed: string): void => void (changed === this.id && this.refresh());
    this.disposables.push(services.runs.onDidChange(follow), services.runs.onDidProgress(follow));
  }

  async show(id: string): Promise<void> {
    this.id = id;
    this.reveal();
    await this.refresh();
  }

  private async refresh(): Promise<void> {
    const nth = ++this.refreshes;
    const view = await this.services.runs.view(this.id);
    if (nth !== this.refreshes) return;
    // A result that could not be stored stays on show.
    if (view) this.view = view;
    else if (this.view?.id !== this.id) return void this.tab.dispose();
    this.setTitle(`Amplitude: ${this.view.title}`);
    this.post(this.view);
  }

  closeIfShowing(id: string): void {
    if (id === this.id) this.tab.dispose();
  }

  protected async receive({ type }: ResultRequest): Promise<void> {
    if (type === 'ready') await this.refresh();
    else if (type === 'copy') await copyText(JSON.stringify(this.view?.result, undefined, 2), 'the result');
    else await vscode.commands.executeCommand(`pellian.${type}Run`, { id: this.id });
  }
}

/** One panel shows each run as it starts, and any that is opened. */
let panel: ResultPanel | undefined;

export function showRun(services: Services, id: string): Promise<void> {
  if (!panel || panel.closed) panel = new ResultPanel(services, id);
  return panel.show(id);
}

export function stopShowing(id: string): void {
  panel?.closeIfShowing(id);
}

export const restoreResult: Restorer = (services, tab, state) => {
  const id = z.object({ id: z.string().regex(/^[\w-]+$/) }).safeParse(state).data?.id;
  if (id === undefined || (panel && !panel.closed)) tab.dispose();
  else panel = new ResultPanel(services, id, tab);
};
