import { afterEach, expect, test } from 'vitest';
import { V2, V3 } from '../support/circuits.js';
import { useEditor } from '../support/editor.js';

const MARKUP_NAME = '<img src=x> [a](command:x).qasm';
const editor = useEditor({
  settings: { 'pellian.seed': 7, 'pellian.beta': 0.25 },
  files: {
    [MARKUP_NAME]: `${V3}input float turn;\nqubit[2] q;\nh q[0];\nry(turn) q[1];\n`,
    'faulty.qasm': `${V2}qreg q[1];\nh q[0];\nreset q[0];\n`,
    'slow.qasm': `${V3}// pellian objective: 0\nqubit[24] q;\nfor int i in [0:9999] { h q[0]; cx q[0], q[1]; }\n`,
  },
});

afterEach(() => editor.command('View: Close All Editor Groups'));

const shownAmplitude = async () => Number(await editor.webview.locator('.amplitude .estimate').textContent());

test('the palette command estimates the open circuit', async () => {
  await editor.open('european-call.qasm');
  await editor.command('Pellian: Estimate Amplitude');
  await editor.answer('Accuracy', '0');
  await editor.quickInput.getByText('Give a number from 1e-9 to 0.5').waitFor();
  await editor.answer('Accuracy', '0.0001');
  expect(Math.abs((await shownAmplitude()) - 0.420586)).toBeLessThan(1e-4);
  expect(await editor.webview.locator('.facts').textContent()).toMatch(/seed 7.*a simulation/);
  expect(await editor.webview.locator('.plot canvas').count()).toBe(2);
  await editor.screenshot('estimate');
  await editor.webview.getByRole('button', { name: 'Copy as JSON' }).click();
  await expect.poll(() => editor.page.evaluate(() => navigator.clipboard.readText())).toContain('"epsilon": 0.0001');
});

test('it asks for inputs and the objective, and a file name stays text', async () => {
  await editor.open(MARKUP_NAME);
  await editor.command('Pellian: Estimate Amplitude');
  await editor.answer('Input turn', '1');
  await editor.quickInput.locator('.monaco-list-row', { hasText: 'q[1]' }).click();
  await editor.quickInput.getByRole('button', { name: 'OK' }).click();
  await editor.answer('Good outcomes', '0');
  await editor.answer('Accuracy', '0.001');
  expect(Math.abs((await shownAmplitude()) - Math.cos(0.5))).toBeLessThan(1e-3);
  expect(await editor.webview.locator('h1').textContent()).toBe(MARKUP_NAME);
});

test("the reader's errors appear as diagnostics", async () => {
  await editor.open('faulty.qasm');
  await editor.command('Problems: Focus on Problems View');
  const problem = editor.page.locator('.markers-panel .monaco-list-row', { hasText: 'This resets q[0]' });
  expect(await problem.textContent()).toContain('[Ln 5, Col 1]');
});

test('a long run can be cancelled, and the next one works', async () => {
  await editor.open('slow.qasm');
  await editor.command('Pellian: Estimate Amplitude');
  await editor.answer('Accuracy', '0.01');
  await editor.notification('Simulating').getByRole('button', { name: 'Cancel' }).click();
  await editor.notification('slow.qasm').waitFor({ state: 'detached' });
  await editor.open('one-qubit.qasm');
  await editor.command('Pellian: Estimate Amplitude');
  await editor.answer('Accuracy', '0.01');
  expect(Math.abs((await shownAmplitude()) - 0.5)).toBeLessThan(0.01);
});
