import { BackendError } from '../../support/errors.js';
import type { Task } from '../../support/task.js';
import type { Circuit, Control, Gate } from '../gates.js';
import { fuse, kernelOf, selection, type Kernel } from './kernels.js';

export const MAX_SIMULATED_QUBITS = 26;

/** Roughly how many amplitudes are updated between two chances to cancel. */
const WORK_BETWEEN_PAUSES = 2 ** 22;

export class StateVector {
  /** Basis state i has its real part at 2i and its imaginary part at 2i + 1. */
  readonly amplitudes: Float64Array;
  private workSincePause = 0;

  /** Starts as |0…0⟩. */
  constructor(readonly qubits: number) {
    try {
      this.amplitudes = new Float64Array(2 << qubits);
    } catch {
      throw new BackendError(`There is not enough memory for ${qubits} qubits (${2 ** (qubits - 16)} MB).`);
    }
    this.amplitudes[0] = 1;
  }

  run(circuit: Circuit): Task<void> {
    return this.runKernels(fuse(circuit));
  }

  *runKernels(kernels: readonly Kernel[]): Task<void> {
    for (let index = 0; index < kernels.length; index++) {
      this.apply(kernels[index]);
      this.workSincePause += this.amplitudes.length + 64;
      if (this.workSincePause < WORK_BETWEEN_PAUSES) continue;
      this.workSincePause = 0;
      yield { activity: 'Simulating', fraction: index / kernels.length };
    }
  }

  applyGate(gate: Gate): void {
    this.apply(kernelOf(gate));
  }

  private apply({ matrix, target, mask, bits }: Kernel): void {
    const { amplitudes } = this;
    const [ar, ai, br, bi, cr, ci, dr, di] = matrix;
    const free = ((1 << this.qubits) - 1) & ~mask & ~(1 << target);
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
    const free = ((1 << this.qubits) - 1) & ~mask;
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

  /** That one of these disjoint sets of conditions holds. Dividing by the norm removes the drift of rounding. */
  probability(marked: readonly (readonly Control[])[]): number {
    return Math.min(1, marked.reduce((sum, conditions) => sum + this.weight(conditions), 0) / this.weight([]));
  }

  /** Collapses a qubit onto an outcome of nonzero probability, and resets it to 0. */
  collapseAndReset(qubit: number, value: 0 | 1): void {
    const factor = 1 / Math.sqrt(this.weight([{ qubit, value }]));
    this.apply({ matrix: [factor * (1 - value), 0, factor * value, 0, 0, 0, 0, 0], target: qubit, mask: 0, bits: 0 });
  }
}
