import * as vscode from 'vscode';
import { CancelledError, InputError, messageOf } from '../../core/support/errors.js';
import {
  designerRequest,
  type DesignerMessage,
  type DesignerRequest,
  type DesignerState,
  type Exploration,
} from '../../webview/designer/messages.js';
import { copyText, exportText } from '../common/exports.js';
import { withProgress } from '../common/notifications.js';
import { Panel } from '../common/panel.js';
import { answered } from '../common/prompts.js';
import type { Restorer, Services } from '../common/services.js';
import { Latest } from '../engine/latest.js';
import { saveToPell } from './save.js';
import { sourceOf } from './source.js';

const FIRST_FORMULA = 'chebyshev(7)';
/** Quicker work than this shows no progress, which would only flicker. */
const QUIET_MILLISECONDS = 300;

function describeFault(error: unknown): string {
  const inFormula =
    error instanceof InputError && error.place && 'file' in error.place && error.place.file === 'formula';
  return inFormula ? `Column ${error.place.column}: ${error.reason} ${error.remedy}` : messageOf(error);
}

class DesignerPanel extends Panel<DesignerRequest, DesignerMessage> {
  private readonly latest = new Latest();

  /** `initial` is given to the page once. After that, and after a reload, the page keeps the state. */
  constructor(
    private readonly services: Services,
    private initial: Partial<DesignerState>,
    restored?: vscode.WebviewPanel,
  ) {
    super(services.context, { name: 'designer', requests: designerRequest }, restored);
    this.disposables.push(this.latest);
    this.setTitle('Design Polynomial');
  }

  private async explore(state: DesignerState, serial: number): Promise<void> {
    const show = (exploration: Exploration): void => this.post({ ...exploration, serial });
    const started = performance.now();
    try {
      await this.latest.run((signal) =>
        this.services.engine.call('explore', state, {
          signal,
          onNews: show,
          onProgress: ({ activity }) =>
            performance.now() - started > QUIET_MILLISECONDS && show({ type: 'progress', message: activity }),
        }),
      );
    } catch (error) {
      if (!(error instanceof CancelledError)) show({ type: 'fault', message: describeFault(error) });
    }
  }

  protected async receive(request: DesignerRequest): Promise<void> {
    const set = (changes: Partial<DesignerState>): void => this.post({ type: 'set', changes });
    switch (request.type) {
      case 'ready':
        set(this.initial);
        this.initial = {};
        return;
      case 'explore':
        return this.explore(request.state, request.serial);
      case 'load': {
        const [file] = answered(await vscode.window.showOpenDialog({ title: 'A file of Chebyshev coefficients' }));
        return set({ polynomial: '', chebyshev: file.fsPath });
      }
      case 'save':
        return set({ origin: await saveToPell(request.state) });
      case 'previewCircuit':
      case 'insertCircuit':
        return vscode.commands.executeCommand(`pellian.${request.type}`, sourceOf(request.state));
      case 'copy':
      case 'export': {
        const text = await withProgress('Pellian', (control) =>
          this.services.engine.call('exportDesign', request, control),
        );
        return request.type === 'copy' ? copyText(text, request.kind) : exportText(text, request.kind);
      }
    }
  }
}

/** A lens gives a formula, and for an entry of a .pell file also its name and that file. */
export function designPolynomial(
  services: Services,
  given?: { polynomial?: string; name?: string; file?: vscode.Uri },
): void {
  const { polynomial = FIRST_FORMULA, name, file } = given ?? {};
  const origin = name !== undefined && file ? { name, file: file.toString() } : undefined;
  new DesignerPanel(services, { polynomial, origin }).reveal();
}

export const restoreDesigner: Restorer = (services, tab) => new DesignerPanel(services, {}, tab);
