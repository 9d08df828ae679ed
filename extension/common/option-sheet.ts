import * as vscode from 'vscode';
import type * as z from 'zod';
import { optionLabel } from '../../core/reports/editor-wording.js';
import {
  describeOptions,
  listFromText,
  numberOrText,
  parseOptions,
  type OptionDescription,
} from '../../core/runs/validation.js';
import { showError } from './notifications.js';
import { plainText } from './plain-text.js';
import { askText, pick, pickSeveral } from './prompts.js';

export type Values = Readonly<Record<string, unknown>>;

export interface SheetRow extends vscode.QuickPickItem {
  readonly change: () => Promise<unknown>;
}

function textOf(value: unknown): string {
  return ([value ?? []].flat() as (string | number | boolean)[]).join(', ');
}

/** Undefined goes back to the default. */
async function askValue(option: OptionDescription, schema: z.ZodType, current: unknown): Promise<unknown> {
  const { name, description, type, list, choices } = option;
  const title = optionLabel(name);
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
  const question = { title, prompt: description };
  const items = choices.map((label) => ({ label, value: label, picked: [current].flat().includes(label) }));
  if (list) {
    const picked = await pickSeveral(question, items);
    return picked.length > 0 ? picked.map(({ value }) => value) : undefined;
  }
  const none = option.default === undefined ? [{ label: 'none', value: undefined }] : [];
  return (await pick(question, [...items, ...none])).value;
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
      label: optionLabel(option.name),
      description: plainText(textOf(current)) || 'not set',
      change: async () => await set(option.name, await askValue(option, shape[option.name], current)),
    };
  });
}

/** Shows the rows until the user starts. Enter alone starts, and a row's question comes back here however it ends. */
export async function showSheet(title: string, action: string, rowsOf: () => SheetRow[]): Promise<void> {
  const start = { label: `$(play) ${action}` };
  const separator = { label: '', kind: vscode.QuickPickItemKind.Separator };
  const question = { title, prompt: 'Press Enter to start, or pick a line to change it' };
  for (;;) {
    const items: (vscode.QuickPickItem | SheetRow)[] = [start, separator, ...rowsOf()];
    const picked = await pick(question, items);
    if (!('change' in picked)) return;
    await picked.change().catch(showError);
  }
}

export function without<Value>(
  record: Readonly<Record<string, Value>>,
  names: readonly string[],
): Record<string, Value> {
  return Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
}
