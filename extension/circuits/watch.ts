import * as vscode from 'vscode';

/** Tells of changes to a file, in an editor or on the disk. */
export function watchFile(uri: vscode.Uri, onChange: () => void): vscode.Disposable {
  const check = (changed: vscode.Uri): void => {
    if (changed.toString() === uri.toString()) onChange();
  };
  const edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0) check(document.uri);
  });
  if (uri.scheme !== 'file') return edits;
  // The file's own name could be mistaken for a pattern.
  const disk = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
  );
  return vscode.Disposable.from(edits, disk, disk.onDidChange(check), disk.onDidCreate(check), disk.onDidDelete(check));
}
