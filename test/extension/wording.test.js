import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { circuit, estimate } from '../../core/index.js';
import { describeError, inEditorWords } from '../../core/reports/editor-wording.js';
import { describePaidRun } from '../../core/reports/summary.js';
import { BackendError, InputError } from '../../core/support/errors.js';
import { plainText } from '../../extension/common/plain-text.js';
import { V3 } from '../support/circuits.js';
import { scratchFolder } from '../support/workspace.js';

const scratch = scratchFolder();
const file = join(resolve('some folder'), 'coin.qasm');
const source = `${V3}qubit q;\nry(1) q;\n`;

test.each([
  [() => estimate({ amplitude: 0.5, epsilon: 3 }), /^Accuracy ε: 3 is not allowed/],
  [() => estimate({ file, source: `${V3}input float t;\nqubit q;\nry(t) q;` }), /^coin.qasm, line 3: .* Press Refresh/],
  [() => estimate({ amplitude: 0.5, backend: 'qiskit:aer', python: file }), /the setting pellian\.python/],
  [() => circuit({ file, source, repair: true, schedule: '1', kappa: 1e-9 }), /“Known bound κ”/],
  [
    () => Promise.reject(new InputError('No.', 'Mend it.', { file: 'formula', line: 1, column: 5 })),
    /^Column 5 of the formula: /,
  ],
])("a fault is told in the editor's words: %#", async (attempt, words) => {
  const told = describeError(await attempt().catch((error) => error));
  expect(told).toMatch(words);
  expect(told).not.toContain(' --');
});

test("advice names the editor's options, and leaves pip's and the user's words alone", () => {
  const paid = inEditorWords(describePaidRun({ backend: 'ibm:x', rounds: 50, shots: 100, maxDegree: 9 }));
  expect(paid).toContain('With “Method” bayes, “Max rounds” 5 waits');
  expect(inEditorWords('continue with "pellian resume C:\\a b.jsonl".')).toBe('continue with Resume Run.');
  const kept = '"x --cos(x)" is odd. Run: python -m pip install --upgrade qiskit';
  expect(inEditorWords(kept)).toBe(kept);
});

test("a run that can be continued names the editor's command", async () => {
  const options = { amplitude: 0.5, seed: 1, journal: join(scratch.path, 'run.jsonl') };
  const onStart = () => {
    throw new BackendError('The device is away.');
  };
  const failed = await estimate(options, { onStart }).catch(describeError);
  expect(failed).toBe('The device is away. No round is lost. Continue with Resume Run.');
  expect(await estimate(options).catch(describeError)).toMatch(/Continue it with Resume Run, or name another file\.$/);
});

test.each(['ibm.py', 'devices.py'])("the bridge's advice to list backends names the editor's command: %s", (name) => {
  const [advice] = readFileSync(resolve('python/pellian_bridge', name), 'utf8').match(/Run "pellian backends.*\./);
  expect(inEditorWords(advice)).toBe('Run Select Backend to list them.');
});

test('text becomes neither a link nor an icon, and looks the same', () => {
  const text = '[a](command:x) $(bug) f(x)';
  expect(plainText(text)).not.toMatch(/\]\(|\$\(/);
  expect(plainText(text).replaceAll('\u200B', '')).toBe(text);
});
