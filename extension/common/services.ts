import type * as vscode from 'vscode';
import type { Engine } from '../engine/engine.js';

/** What every feature is given. */
export interface Services {
  readonly context: vscode.ExtensionContext;
  readonly engine: Engine;
}
