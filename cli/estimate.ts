import type { Command } from 'commander';
import { estimate, type EstimateOptions, type Result } from '../core/index.js';
import { summarize } from '../core/reports/summary.js';
import { estimateOptions } from '../core/runs/options.js';
import { subcommand, type Flags } from './flags.js';
import { printFacts, printJson, withTerminal } from './terminal.js';

export function printResult(result: Result, json?: boolean): void {
  if (json) return printJson(result);
  const { quantities, facts } = summarize(result);
  printFacts(
    [...quantities.map(({ label, estimate, interval }) => [label, `${estimate}  in ${interval}`] as const), ...facts],
    result.warnings,
  );
}

export function estimateCommand(): Command {
  return subcommand('estimate', 'Estimate an amplitude to a stated accuracy.', estimateOptions)
    .argument('[file]', estimateOptions.file.description)
    .action(async (file: string | undefined, { json, ...options }: Flags<EstimateOptions>) => {
      printResult(await withTerminal((control) => estimate({ ...options, file }, control)), json);
    });
}
