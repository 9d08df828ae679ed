import { InputError } from '../../support/errors.js';
import type { Task } from '../../support/task.js';
import { goodConditions, type Problem } from '../problem.js';
import { MAX_SIMULATED_QUBITS, StateVector } from './state-vector.js';

/** Refuses at the declaration that passes the limit. */
export function expectSimulable({ circuit, registers }: Problem): void {
  if (circuit.qubits <= MAX_SIMULATED_QUBITS) return;
  throw new InputError(
    `Simulating ${circuit.qubits} qubits is past the limit of ${MAX_SIMULATED_QUBITS}.`,
    'Use a smaller circuit, or run it elsewhere through "pellian drive".',
    registers.find(({ first, size }) => first + size > MAX_SIMULATED_QUBITS)?.declaredAt,
  );
}

/** a² = |Π A|0⟩|². */
export function* goodProbability(problem: Problem): Task<number> {
  expectSimulable(problem);
  const state = new StateVector(problem.circuit.qubits);
  yield* state.run(problem.circuit);
  const good = goodConditions(problem).reduce((sum, conditions) => sum + state.weight(conditions), 0);
  // Dividing by the norm removes the drift that rounding leaves after many gates.
  return Math.min(1, good / state.weight([]));
}
