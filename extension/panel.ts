import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';

/** The controls probe for :focus-visible with an empty <style>. This hash admits that, and no other inline style. */
const EMPTY_STYLE = "'sha256-47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU='";

export function webviewOptions(context: vscode.ExtensionContext): vscode.WebviewOptions {
  return { enableScripts: true, localResourceRoots: [vscode.Uri.joinPath(context.extensionUri, 'dist', 'webview')] };
}

/** The page of a view. It holds no user's text: that arrives in messages and is set as text. */
export function pageHtml(context: vscode.ExtensionContext, webview: vscode.Webview, view: string): string {
  const nonce = randomUUID();
  const resource = (name: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(context.extensionUri, 'dist', 'webview', name)).toString();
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
