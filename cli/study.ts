import type { Command } from 'commander';
import { studyCsv, studySvg } from '../core/reports/study-report.js';
import { study, studyOptions, type Study, type StudyOptions } from '../core/runs/study.js';
import { formatCount, formatSignificant } from '../core/support/format.js';
import { subcommand, withReportFlags, type ReportFlags } from './flags.js';
import { print, printJson, printTable, withTerminal, writeOutput } from './terminal.js';

function printStudy({ rows, seed, delta, target }: Study): void {
  const header = [
    'method',
    'amplitude',
    'ε',
    'runs',
    'failures',
    'Grover calls',
    'calls × ε',
    'max degree',
    'rounds',
    ...(rows[0].restored === undefined ? [] : ['restored']),
  ];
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
    ...(row.restored === undefined ? [] : [`${((100 * row.restored) / row.runs).toFixed(1)}%`]),
  ]);
  printTable([header, ...cells], 'padStart');
  print(`Means over simulated runs. ε bounds the ${target}; δ = ${delta}; seed ${seed}.`);
}

export function command(): Command {
  return withReportFlags(subcommand('study', studyOptions)).action(
    async ({ json, csv, plot, ...options }: ReportFlags<StudyOptions>) => {
      const found = await withTerminal((control) => study(options, control));
      if (json) printJson(found);
      else if (csv) print(studyCsv(found));
      else printStudy(found);
      if (plot !== undefined) writeOutput(plot, studySvg(found));
    },
  );
}
