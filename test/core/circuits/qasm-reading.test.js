import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspect } from '../../../core/index.js';
import { circuitOf, expectClose, expectSameUnitary, read, stateOf, V2, V3 } from '../../support/circuits.js';
import { scratchFolder } from '../../support/workspace.js';

const { PI } = Math;
const folder = scratchFolder();

test.each([
  [V2, '1+2*3', 7],
  [V2, '0.1*pi+0.15*pi', PI / 4],
  [V2, '-pi', -PI],
  [V2, '1e-10', 1e-10],
  [V2, '1.e-06', 1e-6],
  [V2, '.5', 0.5],
  [V2, '1/2', 0.5],
  [V2, '2^3^2', 512],
  [V2, '-2^2', -4],
  [V2, '2^-1*3', 1.5],
  [V2, '8-3-2', 3],
  [V2, '8/4/2', 1],
  [V2, 'ln(exp(2))+sqrt(4)*cos(0)', 4],
  [V3, 'π + tau', 3 * PI],
  [V3, '-2**2', -4],
  [V3, '2**-1', 0.5],
  [V3, '7/2', 3],
  [V3, '7.0/2', 3.5],
  [V3, 'float[64](7)/2', 3.5],
  [V3, '7 % 4 + (1 << 3)', 11],
  [V3, '1_000 + 0x10 + 0b11', 1019],
  [V3, '2*arcsin(1) − 1', PI - 1],
  [V3, 'sign(-3) + conj(0.25) + bool(7)', 0.25],
  [V3, '1e1/4 + 1_0./4', 5],
  [V3, Array(20_000).fill('1').join('+'), 20_000],
])('an angle is read with the usual precedence: case %#', (header, angle, expected) => {
  expect(circuitOf(`${header}qreg q[1]; rx(${angle}) q[0];`).gates[0].parameters[0]).toBeCloseTo(expected, 13);
});

const threeQubits = (body) => circuitOf(`${V3}qubit[3] q;\n${body}`);

