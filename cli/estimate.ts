import type { Command } from 'commander';
import { estimate } from '../core/runs/estimate.js';
import type { Result } from '../core/runs/result.js';
import { summarize } from '../core/reports/summary.js';
import { estimateOptions, type EstimateOptions } from '../core/runs/options.js';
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

export function command(): Command {
  return subcommand('estimate', estimateOptions)
    .argument('[file]', estimateOptions.file.description)
    .action(async (file: string | undefined, { json, ...options }: Flags<EstimateOptions>) => {
      // In "--repair circuit.qasm", the file is taken for the mode.
      if (file === undefined && options.repair?.includes('.')) [file, options.repair] = [options.repair, 'informed'];
      printResult(await withTerminal((control) => estimate({ ...options, file }, control)), json);
    });
}
