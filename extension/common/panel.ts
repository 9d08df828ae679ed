import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type * as z from 'zod';
import { showError } from './notifications.js';

/** The controls probe for :focus-visible with an empty <style>. This hash admits that, and no other inline style. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

/** A folder of webview/, and what its page may ask. */
interface View<Request> {
  readonly name: string;
  readonly requests: z.ZodType<Request>;
  /** For a page that may open while the user is typing elsewhere. */
  readonly preserveFocus?: boolean;
}

/** The page holds no user's text: that arrives in messages and is set as text. */
function pageHtml(webview: vscode.Webview, folder: vscode.Uri, view: string): string {
  const nonce = randomUUID();
  const resource = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="UTF-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource} ${EMPTY_STYLE}; script-src 'nonce-${nonce}';">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Pellian</title>
<link rel="stylesheet" href="${resource(`${view}.css`)}">
</head>
<body><main></main><script nonce="${nonce}" src="${resource(`${view}.js`)}"></script></body>
</html>`;
}

/** A page in an editor tab. It loads anew whenever it comes back into view, and then asks for its content. */
export abstract class Panel<Request, Message> {
  protected readonly tab: vscode.WebviewPanel;
  /** Disposed of when the tab closes. */
  protected readonly disposables: { dispose(): unknown }[] = [];
  closed = false;

  /** `restored` is the tab that the editor kept over a reload. */
  constructor(context: vscode.ExtensionContext, view: View<Request>, restored?: vscode.WebviewPanel) {
    const folder = vscode.Uri.joinPath(context.extensionUri, 'dist/extension/webview');
    this.tab =
      restored ??
      vscode.window.createWebviewPanel(`pellian.${view.name}`, 'Pellian', {
        viewColumn: columnForPanels(),
        preserveFocus: view.preserveFocus,
      });
    this.tab.iconPath = vscode.Uri.joinPath(context.extensionUri, 'media', 'icon.png');
    this.tab.webview.options = { enableScripts: true, localResourceRoots: [folder] };
    this.tab.webview.html = pageHtml(this.tab.webview, folder, view.name);
    const handle = async (message: unknown): Promise<void> => this.receive(view.requests.parse(message));
    this.disposables.push(this.tab.webview.onDidReceiveMessage((message) => handle(message).catch(showError)));
    this.tab.onDidDispose(() => {
      this.closed = true;
      for (const disposable of this.disposables) disposable.dispose();
    });
  }

  protected abstract receive(request: Request): void | Promise<void>;

  protected post(message: Message): void {
    if (!this.closed) void this.tab.webview.postMessage(message);
  }

  protected setTitle(title: string): void {
    if (!this.closed) this.tab.title = title;
  }

  reveal(preserveFocus = false): void {
    this.tab.reveal(undefined, preserveFocus);
  }
}

/** Our panels share one group, beside the user's text, so that each new one does not split the window further. */
function columnForPanels(): vscode.ViewColumn {
  const { all, activeTabGroup } = vscode.window.tabGroups;
  const isOurs = ({ input }: vscode.Tab): boolean =>
    input instanceof vscode.TabInputWebview && input.viewType.includes('pellian.');
  const shared = all.find(({ tabs }) => tabs.some(isOurs));
  return shared?.viewColumn ?? (activeTabGroup.tabs.length > 0 ? vscode.ViewColumn.Beside : vscode.ViewColumn.Active);
}
