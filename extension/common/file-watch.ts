import * as vscode from 'vscode';
import { sameUri } from './documents.js';

const QUIET_MILLISECONDS = 300;

function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const check = (changed: vscode.Uri): void => {
    if (!sameUri(changed, uri)) return;
    clearTimeout(timer);
    timer = setTimeout(onChange, QUIET_MILLISECONDS);
  };
  const parts = [
    new vscode.Disposable(() => clearTimeout(timer)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) check(document.uri);
    }),
  ];
  if (uri.scheme === 'file') {
    // The file's own name could be mistaken for a pattern.
    const disk = vscode.workspace.createFileSystemWatcher(
      new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
    );
    parts.push(disk, disk.onDidChange(check), disk.onDidCreate(check), disk.onDidDelete(check));
  }
  return vscode.Disposable.from(...parts);
}

/** Tells of changes to one file at a time, in an editor or on the disk, once they pause. */
export class FileWatch {
  private current?: { readonly uri: vscode.Uri; readonly watcher: vscode.Disposable };

  constructor(private readonly onChange: () => void) {}

  follow(uri: vscode.Uri | undefined): void {
    if (uri && sameUri(this.current?.uri, uri)) return;
    this.current?.watcher.dispose();
    this.current = uri && { uri, watcher: watchFile(uri, this.onChange) };
  }

  dispose(): void {
    this.follow(undefined);
  }
}
