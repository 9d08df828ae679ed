import * as vscode from 'vscode';

const QUIET_MILLISECONDS = 300;

/** Tells of changes to a file, in an editor or on the disk, once they pause. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  let timer: NodeJS.Timeout | undefined;
  const check = (changed: vscode.Uri): void => {
    if (changed.toString() !== uri.toString()) return;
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
