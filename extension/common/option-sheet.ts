import * as vscode from 'vscode';
import type * as z from 'zod';
import {
  describeOptions,
  listFromText,
  numberOrText,
  parseOptions,
  type OptionDescription,
} from '../../core/runs/validation.js';
import { CancelledError } from '../../core/support/errors.js';
import { kebabCase } from '../../core/support/format.js';
import { answered, askText, withoutIcons } from './prompts.js';

export type Values = Readonly<Record<string, unknown>>;

export interface SheetRow extends vscode.QuickPickItem {
  readonly change: () => Promise<unknown>;
}

const LABELS: Partial<Record<string, string>> = {
  epsilon: 'Accuracy ε',
  delta: 'Failure probability δ',
  nu: 'Nu ν',
  eta: 'Bias η',
  beta: 'Beta β',
  mu: 'Repair failure μ',
  kappa: 'Known bound κ',
};

function labelOf(name: string): string {
  return LABELS[name] ?? name[0].toUpperCase() + kebabCase(name).slice(1).replaceAll('-', ' ');
}

function textOf(value: unknown): string {
  return ([value ?? []].flat() as (string | number | boolean)[]).join(', ');
}

/** Undefined goes back to the default. */
async function askValue(option: OptionDescription, schema: z.ZodType, current: unknown): Promise<unknown> {
  const { name, description, type, list, choices } = option;
  const title = labelOf(name);
  if (type === 'boolean') return !current;
  if (!choices) {
    return askText(
      { title, prompt: `${description} Leave it empty for the default.`, value: textOf(current) },
      (text) => {
        const value = text.trim() === '' ? undefined : list ? listFromText(text) : numberOrText(text);
        parseOptions({ value: schema }, { value });
        return value;
      },
    );
  }
  const options = { title, placeHolder: description, ignoreFocusOut: true };
  const items = choices.map((label) => ({ label, value: label, picked: [current].flat().includes(label) }));
  if (list) {
    const picked = answered(await vscode.window.showQuickPick(items, { ...options, canPickMany: true }));
    return picked.length > 0 ? picked.map(({ value }) => value) : undefined;
  }
  const none = option.default === undefined ? [{ label: 'none', value: undefined }] : [];
  return answered(await vscode.window.showQuickPick([...items, ...none], options)).value;
}

/** A row for each option, which shows its value and asks for another. */
export function optionRows(
  shape: Readonly<Record<string, z.ZodType>>,
  values: Values,
  set: (name: string, value: unknown) => unknown,
): SheetRow[] {
  return describeOptions(shape).map((option) => {
    const current = values[option.name] ?? option.default;
    return {
      label: labelOf(option.name),
      description: withoutIcons(textOf(current)) || 'not set',
      change: async () => await set(option.name, await askValue(option, shape[option.name], current)),
    };
  });
}

/** Shows the rows until the user starts. Enter alone starts, and Escape in a row's question comes back here. */
export async function showSheet(title: string, action: string, rowsOf: () => SheetRow[]): Promise<void> {
  const start = { label: `$(play) ${action}` };
  const separator = { label: '', kind: vscode.QuickPickItemKind.Separator };
  const options = { title, placeHolder: 'Press Enter to start, or pick a line to change it', ignoreFocusOut: true };
  for (;;) {
    const items: (vscode.QuickPickItem | SheetRow)[] = [start, separator, ...rowsOf()];
    const picked = answered(await vscode.window.showQuickPick(items, options));
    if (!('change' in picked)) return;
    await picked.change().catch((error: unknown) => {
      if (!(error instanceof CancelledError)) throw error;
    });
  }
}

export function without<Value>(
  record: Readonly<Record<string, Value>>,
  names: readonly string[],
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
}

/** Choices that are remembered under a key, over values that hold until the user changes them. */
export class RememberedChoices {
  constructor(
    private readonly memory: vscode.Memento,
    private readonly key: string,
    private readonly underneath: Values,
  ) {}

  /** A cleared choice is stored as null, so that it hides what is underneath. */
  private get chosen(): Values {
    return this.memory.get<Values>(this.key) ?? {};
  }

  get values(): Values {
    const entries = Object.entries({ ...this.underneath, ...this.chosen });
    return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== undefined));
  }

  readonly set = (name: string, value: unknown): Thenable<void> =>
    this.memory.update(this.key, { ...this.chosen, [name]: value ?? null });

  get resetRows(): SheetRow[] {
    const change = async (): Promise<void> => this.memory.update(this.key, undefined);
    return Object.keys(this.chosen).length > 0 ? [{ label: '$(discard) Forget these choices', change }] : [];
  }
}
