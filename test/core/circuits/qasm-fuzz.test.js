// PELLIAN_FUZZ_SECONDS makes the fuzzing last that long, and PELLIAN_FUZZ_SEED picks another seed.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuitOf, read, stateOf, V2, V3 } from '../../support/circuits.js';

const SECONDS = Number(process.env.PELLIAN_FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.PELLIAN_FUZZ_SEED ?? 1);

const PROGRAMS = [
  `${V2}qreg q[2]; qreg r[2]; creg c[2]; opaque delay(t) a;
  gate g(s, t) a, b { u3(s / 2, -t ^ 2, 1e-3) a; barrier a; cx a, b; }
  reset q; h q; g(pi, sin(.5)) q, r; /* two */ cu(1, 2, 3, 4) r[1], q[0]; // one
  measure q -> c;`,
  `${V3}const int n = 3; input float x; qubit[n] q; bit[2] c; float a = 1.5;
  gate g(t) a, b { gphase(t); ctrl @ U(t, 2, 3) a, b; pow(t) @ h b; }
  let r = q[2] ++ q[0:1];
  for uint i in [n - 1:-1:1] { a /= 2; negctrl(1) @ ry(a * x ** i) q[i], q[i - 1]; }
  for float t in {1, 2.5} inv @ pow(0.5) @ g(t) r[0], r[-1];
  box { delay[10ns] q; pow(2) @ s q[{0, 2}]; } c = measure q[:1];`,
  `${V3}bit c; rz(π % 2) $0; pow(0.25) @ swap $0, $2; sx $1; c = measure $1;`,
  `${V3}qubit q; angle[8] a = 1; uint[4] n = 9; float[16] f = 0.1; a <<= 1; n *= 3;
  rx(-a / n + angle(f)) q; ry(int[3](7 ** 30 % 15 >> 1)) q; // pellian objective: q
  pragma note`,
];

const tokensOf = (text) => text.match(/[\p{L}\d.$]+|\*\*|\+\+|->|<<|>>|\s+|./gu);
const kindOf = (token) => [/^[\d.]/, /^[\p{L}$]/u, /^[-+*/%^<>]/].findIndex((pattern) => pattern.test(token));
const EXTREMES = ['0', '1e308', '1e-320', '1e17', '4097', '512', '9007199254740993', '0xffffffffffffffff'];
const AWKWARD = [...EXTREMES, '0x_', '__proto__', 'if', '&', '"', '/*', '\0', '\uD800', '\u2028'];
const TOKENS = [...new Set([...PROGRAMS.flatMap(tokensOf), ...AWKWARD])];

/** Half of the edits keep a token's kind, so that many programs get past the grammar. */
function mutated(program, edits) {
  const tokens = tokensOf(program);
  for (const [how, where, which] of edits) {
    const at = where % tokens.length;
    const choices = how < 4 ? TOKENS.filter((token) => kindOf(token) === kindOf(tokens[at])) : TOKENS;
    const stretch = tokens.slice(which % tokens.length).slice(0, 12);
    const inserted = { 5: '', 6: stretch.join('') }[how] ?? choices[which % choices.length];
    tokens.splice(at, how === 4 ? 0 : 1, inserted);
  }
  return tokens.join('');
}

