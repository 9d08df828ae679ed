import type { Command } from 'commander';
import { inspect } from '../core/runs/inspect.js';
import { describeProblem } from '../core/reports/summary.js';
import { circuitOptions, type CircuitOptions } from '../core/runs/options.js';
import { formatSignificant } from '../core/support/format.js';
import { subcommand, type Flags } from './flags.js';
import { printFacts, printJson, withTerminal } from './terminal.js';

export function command(): Command {
  return subcommand('inspect', circuitOptions)
    .argument('<file>', circuitOptions.file.description)
    .action(async (file: string, { json, ...options }: Flags<CircuitOptions>) => {
      const inspection = await withTerminal((control) => inspect({ ...options, file }, control));
      if (json) return printJson(inspection);
      printFacts(
        [
          ['Amplitude', formatSignificant(inspection.amplitude, 12)],
          ['Probability', formatSignificant(inspection.probability, 12)],
          ['Circuit', describeProblem(inspection)],
          ['Method', 'exact, by simulation of the state vector'],
        ],
        inspection.warnings,
      );
    });
}
