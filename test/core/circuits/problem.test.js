import { expect, test } from 'vitest';
import { inspect } from '../../../core/index.js';
import { V3 } from '../../support/circuits.js';

// The three qubits read 1 with probabilities 0.1, 0.2 and 0.4, independently.
const CIRCUIT = `${V3}qubit[2] q; qubit[1] anc; bit c;
ry(2*arcsin(sqrt(0.1))) q[0]; ry(2*arcsin(sqrt(0.2))) q[1]; ry(2*arcsin(sqrt(0.4))) anc;\n`;

test.each([
  ['', { objective: '0,2' }, 0.04],
  ['', { objective: [2, 0], good: '10' }, 0.36],
  ['', { objective: 'q[0], anc[0]', good: '10' }, 0.06],
  ['', { objective: 'q', good: ['10', '01', '10'] }, 0.26],
  ['c = measure q[1];', {}, 0.2],
  ['c = measure q[1]; // pellian objective: anc[0]', {}, 0.4],
  ['// pellian objective: 2', { objective: '0' }, 0.1],
  ['// pellian objective: q\n// pellian good: 00, 11', {}, 0.74],
  ['// pellian objective: 2\n// pellian good: 0', { objective: 'anc' }, 0.6],
  ['// pellian objective: 2\n// pellian good: 0', { objective: '0' }, 0.1],
  ['c = measure q[0];\npragma files /*.qasm\n// pellian objective: 2', {}, 0.4],
  ['/*\n// pellian objective: 2\n*/ c = measure q[0];', {}, 0.1],
])('the objective of "%s" with %o', async (tail, choice, probability) => {
  expect((await inspect({ source: CIRCUIT + tail, ...choice })).probability).toBeCloseTo(probability, 14);
});

test.each([
  ['', {}, /Nothing says which of the 3 qubits/],
  ['', { objective: '3' }, /no qubit "3". Use 0 to 2/],
  ['', { objective: 'q[2]' }, /no qubit "q\[2\]"/],
  ['', { objective: '' }, /no qubit ""/],
  ['', { objective: '2,anc[0]' }, /anc\[0\] is repeated/],
  ['', { objective: 'q', good: '1' }, /not a pattern for 2 objective qubits/],
  ['// pellian objective: r', {}, /source:5:1: The circuit has no qubit "r"/],
  ['// pellian objective: 0\n// pellian objective: 1', {}, /source:6:1: .*second objective/],
  ['qubit[24] wide;', { objective: '0' }, /source:5:1: Simulating 27 qubits is past the limit of 26/],
])('"%s" with %o is refused', async (tail, choice, message) => {
  await expect(inspect({ source: CIRCUIT + tail, ...choice })).rejects.toThrow(message);
});
