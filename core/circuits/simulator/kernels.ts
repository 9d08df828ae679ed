import { matrixOf, multiply, type Circuit, type Control, type Gate, type Matrix2 } from '../gates.js';

/** A matrix for one qubit, applied where the bits of `mask` read `bits`. */
export interface Kernel {
  readonly matrix: Matrix2;
  readonly target: number;
  readonly mask: number;
  readonly bits: number;
}

export function selection(conditions: readonly Control[]): { mask: number; bits: number } {
  let [mask, bits] = [0, 0];
  for (const { qubit, value } of conditions) {
    mask |= 1 << qubit;
    bits |= value << qubit;
  }
  return { mask, bits };
}

export function kernelOf(gate: Gate): Kernel {
  const { mask, bits } = selection(gate.controls);
  return { matrix: matrixOf(gate), target: gate.target, mask, bits };
}

/** Multiplies up each run of one-qubit gates, so that it touches the vector once. */
export function fuse({ gates, globalPhase }: Circuit): Kernel[] {
  const kernels: Kernel[] = [];
  const pending = new Map<number, Matrix2>();
  const flush = (target: number): void => {
    const matrix = pending.get(target);
    if (matrix) kernels.push({ matrix, target, mask: 0, bits: 0 });
    pending.delete(target);
  };
  const [re, im] = [Math.cos(globalPhase), Math.sin(globalPhase)];
  if (globalPhase !== 0) pending.set(0, [re, im, 0, 0, 0, 0, re, im]);
  for (const gate of gates) {
    if (gate.controls.length === 0) {
      const earlier = pending.get(gate.target);
      pending.set(gate.target, earlier ? multiply(matrixOf(gate), earlier) : matrixOf(gate));
    } else {
      flush(gate.target);
      for (const { qubit } of gate.controls) flush(qubit);
      kernels.push(kernelOf(gate));
    }
  }
  [...pending.keys()].forEach(flush);
  return kernels;
}
