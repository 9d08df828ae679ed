import type { Command } from 'commander';
import { circuit, programOptions, type ProgramOptions } from '../core/runs/circuit.js';
import { subcommand, type Flags } from './flags.js';
import { writeStandardOutput } from './output.js';
import { printJson, withTerminal } from './terminal.js';

export function command(): Command {
  return subcommand('circuit', programOptions)
    .argument('<file>', programOptions.file.description)
    .action(async (file: string, { json, ...options }: Flags<ProgramOptions>) => {
      const generated = await withTerminal((control) => circuit({ ...options, file }, control));
      if (json) return printJson(generated);
      writeStandardOutput(generated.program);
      for (const warning of generated.warnings) process.stderr.write(`Warning: ${warning}\n`);
    });
}
