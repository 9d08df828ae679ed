import fc from 'fast-check';
import { expect, test } from 'vitest';
import { circuitOf, read, stateOf, V2, V3 } from '../../support/circuits.js';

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
];

const tokensOf = (text) => text.match(/[\p{L}\d.$]+|\*\*|\+\+|->|\s+|./gu);
const kindOf = (token) => [/^[\d.]/, /^[\p{L}$]/u, /^[-+*/%^]/].findIndex((pattern) => pattern.test(token));
const AWKWARD = ['0', '1e308', '1e-320', '1e17', '4097', '0x_', '__proto__', 'if', '<<', '\0', '\uD800'];
const TOKENS = [...new Set([...PROGRAMS.flatMap(tokensOf), ...AWKWARD])];

/** Half of the edits keep a token's kind, so that many programs get past the grammar. */
function mutated(program, edits) {
  const tokens = tokensOf(program);
  for (const [how, where, which] of edits) {
    const at = where % tokens.length;
    const choices = how < 3 ? TOKENS.filter((token) => kindOf(token) === kindOf(tokens[at])) : TOKENS;
    tokens.splice(at, how === 3 ? 0 : 1, how === 4 ? '' : choices[which % choices.length]);
  }
  return tokens.join('');
}

test('the programs are sound before they are mutated', () => {
  for (const program of PROGRAMS) circuitOf(program.replace('input float x', 'float x = 1'));
});

test('a mutated program is refused at a place, or keeps the norm of the state', () => {
  const index = fc.noBias(fc.nat());
  const edits = fc.array(fc.tuple(fc.nat(5), index, index), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...PROGRAMS), edits, (program, changes) => {
    const text = mutated(program, changes);
    const { circuit, errors } = read(text, () => 0.7);
    for (const { message } of errors) expect(message, text).toMatch(/^a\.qasm:\d+:\d+: .+\. .+/);
    if (errors.length > 0 || circuit.qubits > 8) return;
    expect(Math.hypot(...stateOf(circuit)), text).toBeCloseTo(1, 10);
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});