test.each([
  ['ctrl @ x q[0], q[1];', 'h q[1]; cz q[0], q[1]; h q[1];'],
  ['negctrl(2) @ x q[0], q[1], q[2];', 'x q[0:1]; ccx q[0], q[1], q[2]; x q[0:1];'],
  ['ctrl @ gphase(0.3) q[1];', 'p(0.3) q[1];'],
  ['negctrl @ gphase(0.3) q[1];', 'gphase(0.3); p(-0.3) q[1];'],
  ['gate g a { gphase(0.4); x a; } ctrl @ g q[0], q[1];', 'p(0.4) q[0]; cx q[0], q[1];'],
  ['gate g(t) a, b { gphase(t); u(t, 2, 3) a; csx a, b; s b; } g(1) q[0], q[2]; inv @ g(1) q[0], q[2];', ''],
  ['pow(0.5) @ x q[0];', 'sx q[0];'],
  ['pow(0.25) @ z q[0];', 't q[0];'],
  ['pow(-0.5) @ z q[0];', 'sdg q[0];'],
  ['pow(0.5) @ inv @ z q[0];', 's q[0];'],
  ['ctrl @ pow(0.5) @ x q[0], q[1];', 'csx q[0], q[1];'],
  ['pow(0.5) @ ccx q[0], q[1], q[2];', 'ctrl @ csx q[0], q[1], q[2];'],
  ['pow(0.5) @ swap q[0], q[2];', 'cx q[0], q[2]; csx q[2], q[0]; cx q[0], q[2];'],
  ['pow(0.3) @ rxx(1) q[0], q[1];', 'rxx(0.3) q[0], q[1];'],
  ['pow(0.5) @ rz(7) q[0];', 'rz((7 - 4*pi)/2) q[0];'],
  ['pow(0.5) @ gphase(1);', 'gphase(0.5);'],
  ['inv @ pow(0.5) @ z q[0];', 'sdg q[0];'],
  ['inv @ pow(-2) @ ctrl @ inv @ t q[0], q[1];', 'cp(-pi/2) q[0], q[1];'],
  ['inv @ negctrl @ pow(0.5) @ gphase(1) q[0];', 'gphase(-0.5); p(0.5) q[0];'],
  ['x q[0:2:3]; y q[0:-1]; t q[-1:-2:0];', 'x q[{0, 2}]; y q; t q[{0, 2}];'],
  ['const float f = 1; gate g a { rx(f) a; } { float f = 2; g q[0]; }', 'rx(1) q[0];'],
  ['int n = 1; { int n = 2; { n *= 2; int n = 7; } rx(n) q[0]; } ry(n) q[0];', 'rx(4) q[0]; ry(1) q[0];'],
  ['delay[2 * durationof({ x q[0]; })] q[1];', ''],
  ['pow(-3) @ t q[0];', 'sdg q[0]; tdg q[0];'],
  ['pow(2**30) @ rz(2.0**-30) q[0];', 'rz(1) q[0];'],
  ['pow(1/2) @ x q[0];', ''],
  ['gate nothing a {} nothing q;', ''],
  ['gate a _gate_q_0 { h _gate_q_0; } gate b c, d { a c; cx c, d; } b q[1], q[0];', 'h q[1]; cx q[1], q[0];'],
  ['gate half(t) a { rx(t/2) a; } half(1) q[0];', 'rx(0.5) q[0];'],
  ['gate swap a, b { x a; } swap q[0], q[1];', 'x q[0];'],
  ['h q;', 'h q[0]; h q[1]; h q[2];'],
  ['cx q[0], q[1:2];', 'cx q[0], q[1]; cx q[0], q[2];'],
  ['x q[0:2:2]; y q[-2]; t q[{2, 0}]; h q[1:];', 'x q[0]; x q[2]; y q[1]; t q[0]; t q[2]; h q[1]; h q[2];'],
  ['let r = q[2] ++ q[0:1]; cx r[0], r[1];', 'cx q[2], q[0];'],
  ['const int n = 3; for uint i in [n-1:-1:1] cx q[i], q[i-1];', 'cx q[2], q[1]; cx q[1], q[0];'],
  ['float a = 1; for int i in {0, 2} { a /= 2; rx(a) q[i]; }', 'rx(0.5) q[0]; rx(0.25) q[2];'],
  ['for int i in [1:0] x q[0];', ''],
  ['for int i in [1:0] for int j in [0:10**10] x q[0];', ''],
  ['for float t in {1} rx(t/2) q[0]; for int n in {1.5} ry(n) q[0];', 'rx(0.5) q[0]; ry(1) q[0];'],
  ['bool b = 2; rx(b) q[0];', 'rx(1) q[0];'],
  ['int n = 10**9; for int i in [0:1] { n = 0; for int j in [0:n] t q[0]; }', 's q[0];'],
  ['for int tau in [1:1] for int j in [0:int(tau)**12 - 1] t q[0];', 't q[0];'],
  ['{ { rx(pi) q[0]; } float pi = 1; { rx(pi) q[0]; } }', 'rx(pi + 1) q[0];'],
  ['bit c; bit d; let e = c ++ d; e = measure q[0:1];', ''],
  ['gate g(first, second) a { h a; } g(+, -) q[0];', 'h q[0];'],
  ['u(1, 1e17, 1) q[0];', 'p(1) q[0]; ry(1) q[0]; p(1e17) q[0];'],
  ['pow(2) @ pow(0.5) @ u(1, 1e308, 1e308) q[0];', 'p(1e308) q[0]; ry(1) q[0]; p(1e308) q[0];'],
  ['gphase(1); gphase(1e308); gphase(-1e308);', 'gphase(1);'],
  ['pow(0.5) @ gphase(-pi);', 'gphase(pi/2);'],
  ['reset q; gate init a { reset a; h a; } init q[1];', 'h q[1];'],
  ['bit[3] c; h q[0]; barrier q; c[0] = measure q[0]; x q[1]; barrier; measure q -> c;', 'h q[0]; x q[1];'],
  ['delay[100dt] q[0]; box { x q[0]; }\npragma anything\n@note\n/* x q; */', 'x q[0];'],
])('%s', (written, meant) => expectSameUnitary(threeQubits(written), threeQubits(meant)));

