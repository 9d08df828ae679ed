import { BackendError } from '../../support/errors.js';
import type { Task } from '../../support/task.js';
import { matrixOf, multiply, type Circuit, type Control, type Gate, type Matrix2 } from '../gates.js';

export const MAX_SIMULATED_QUBITS = 26;

/** Roughly how many amplitudes are updated between two chances to cancel. */
const WORK_BETWEEN_PAUSES = 2 ** 22;

export class StateVector {
  /** Basis state i has its real part at 2i and its imaginary part at 2i + 1. */
  readonly amplitudes: Float64Array;

  /** Starts as |0…0⟩. */
  constructor(readonly qubits: number) {
    try {
      this.amplitudes = new Float64Array(2 << qubits);
    } catch {
      throw new BackendError(`There is not enough memory for ${qubits} qubits (${2 ** (qubits - 16)} MB).`);
    }
    this.amplitudes[0] = 1;
  }

  *run({ gates, globalPhase }: Circuit): Task<void> {
    // Runs of one-qubit gates are multiplied up first, and touch the vector once.
    const pending = new Map<number, Matrix2>();
    const flush = (qubit: number): void => {
      const matrix = pending.get(qubit);
      if (matrix) this.apply(matrix, qubit, []);
      pending.delete(qubit);
    };
    const [re, im] = [Math.cos(globalPhase), Math.sin(globalPhase)];
    if (globalPhase !== 0) pending.set(0, [re, im, 0, 0, 0, 0, re, im]);

    const gatesBetweenPauses = Math.ceil(WORK_BETWEEN_PAUSES / (2 ** this.qubits + 256));
    for (const [index, gate] of gates.entries()) {
      if (index % gatesBetweenPauses === 0) yield { activity: 'Simulating', fraction: index / gates.length };
      if (gate.controls.length === 0) {
        const earlier = pending.get(gate.target);
        pending.set(gate.target, earlier ? multiply(matrixOf(gate), earlier) : matrixOf(gate));
      } else {
        flush(gate.target);
        for (const { qubit } of gate.controls) flush(qubit);
        this.applyGate(gate);
      }
    }
    for (const qubit of [...pending.keys()]) {
      if (gatesBetweenPauses < this.qubits) yield { activity: 'Simulating', fraction: 1 - pending.size / gates.length };
      flush(qubit);
    }
  }

  applyGate(gate: Gate): void {
    this.apply(matrixOf(gate), gate.target, gate.controls);
  }

  apply(matrix: Matrix2, target: number, controls: readonly Control[]): void {
    const { amplitudes } = this;
    const [ar, ai, br, bi, cr, ci, dr, di] = matrix;
    const { mask, bits } = selection(controls);
    const free = (2 ** this.qubits - 1) & ~mask & ~(1 << target);
    const partner = 2 << target;
    let subset = 0;
    do {
      const i = 2 * (subset | bits);
      const j = i + partner;
      const xr = amplitudes[i];
      const xi = amplitudes[i + 1];
      const yr = amplitudes[j];
      const yi = amplitudes[j + 1];
      amplitudes[i] = ar * xr - ai * xi + br * yr - bi * yi;
      amplitudes[i + 1] = ar * xi + ai * xr + br * yi + bi * yr;
      amplitudes[j] = cr * xr - ci * xi + dr * yr - di * yi;
      amplitudes[j + 1] = cr * xi + ci * xr + dr * yi + di * yr;
      subset = (subset - free) & free;
    } while (subset !== 0);
  }

  /** The squared norm of the part on which every condition holds. */
  weight(conditions: readonly Control[]): number {
    const { amplitudes } = this;
    const { mask, bits } = selection(conditions);
    const free = (2 ** this.qubits - 1) & ~mask;
    // Kahan's summation: 2²⁶ terms would lose the digits that ε = 1e-9 needs.
    let [sum, lost, subset] = [0, 0, 0];
    do {
      const i = 2 * (subset | bits);
      const term = amplitudes[i] ** 2 + amplitudes[i + 1] ** 2 - lost;
      const next = sum + term;
      lost = next - sum - term;
      sum = next;
      subset = (subset - free) & free;
    } while (subset !== 0);
    return sum;
  }
}

function selection(conditions: readonly Control[]): { mask: number; bits: number } {
  let [mask, bits] = [0, 0];
  for (const { qubit, value } of conditions) {
    mask |= 1 << qubit;
    bits |= value << qubit;
  }
  return { mask, bits };
}
