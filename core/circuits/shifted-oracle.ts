import { InputError } from '../support/errors.js';
import { formatSignificant } from '../support/format.js';
import type { Task } from '../support/task.js';
import { gate } from './gates.js';
import { goodConditions, type Problem } from './problem.js';
import { expectSimulable } from './simulator/amplitude.js';
import { StateVector } from './simulator/state-vector.js';

const PLACE = { option: 'shifted' };

/** Remark 24: a problem of amplitude (1 + a)/2, on one more qubit. It simulates A, to see that the remark applies. */
export function* shiftedProblem(problem: Problem, tolerance: number): Task<Problem> {
  const { circuit, registers, objective, good } = problem;
  if (objective.length < circuit.qubits || good.length > 1) {
    throw new InputError(
      'The shifted oracle needs a single good state.',
      'Make every qubit an objective, with one good pattern.',
      PLACE,
    );
  }
  expectSimulable(problem, 1);
  const ones = goodConditions(problem)[0].filter(({ value }) => value === 1);
  const state = new StateVector(circuit.qubits);
  yield* state.run(circuit);
  const [re, im] = state.amplitudes.subarray(2 * ones.reduce((index, { qubit }) => index + 2 ** qubit, 0));
  if (Math.abs(Math.hypot(1 + re, im) - 1 - Math.hypot(re, im)) > tolerance) {
    const phase = formatSignificant(-Math.atan2(im, re), 15);
    throw new InputError(
      'The shifted oracle needs a real, non-negative overlap with the good state.',
      `Add gphase(${phase}); to the circuit.`,
      PLACE,
    );
  }

  const shift = circuit.qubits;
  const gates = [
    gate('h', shift),
    gate('p', shift, [circuit.globalPhase]),
    ...circuit.gates.map((step) => ({ ...step, controls: [...step.controls, { qubit: shift, value: 1 } as const] })),
    ...ones.map(({ qubit }) => gate('x', qubit, [], [{ qubit: shift, value: 0 }])),
    gate('h', shift),
  ];
  return {
    circuit: { qubits: shift + 1, gates, globalPhase: 0 },
    registers: [...registers, { name: 'shift', first: shift, size: 1 }],
    objective: [...objective, shift],
    good: [`${good[0]}0`],
  };
}
