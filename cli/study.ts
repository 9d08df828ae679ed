import type { Command } from 'commander';
import { study, type Study, type StudyOptions } from '../core/index.js';
import { studyCsv, studySvg } from '../core/reports/study-report.js';
import { studyOptions } from '../core/runs/study.js';
import { formatCount, formatSignificant } from '../core/support/format.js';
import { csvFlag, subcommand, type Flags } from './flags.js';
import { print, printJson, printTable, withTerminal, writeOutput } from './terminal.js';

function printStudy({ rows, seed, delta, target }: Study): void {
  const header = ['method', 'amplitude', 'ε', 'runs', 'failures', 'Grover calls', 'calls × ε', 'max degree', 'rounds'];
  const cells = rows.map((row) => [
    row.method,
    String(row.amplitude),
    formatSignificant(row.epsilon, 12),
    formatCount(row.runs),
    `${((100 * row.failures) / row.runs).toFixed(1)}%`,
    formatCount(row.meanGroverCalls),
    (row.meanGroverCalls * row.epsilon).toFixed(2),
    formatCount(row.meanMaxDegree),
    row.meanRounds.toFixed(1),
  ]);
  printTable([header, ...cells], 'padStart');
  print(`Means over simulated runs. ε bounds the ${target}; δ = ${delta}; seed ${seed}.`);
}

export function studyCommand(): Command {
  return subcommand('study', 'Measure cost and failures over many simulated runs.', studyOptions)
    .addOption(csvFlag())
    .option('--plot <file.svg>', 'Also write a plot.')
    .action(async ({ json, csv, plot, ...options }: Flags<StudyOptions & { csv?: boolean; plot?: string }>) => {
      const found = await withTerminal((control) => study(options, control));
      if (json) printJson(found);
      else if (csv) print(studyCsv(found));
      else printStudy(found);
      if (plot !== undefined) writeOutput(plot, studySvg(found));
    });
}
