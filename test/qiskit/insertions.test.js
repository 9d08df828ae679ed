import { readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { inspect } from '../../core/index.js';
import { V2, V3 } from '../support/circuits.js';
import { inserted, snippetsOf } from '../support/insertions.js';
import { python } from '../support/workspace.js';

const source = `${V3}qubit[2] q;\nry(0.9) q[0];\nsx q[1];\nnegctrl @ ry(1.1) q[1], q[0];\n`;
const { amplitude } = await inspect({ source, objective: '0' });
const ODD = { source, objective: '0', polynomial: 'T(3)', file: 'a\nraise SystemExit(1) """ */.qasm' };
const EVEN = { source, objective: '0', polynomial: '0.9 x^2 # \n' };
const [odd, even] = [(4 * amplitude ** 3 - 3 * amplitude) ** 2, (0.9 * amplitude ** 2) ** 2];

const cases = new Map();
const add = (name, language, text, heads, check) => cases.set(name, { language, text, heads, check });
const prints = (text) => (found) => expect(found.printed).toBe(text);

for (const [name, marked, printed = '', more] of [
  ['an empty file', ''],
  [
    'a docstring and __future__',
    '‸#!/usr/bin/env python\n"""One.\nTwo."""\nfrom __future__ import annotations\nprint(__doc__)',
    'One.\nTwo.\n',
  ],
  ['a function', 'def main():\n    x = 1\n    ‸\n    return locals()\nglobals().update(main())\n'],
  ['tabs and CRLF', 'if True:\r\n\tx = 1\r\n\t‸\r\nelse:\r\n\tprint(2)\r\n', '', { indentUnit: '\t' }],
  ['the line before an else', 'if True:\n    x = 1\n‸\nelse:\n    print(2)\n'],
  ['the middle of a call', 'print(\n    1,\n‸    2)\n', '1 2\n'],
  ['the middle of a string', 'x = """a\n‸b # ("""\nprint(x)\n', 'a\nb # (\n'],
  ['a decorator', 'import functools\n@functools.cache\n‸def f(): return 1\nprint(f.cache_info().hits)\n', '0\n'],
  ['a later import', 'x = 1\n‸\nfrom qiskit import QuantumCircuit\n'],
  [
    'names that it would use',
    'library = 1\nclass QuantumCircuit: pass\ndef build_pellian_circuit(): return 2\n‸\nprint(library, build_pellian_circuit(), QuantumCircuit.__module__[0] != "q")\n',
    '1 2 True\n',
  ],
])
  add(`Python with ${name}`, 'python', await inserted('python', marked, ODD, more), [odd], prints(printed));
add('Python, twice', 'python', await inserted('python', await inserted('python', '', ODD), EVEN), [odd, even]);

for (const [name, marked, options] of [
  ['an empty file', ''],
  ['an empty file, as version 2', '// Mine.\n', { format: 'qasm2' }],
  ['no include', '‸OPENQASM 3.0;\nqubit theta;\nU(1, 2, 3) theta;'],
  ['a gate of the same name', `${V3}gate prepare a {\n‸  h a;\n}\nqubit q0;\nprepare q0;\n`],
  ['a comment and an unfinished line', `${V3}qubit[1] r; /* a\n‸b */ h\nr[0];\n`],
  ['an sx of its own', `${V2}gate sx a { x a; }\nqreg r[1];\nsx r[0];\n`, { basis: 'cz' }],
])
  add(`OpenQASM with ${name}`, 'openqasm', await inserted('openqasm', marked, { ...EVEN, ...options }), [even]);

for (const [version, basis] of [[2], [2, 'cx'], [3], [3, 'cz']]) {
  const once = await inserted('openqasm', version === 2 ? V2 : V3, { ...ODD, basis });
  add(
    `OpenQASM ${version} in ${basis ?? 'blocks'}, twice`,
    'openqasm',
    await inserted('openqasm', once, { ...EVEN, basis }),
    [odd, even],
  );
}
const own = readFileSync('examples/one-qubit.qasm', 'utf8');
add(
  'the file of A',
  'openqasm',
  await inserted('openqasm', own, { source: own, polynomial: 'T(2)' }, { holdsA: true }),
  [0.25],
);
const repair = { ...EVEN, repair: true, kappa: 0.5 };
add(
  'a repair beside a register named state',
  'openqasm',
  await inserted('openqasm', `${V3}bit[1] state;\n`, repair),
  [],
  (found) => expect(found.registers).toEqual(['state', 'marks_2', 'flags_2', 'state_2', 'restored_2']),
);

const near = (wanted, tolerance) => (found) =>
  expect(Math.abs(parseFloat(found.printed) - wanted)).toBeLessThan(tolerance);
const SNIPPET_CHECKS = {
  'pellian-estimate': near(Math.sin(0.5) ** 2, 0.05),
  'pellian-sample': near(Math.sin(1.5) ** 2, 0.05),
};
for (const [prefix, text] of Object.entries(snippetsOf('python')))
  add(`the Python snippet ${prefix}`, 'python', text, [], SNIPPET_CHECKS[prefix]);
for (const [prefix, text] of Object.entries(snippetsOf('openqasm'))) {
  const whole = text.includes('OPENQASM') ? text : `${text}${V3}qubit[2] q;\n`;
  add(
    `the OpenQASM snippet ${prefix}`,
    'openqasm',
    whole,
    prefix === 'pellian-grover' ? [Math.sin((3 * Math.PI) / 8) ** 2] : [],
  );
}

let results;
beforeAll(() => {
  const found = python('test/qiskit/run_insertions.py', [...cases.values()]);
  results = new Map([...cases.keys()].map((name, nth) => [name, found[nth]]));
});

test.each([...cases.keys()])('Qiskit runs %s', (name) => {
  const { heads, check } = cases.get(name);
  expect(results.get(name).heads).toEqual(heads.map((chance) => expect.closeTo(chance, 9)));
  check?.(results.get(name));
});