/** A program that follows the grammar and mostly makes sense, so that the faults it finds lie deep. */
function generated(choices) {
  let used = 0;
  // Once the choices run out every pick is the first, which never recurses.
  const pick = (...options) => {
    const option = options[(choices[used++] ?? 0) % options.length];
    return typeof option === 'function' ? option() : option;
  };
  const type = () =>
    pick('float', 'int', 'angle', 'bool', () => `${pick('int', 'uint', 'float', 'angle')}[${pick(4, 1, 16, 32, 64)}]`);
  const atom = () => pick(1, 2, 3, 0.5, 'pi', 'n', 'a', 'u', 'f', 'w', () => pick(7, 'true', ...EXTREMES));
  const binary = () => `(${value()} ${pick('+', '-', '*', '/', '/', '%', '**', '<<', '>>')} ${value()})`;
  const applied = () => `${pick('-', 'sin', 'floor', 'exp', type, type)}(${value()})`;
  const value = () => pick(atom, atom, atom, binary, binary, applied);
  const index = () => pick(0, 1, 2, -1, 'n', () => `int(${value()}) % 3`);
  const range = () => `${index()}:${pick('', '', '-1:', '2:')}${index()}`;
  const wires = () => pick('q', 'r', () => `q[${pick(index, index, range, () => `{${index()}, ${index()}}`)}]`);
  const power = () => pick('', '', 'inv @ ', () => `pow(${pick(2, -1, 0.5, 0, value)}) @ ${power()}`);
  const single = () => pick('h', 't', 'g(1)', () => `${pick('rx', 'ry', 'p', 'g')}(${value()})`);
  const controlled = () => `${power()}${pick('ctrl', 'negctrl')} @ ${power()}`;
  const statement = () =>
    pick(
      () => `${power()}${single()} ${wires()};`,
      () => `${controlled()}${single()} s, ${wires()};`,
      () => `${controlled()}gphase(${value()}) ${wires()};`,
      () => `${power()}${pick('swap', 'cx', () => `cu(${value()}, 1, ${value()}, 2)`)} ${wires()}, s;`,
      () => `${pick('a', 'u', 'f', 'w')} ${pick('', '+', '-', '*', '/', '<<')}= ${value()};`,
      () => `{ ${type()} ${pick('a', 'u', 'pi')} = ${value()}; ${statement()} ${statement()} }`,
      () => `{ let r = ${wires()}; ${statement()} }`,
      () =>
        `for ${type()} n in ${pick(
          () => `[${range()}]`,
          () => `{${value()}, ${value()}}`,
        )} ${statement()}`,
    );
  return `${V3}qubit[3] q; qubit s; let r = q[1:]; const int n = 1; input angle w;
    angle[6] a = 2; uint[3] u = 5; float[32] f = 0.3; h q; h s;
    gate g(t) b { ${power()}ry(t / 2) b; gphase(t); ${power()}sx b; }
    ${statement()} ${statement()} ${statement()}`;
}

/** Says whether the program was read. */
function expectRefusedOrUnitary(text) {
  const { circuit, errors } = read(text, () => 0.7);
  for (const { message } of errors) expect(message, text).toMatch(/^a\.qasm:\d+:\d+: [^]+\. .+/);
  if (errors.length === 0 && circuit.qubits <= 8) expect(Math.hypot(...stateOf(circuit)), text).toBeCloseTo(1, 8);
  return errors.length === 0;
}

const choice = fc.noBias(fc.nat());
const edits = fc.array(fc.tuple(fc.nat(7), choice, choice), { minLength: 1, maxLength: 3 });

test('the programs are sound before they are mutated', () => {
  for (const program of PROGRAMS) circuitOf(program.replace('input float x', 'float x = 1'));
});

test.each([
  ['mutated', 2000, fc.tuple(fc.constantFrom(...PROGRAMS), edits).map((parts) => mutated(...parts))],
  ['generated', 500, fc.array(choice, { minLength: 100, maxLength: 100 }).map(generated)],
])(
  'a %s program is refused at a place, or keeps the norm of the state',
  (name, quickRuns, programs) => {
    let accepted = 0;
    const property = fc.property(programs, (text) => void (accepted += expectRefusedOrUnitary(text)));
    const length = SECONDS ? { numRuns: Infinity, interruptAfterTimeLimit: 500 * SECONDS } : { numRuns: quickRuns };
    const details = fc.check(property, { seed: SEED, ...length });
    expect(details.failed, fc.defaultReportMessage(details) + String(details.errorInstance?.stack)).toBe(false);
    expect(accepted).toBeGreaterThan(details.numRuns / 50);
    if (SECONDS) console.log(`${details.numRuns} ${name} programs, of which ${accepted} were read.`);
  },
  180_000 + 1000 * SECONDS,
);
