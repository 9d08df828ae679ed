import { basename } from 'node:path';
import * as vscode from 'vscode';
import { resultRequest, type ResultView } from '../webview/result/messages.js';
import { showError } from './notifications.js';
import { pageHtml, webviewOptions } from './panel.js';

/** One panel, reused by each new result. */
export class ResultPanel implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private view?: ResultView;

  constructor(private readonly context: vscode.ExtensionContext) {}

  show(view: ResultView): void {
    this.view = view;
    this.panel ??= this.create();
    this.panel.title = `Amplitude of ${basename(view.result.problem?.file ?? '')}`;
    this.panel.reveal(undefined, true);
    void this.panel.webview.postMessage(view);
  }

  private create(): vscode.WebviewPanel {
    const placement = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel(
      'pellian.result',
      'Amplitude',
      placement,
      webviewOptions(this.context),
    );
    panel.webview.html = pageHtml(this.context, panel.webview, 'result');
    const listener = panel.webview.onDidReceiveMessage((message) => this.receive(message).catch(showError));
    panel.onDidDispose(() => {
      listener.dispose();
      this.panel = undefined;
    });
    return panel;
  }

  private async receive(message: unknown): Promise<void> {
    if (resultRequest.parse(message).type === 'ready') await this.panel?.webview.postMessage(this.view);
    else await vscode.env.clipboard.writeText(JSON.stringify(this.view?.result, undefined, 2));
  }

  dispose(): void {
    this.panel?.dispose();
  }
}
