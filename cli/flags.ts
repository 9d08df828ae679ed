import { Command, Option } from 'commander';
import type * as z from 'zod';
import { describeOptions, numberOrText, type OptionDescription } from '../core/runs/validation.js';
import { InputError, quote } from '../core/support/errors.js';
import { kebabCase } from '../core/support/format.js';

/** The file is the command's argument, and text in its place is for programs. */
const NOT_FLAGS = new Set(['file', 'source']);

function addParameter(text: string, earlier: Record<string, unknown> = {}): Record<string, unknown> {
  const match = /^([^=]+)=(.*)$/s.exec(text);
  if (!match) throw new InputError(`${quote(text)} binds nothing.`, 'Write name=value.', { option: 'param' });
  return { ...earlier, [match[1].trim()]: numberOrText(match[2]) };
}

function flagOf({ name, description, type, choices, default: fallback }: OptionDescription): Option {
  const flag = `--${kebabCase(name)}`;
  if (type === 'boolean') return new Option(flag, description);
  const notes = [
    choices?.join(' | '),
    fallback === undefined ? undefined : `default ${JSON.stringify(fallback).replace(/["[\]]/g, '')}`,
  ].filter(Boolean);
  const help = notes.length > 0 ? `${description} (${notes.join('; ')})` : description;
  const option = new Option(`${flag} <${type === 'string' ? 'value' : type}>`, help);
  if (name === 'param') return option.argParser(addParameter);
  if (name === 'good') return option.argParser((text, earlier?: string[]) => [...(earlier ?? []), text]);
  if (Array.isArray(fallback)) {
    return option.argParser((text, earlier?: unknown[]) => [
      ...(earlier ?? []),
      ...text.split(',').map((item) => numberOrText(item.trim())),
    ]);
  }
  return type === 'string' ? option : option.argParser(numberOrText);
}

/** A subcommand whose flags are the options of `shape`. Their values are checked by the engine, not here. */
export function subcommand(name: string, description: string, shape: Readonly<Record<string, z.ZodType>>): Command {
  const command = new Command(name).description(description);
  for (const option of describeOptions(shape)) if (!NOT_FLAGS.has(option.name)) command.addOption(flagOf(option));
  return command.option('--json', 'Print one JSON document and nothing else.');
}

export type Flags<Options> = Options & { json?: boolean };

export function csvFlag(): Option {
  return new Option('--csv', 'Print CSV.').conflicts('json');
}
