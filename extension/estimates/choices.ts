import * as vscode from 'vscode';
import { idleOptions, withImpliedMethod } from '../../core/runs/method-options.js';
import { estimatorOptions, repairOptions, simulationOptions, type EstimatorOptions } from '../../core/runs/options.js';
import { parseOptions } from '../../core/runs/validation.js';
import { InputError } from '../../core/support/errors.js';
import { currentBackend } from '../backends/settings.js';
import { optionRows, showSheet, without, type SheetRow, type Values } from '../common/option-sheet.js';
import { RememberedChoices } from '../common/remembered-choices.js';

interface EstimateSheet {
  readonly title: string;
  /** Whose settings hold, and for which the choices are remembered. */
  readonly subject: vscode.Uri | 'known amplitude' | 'own counts';
  readonly repair?: boolean;
  readonly rows?: () => SheetRow[];
}

/** Only what the user has set: the engine supplies the defaults. */
function configuredOptions(resource?: vscode.Uri): Values {
  const configuration = vscode.workspace.getConfiguration('pellian', resource);
  const entries = Object.keys(estimatorOptions).map((name) => {
    const set = configuration.inspect(name);
    const value = [set?.workspaceFolderValue, set?.workspaceValue, set?.globalValue].find((each) => each !== undefined);
    return [name, value ?? undefined] as const;
  });
  const values = Object.fromEntries(entries);
  try {
    parseOptions(estimatorOptions, values);
  } catch (error) {
    if (!(error instanceof InputError && error.place && 'option' in error.place)) throw error;
    throw new InputError(`The setting pellian.${error.place.option}: ${error.reason}`, error.remedy);
  }
  return values;
}

/** Settings and remembered choices may speak of any method, so those that do not apply are left out, not refused. */
export async function askForOptions(
  memory: vscode.Memento,
  { title, subject, repair, rows }: EstimateSheet,
): Promise<EstimatorOptions> {
  const resource = typeof subject === 'string' ? undefined : subject;
  const configured = configuredOptions(resource);
  const choices = new RememberedChoices(memory, `options ${subject.toString()}`, configured);
  const mayRepair = repair || subject === 'own counts' || (configured.repair ?? configured.kappa) !== undefined;
  const current = (): { values: Values; idle: string[] } => {
    const chosen = withImpliedMethod(without(choices.values, mayRepair ? [] : Object.keys(repairOptions)));
    const values: Values = repair ? { repair: 'informed', ...chosen } : chosen;
    const parsed = parseOptions({ ...estimatorOptions, ...simulationOptions }, values);
    const simulates =
      subject !== 'own counts' && currentBackend(resource) === 'exact' && !(parsed.repair ?? parsed.kappa);
    const hidden = { ...(!mayRepair && repairOptions), ...(!simulates && simulationOptions) };
    return { values, idle: [...idleOptions(parsed, [parsed.method]), ...Object.keys(hidden)] };
  };
  await showSheet(title, repair ? 'Estimate and repair' : 'Estimate', () => {
    const { values, idle } = current();
    const shape = without({ ...estimatorOptions, ...simulationOptions }, idle);
    return [...(rows?.() ?? []), ...optionRows(shape, values, choices.set), ...choices.resetRows];
  });
  const { values, idle } = current();
  return without(values, idle);
}
