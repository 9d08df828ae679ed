import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { estimate, inspect } from '../../core/index.js';
import { sum } from '../support/statistics.js';
import { output } from '../support/workspace.js';

const stated = (file, pattern) => Number(pattern.exec(readFileSync(file, 'utf8'))[1]);

test.each(readdirSync('examples').filter((name) => name.endsWith('.qasm')))(
  '%s has the amplitude that it states',
  async (name) => {
    const file = `examples/${name}`;
    const exact = stated(file, /Exact amplitude: ([\d.]+)/);
    expect((await inspect({ file })).amplitude).toBeCloseTo(exact, 11);
    expect(Math.abs((await estimate({ file, epsilon: 1e-5, seed: 1 })).amplitude.estimate - exact)).toBeLessThan(1e-5);
  },
);

test('the integral is the midpoint rule', async () => {
  const midpointRule = sum(Array.from({ length: 16 }, (_, point) => Math.sin((point + 0.5) / 16) ** 2)) / 16;
  expect((await inspect({ file: 'examples/monte-carlo-integral.qasm' })).probability).toBeCloseTo(midpointRule, 14);
});

test("the call has the payoff of qiskit-finance's tutorial", async () => {
  const file = 'examples/european-call.qasm';
  expect((await inspect({ file })).probability * stated(file, /probability × ([\d.]+)/)).toBeCloseTo(0.162276, 6);
});

test('one copy serves three observables', () => {
  expect(output(process.execPath, ['examples/one-copy.js'])).toMatch(
    /payoff\) = 0\.17[67].*fidelity with ψ is 1\.0{12}[^]*Copies of ψ used: 1/,
  );
});
