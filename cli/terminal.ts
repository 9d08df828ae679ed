import { writeFileSync } from 'node:fs';
import type { Fact } from '../core/reports/summary.js';
import { fileError } from '../core/support/files.js';
import type { TaskControl, TaskProgress } from '../core/support/task.js';

const BAR_WIDTH = 30;
const MILLISECONDS_BETWEEN_DRAWS = 100;

/** Runs `work` with a progress bar on a terminal. Ctrl-C cancels it; a second one ends the process at once. */
export async function withTerminal<Value>(work: (control: TaskControl) => Promise<Value>): Promise<Value> {
  const controller = new AbortController();
  const cancel = (): void => {
    controller.abort();
  };
  let lastDraw = performance.now();
  const draw = ({ activity, fraction }: TaskProgress): void => {
    if (performance.now() - lastDraw < MILLISECONDS_BETWEEN_DRAWS) return;
    lastDraw = performance.now();
    const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`\r${bar} ${Math.floor(100 * fraction)}% ${activity}\x1b[K`);
  };
  process.once('SIGINT', cancel).once('SIGTERM', cancel);
  try {
    return await work({ signal: controller.signal, onProgress: process.stderr.isTTY ? draw : undefined });
  } finally {
    process.off('SIGINT', cancel).off('SIGTERM', cancel);
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

export function print(text: string): void {
  process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

export function printTable(rows: readonly (readonly string[])[], align: 'padStart' | 'padEnd'): void {
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  print(
    rows
      .map((row) =>
        row
          .map((cell, column) => cell[align](widths[column]))
          .join('  ')
          .trimEnd(),
      )
      .join('\n'),
  );
}

export function printFacts(facts: readonly Fact[], warnings: readonly string[] = []): void {
  printTable([...facts, ...warnings.map((warning) => ['Warning', warning])], 'padEnd');
}

export function writeOutput(path: string, content: string): void {
  try {
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
