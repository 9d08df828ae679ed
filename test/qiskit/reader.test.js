import { expect, test } from 'vitest';
import { circuitOf, expectClose, stateOf, unitaryOf, V3 } from '../support/circuits.js';
import { python } from '../support/workspace.js';

/** An export may drop the global phase, so the phase of the largest amplitude is taken out. */
function withoutPhase(state, reference) {
  const sizes = reference.map((_, at) => (at % 2 === 0 ? Math.hypot(reference[at], reference[at + 1]) : 0));
  const largest = sizes.indexOf(Math.max(...sizes));
  const [c, s] = [state[largest] / sizes[largest], state[largest + 1] / sizes[largest]];
  return state.map((part, at) => (at % 2 === 0 ? part * c + state[at + 1] * s : part * c - state[at - 1] * s));
}

test.each(python('test/qiskit/export_circuits.py'))("$name gives Qiskit's state", ({ source, state }) => {
  expectClose(withoutPhase(stateOf(circuitOf(source)), state), withoutPhase(state, state), 5e-11);
});

test("every library gate has Qiskit's matrix, global phase included", () => {
  const cases = python('test/qiskit/gate_matrices.py');
  expect(cases.length).toBeGreaterThan(60);
  for (const { name, angles, qubits, matrix } of cases) {
    const operands = Array.from({ length: qubits }, (_, qubit) => `q[${qubit}]`);
    expectClose(unitaryOf(circuitOf(`${V3}qubit[${qubits}] q; ${name}(${angles}) ${operands};`)), matrix, 1e-14, name);
  }
});