test('a root of any gate, raised to that power, is the gate', () => {
  const step = fc.tuple(
    fc.constantFrom('cx', 'ch', 'swap', 'cu(1,2,3,4)', 'rzz(pi)', 'crx(0.3)', 'cz'),
    fc.shuffledSubarray(['a', 'b', 'c'], { minLength: 2, maxLength: 2 }),
  );
  const property = fc.property(fc.array(step, { maxLength: 8 }), fc.integer({ min: 2, max: 4 }), (steps, root) => {
    const definition = `gate g a, b, c { ${steps.map(([name, qubits]) => `${name} ${qubits};`).join(' ')} }`;
    const call = 'g q[2], q[0], q[1];';
    expectSameUnitary(
      threeQubits(`${definition} pow(${root}) @ pow(1.0/${root}) @ ${call}`),
      threeQubits(definition + call),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});

test('a gate of very many steps has a root, despite their rounding', () => {
  const definition =
    'gate g a, b { u(1, 2, 3) a; ch a, b; cu(3, 1, 2, 4) b, a; } gate many a, b { pow(50000) @ g a, b; }';
  const [squared, whole] = ['pow(2) @ pow(0.5) @', ''].map((modifiers) =>
    stateOf(threeQubits(`${definition} ${modifiers} many q[0], q[1];`)),
  );
  expectClose(squared, whole, 1e-10);
});

test('a loop is not refused because its first pass is its longest', () => {
  expect(threeQubits('for int i in [0:99] for int j in [1:2**17 >> i] x q[0];').gates.length).toBe(2 ** 18 - 1);
});

test('physical qubits are numbered by their names', () => {
  expectSameUnitary(circuitOf(`${V3}h $2; cx $2, $0;`), threeQubits('h q[2]; cx q[2], q[0];'));
});

test("version 3's keywords are plain names in version 2", () => {
  expect(circuitOf(`${V2}qreg input[2]; gate inv(angle) in { rx(angle) in; } inv(1) input;`).gates).toHaveLength(2);
});

test('integer division and a disputed global phase are warned of, once each', () => {
  const { warnings } = read(
    `${V3}qubit[2] q;\nfor int i in [0:9] pow(1/2) @ x q[0];\nctrl @ U(1, 2, 3) q[0], q[1];\nrx(4/2) q;`,
  );
  expect(warnings.map(({ place, reason }) => [place.line, place.column, reason.slice(0, 10)])).toEqual([
    [4, 24, '1/2 is 0: '],
    [5, 1, 'Qiskit and'],
  ]);
});

test.each([
  ['pow(0.5) @ u3(3, 2, 1) q[0];', /a fractional power shows that/],
  ['pow(0.5) @ rz(7) q[0];', /Qiskit may scale the angle/],
  ['pow(0.5) @ p(-pi) q[0];', /Qiskit may scale the angle/],
  ['pow(0.5) @ rz(6) q[0]; pow(2) @ U(1, 2, 3) q[0];', /^$/],
  ['let r = q[::-1];', /has a step of 1/],
  ['// pellian objective q[1]', /no effect/],
  ['// pellian: objective q[1]', /no effect/],
  ['/* pellian good: 0 */', /no effect/],
  ['// pellian: chebyshev(7)', /^$/],
])('the warnings of %s', (body, expected) => {
  const { errors, warnings } = read(`${V3}qubit[2] q; ${body}`);
  expect([...errors, ...warnings].map(({ reason }) => reason).join()).toMatch(expected);
});

test.each([
  ['// include "qelib1.inc";\n', 0],
  ['include "qelib1.inc";', 0.5],
  ['OPENQASM /* old */ 2.0;', 0.5],
  ['\u200BOPENQASM 2.0;', 0.5],
])('the version of %j decides what 1/2 is', (header, expected) => {
  expect(circuitOf(`${header} qreg q[1]; U(1/2, 0, 0) q;`).gates[0].parameters[0]).toBe(expected);
});

test('an included file is read in the version that it declares', async () => {
  folder.write('old.inc', 'OPENQASM 2.0; gate half a { ry(1/2) a; }');
  const file = folder.write('new.qasm', `${V3}include "old.inc"; qubit q; half q;`);
  expect((await inspect({ file })).amplitude).toBeCloseTo(Math.sin(0.25), 14);
});

test('every kind of nesting at once is read or refused, whatever the size of the stack', () => {
  const levels = Array.from({ length: 195 }, (_, nth) => nth);
  for (const nth of levels) folder.write(`level${nth}.inc`, `include "level${nth + 1}.inc";`);
  const innermost = folder.write(
    'level195.inc',
    `gate g0(t) a { rx(${'sin(1 + 2 * '.repeat(195)}t${')'.repeat(195)}) a; }
    ${levels.map((nth) => `gate g${nth + 1}(t) a { g${nth}(t) a; }`).join(' ')}
    ${'for int i in [0:0] '.repeat(195)}${'inv @ '.repeat(195)}g195(1) q;`,
  );
  const { circuit, errors } = read(`${V3}qubit q; include "${innermost.replace(/195\.inc$/, '0.inc')}";`);
  expect(errors[0]?.reason ?? circuit.gates[0].name).toMatch(/^rx$|nested too deeply/);
});

test('inverses cost no steps', () => {
  const definition = 'gate g a { pow(60000) @ t a; }';
  const { gates } = threeQubits(`${definition} ${'inv @ '.repeat(199)}g q[0];`);
  expect([gates.length, gates[0].name]).toEqual([60_000, 'tdg']);
});

test('inputs are bound by name', async () => {
  const source = `${V3}input float[64] θ; input int n; qubit q; ry(θ * n) q;`;
  expect((await inspect({ source, param: { θ: 0.2, n: 3 } })).amplitude).toBeCloseTo(Math.sin(0.3), 14);
  await expect(inspect({ source, param: { θ: 0.2 } })).rejects.toThrow(/source:3:20: .*--param n=VALUE/);
  await expect(inspect({ source, param: { θ: 0.2, n: 0.5 } })).rejects.toThrow(/whole number/);
  await expect(inspect({ source, param: { θ: 0.2, n: 1, m: 1 } })).rejects.toThrow(/no input "m"/);
});

test('an include is found beside the file that names it, and its faults are placed in it', async () => {
  folder.write('lib/outer.inc', 'include "inner.inc";\ngate outer a { inner a; }');
  folder.write('lib/inner.inc', 'gate inner a { ry(1) a; }');
  const file = folder.write('main.qasm', `${V2}include "lib/outer.inc"; qreg q[1]; outer q;`);
  expect((await inspect({ file })).amplitude).toBeCloseTo(Math.sin(0.5), 14);
  folder.write('lib/inner.inc', '\ninclude "outer.inc";');
  await expect(inspect({ file })).rejects.toThrow(/inner\.inc:2:1: .*including itself/);
});

const TEXT = `// Préparation\n${V2}qreg q[2];\nry(1) q[1]; // é\n// pellian objective: q[1]\n`;
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['a byte-order mark', `\uFEFF${TEXT}`],
  ['UTF-16', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16 without a mark', utf16(TEXT)],
  ['big-endian UTF-16', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-32', Buffer.from(Uint32Array.from(`\uFEFF${TEXT}`, (character) => character.codePointAt(0)).buffer)],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['tabs', TEXT.replaceAll(' ', '\t')],
  ['no-break spaces', TEXT.replaceAll(' ', '\u00A0')],
  ['Ctrl-Z', `${TEXT}\x1A`],
])('a file with %s reads as the clean one', async (_, content) => {
  const { amplitude, objective } = await inspect({ file: folder.write('saved à.qasm', content) });
  expect(objective).toEqual([1]);
  expect(amplitude).toBeCloseTo(Math.sin(0.5), 14);
});
