import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, test } from 'vitest';
import { Random } from '../../core/numerics/random.js';
import { V3 } from '../support/circuits.js';
import { expectRefusal, pellian, pellianJson, scratchFolder, startPellian } from '../support/workspace.js';

const folder = scratchFolder();
const ONE_QUBIT = 'examples/one-qubit.qasm';

test('inspect takes an objective, good patterns and inputs', () => {
  const file = folder.write('inputs.qasm', `${V3}input float t; qubit[2] q; ry(t) q[0]; h q[1];`);
  const found = pellianJson([
    'inspect',
    file,
    '--objective',
    'q[1]',
    '--objective',
    'q[0]',
    '--good',
    '01',
    '--good',
    '11',
    '--param',
    't=1',
  ]);
  expect(found).toMatchObject({ qubits: 2, gates: 2, objective: [1, 0] });
  expect(found.amplitude).toBeCloseTo(Math.sin(0.5), 14);
});

test('estimate prints a result', () => {
  const result = pellianJson(['estimate', ONE_QUBIT, '--epsilon', '1e-3', '--seed', '7', '--odd-only', '--nu', '4']);
  expect(result).toMatchObject({
    format: 1,
    method: 'chebae',
    backend: 'exact',
    seed: 7,
    epsilon: 1e-3,
    delta: 0.05,
    warnings: [],
  });
  expect(result.options).toMatchObject({ oddOnly: true, nu: 4 });
  expect(Math.abs(result.amplitude.estimate - 0.5)).toBeLessThan(1e-3);
  expect(result.probability.interval).toEqual(result.amplitude.interval.map((end) => end ** 2));
});

test('a person sees both quantities, the cost, the comparison, and that it was simulated', () => {
  const { stdout } = pellian(['estimate', ONE_QUBIT, '--seed', '7']);
  for (const line of [
    /Amplitude +0\.[45]\d+ +in \[/,
    /Probability +0\.2\d+ +in \[/,
    /Grover calls/,
    /Plain sampling.* 7,\d{3} times/,
    /simulation/,
  ]) {
    expect(stdout).toMatch(line);
  }
});

test('study prints JSON or CSV, and plots', () => {
  const plot = join(folder.path, 'study.svg');
  const args = [
    'study',
    '--method',
    'chebae',
    '--amplitude',
    '0.2,0.5',
    '--epsilon',
    '0.01,0.001',
    '--runs',
    '20',
    '--seed',
    '1',
  ];
  const { rows } = pellianJson([...args, '--plot', plot]);
  expect(rows.map(({ amplitude, epsilon }) => [amplitude, epsilon])).toEqual([
    [0.2, 0.01],
    [0.2, 0.001],
    [0.5, 0.01],
    [0.5, 0.001],
  ]);
  const csv = pellian([...args, '--csv'])
    .stdout.trim()
    .split('\n');
  expect(csv).toEqual([Object.keys(rows[0]).join(), ...rows.map((row) => Object.values(row).join())]);
  expect(readFileSync(plot, 'utf8')).toContain('chebae, a = 0.2');
});

test('drive plays several estimates against a caller', async () => {
  const { child, ended } = startPellian(['drive', '--epsilon', '1e-4', '--delta', '1e-4', '--runs', '3']);
  const random = new Random(1);
  const estimates = [];
  for await (const line of createInterface({ input: child.stdout })) {
    const { ask, result } = JSON.parse(line);
    if (result) estimates.push(result.amplitude.estimate);
    else {
      const heads = ask.map(({ degree, shots }) => random.binomial(shots, Math.cos(degree * Math.acos(0.37)) ** 2));
      child.stdin.write(`${JSON.stringify({ heads })}\r\n\n`);
    }
  }
  expect(await ended).toEqual({ status: 0, stderr: '' });
  expect(estimates.map((estimate) => Math.abs(estimate - 0.37) < 1e-4)).toEqual([true, true, true]);
});

test.each([
  ['', /ended before/],
  ['{"heads": [50]}\nnonsense\n', /stdin:2:1: "nonsense" is not an answer. It is not JSON/],
  [Buffer.from('\uFEFF{"heads": [50]}\n', 'utf16le'), /not in UTF-8/],
  ['{"heads": [101]}\n', /101 heads cannot come from 100/],
  ['x'.repeat(2 ** 21), /longer than 1 MB/],
])('drive refuses bad answer %#', (input, message) => {
  expectRefusal({ ...pellian(['drive'], { input }), stdout: '' }, message);
});

test('Ctrl-C ends with status 130', async () => {
  const { child, ended } = startPellian(['drive']);
  child.stdout.once('data', () => child.kill('SIGINT'));
  expect(await ended).toEqual({ status: 130, stderr: 'pellian: Cancelled.\n' });
});

test.each([
  [['estimate', ONE_QUBIT, '--epsilon', '0'], /--epsilon: 0 is not allowed. Give a number from 1e-9 to 0.5/],
  [['estimate', ONE_QUBIT, '--epsilon', '-1'], /--epsilon: -1 is not allowed/],
  [['estimate', ONE_QUBIT, '--epsilon', 'NaN'], /--epsilon: "NaN" is not allowed/],
  [['estimate', ONE_QUBIT, '--delta', '0,05'], /--delta: "0,05" is not allowed/],
  [['estimate', ONE_QUBIT, '--method', 'magic'], /--method: "magic" is not allowed. Give one of chebae/],
  [['estimate', ONE_QUBIT, '--amplitude', '0.5'], /stands in for a circuit/],
  [['estimate', ONE_QUBIT, '--objective', '0,0'], /--objective: .* repeated/],
  [['estimate', ONE_QUBIT, '--param', 'x'], /--param: .*name=value/],
  [['estimate', ONE_QUBIT, '--epsilom', '1'], /unknown option/],
  [['estimate', '--amplitude', '1.5'], /from 0 to 1/],
  [['estimate', ONE_QUBIT, '--param', 'x=1', '--param', 'x=2'], /given twice/],
  [['estimate'], /No circuit/],
  [['inspect', 'nowhere.qasm'], /Cannot read nowhere.qasm: there is no such file/],
  [['inspect', 'examples'], /it is a folder/],
  [['inspect', folder.write('empty.qasm', '')], /empty.qasm:1:1: .*no qubits/],
  [['study', '--amplitude', '0.5,x'], /--amplitude: "x" is not allowed/],
])('%j is refused', (args, message) => expectRefusal(pellian(args), message));
