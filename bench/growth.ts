import { peakMegabytes, report, scratchFile, seconds } from './measure.js';

const HEAD = 'OPENQASM 3.0;\ninclude "stdgates.inc";\n// pellian objective: q[0]\nqubit[4] q;\n';

function repeated(count: number, piece: (nth: number) => string, separator = '\n'): string {
  return Array.from({ length: count }, (_, nth) => piece(nth)).join(separator);
}

/** For each kind of input: its usual size, and the command that reads one of a size. */
const INPUTS: Record<string, [usual: number, argsFor: (size: number) => string[]]> = {
  'OpenQASM gates': [
    50_000,
    (size) => ['inspect', scratchFile('a.qasm', HEAD + repeated(size, (nth) => `ry(${nth}.5) q[${nth % 4}];`))],
  ],
  'OpenQASM definitions': [
    10_000,
    (size) => [
      'inspect',
      scratchFile('a.qasm', HEAD + repeated(size, (nth) => `gate g${nth} a { h a; t a; } g${nth} q[0];`)),
    ],
  ],
  'CSV rows': [
    20_000,
    (size) => [
      'design',
      '--chebyshev',
      scratchFile(
        'c.csv',
        repeated(size, (k) => `${k},${1 / (k + 2) ** 2}`),
      ),
    ],
  ],
  'Terms of a formula': [
    5000,
    (size) => ['design', scratchFile('p.pell', `p = ${repeated(size, (k) => `${1 / (k + 2) ** 2}*T(${k})`, ' + ')}`)],
  ],
  'Lines of a .pell file': [
    10_000,
    (size) => [
      'design',
      `${scratchFile(
        'p.pell',
        repeated(size, (nth) => `p${nth} = T(${nth})`),
      )}:p7`,
    ],
  ],
};

/** Whole commands, start included, on an input of the usual size and on one ten times as large. */
export async function benchGrowth(): Promise<void> {
  const rows = [];
  for (const [input, [usual, argsFor]] of Object.entries(INPUTS)) {
    const figures: number[][] = [];
    for (const args of [usual, 10 * usual].map(argsFor)) {
      let peak = NaN;
      figures.push([await seconds(() => (peak = peakMegabytes(...args)), 1), peak]);
    }
    const [[time, memory], [tenfoldTime, tenfoldMemory]] = figures;
    rows.push({
      input,
      usual,
      s: time,
      MB: memory,
      'time at 10×, ratio': tenfoldTime / time,
      'memory at 10×, ratio': tenfoldMemory / memory,
    });
  }
  report(rows);
}
