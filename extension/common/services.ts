import type * as vscode from 'vscode';
import type { Engine } from '../engine/engine.js';
import type { Runs } from '../runs/runs.js';

/** What every feature is given. */
export interface Services {
  readonly context: vscode.ExtensionContext;
  readonly engine: Engine;
  readonly runs: Runs;
}

/** By id. `given` is what a menu, a lens or a page passes; the palette passes nothing. */
export type Commands = Readonly<Record<string, (services: Services, given: never) => unknown>>;

/** Takes over a tab that the editor kept over a reload. `state` is what its page saved, perhaps under an earlier release. */
export type Restorer = (services: Services, tab: vscode.WebviewPanel, state: unknown) => unknown;
