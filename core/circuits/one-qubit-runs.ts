import { multiply, type Matrix2 } from './gates.js';

/** Multiplies up the one-qubit gates on each qubit, and hands over the product when the run ends. */
export class OneQubitRuns {
  private readonly pending = new Map<number, Matrix2>();

  constructor(private readonly emit: (matrix: Matrix2, qubit: number) => void) {}

  absorb(matrix: Matrix2, qubit: number): void {
    const earlier = this.pending.get(qubit);
    this.pending.set(qubit, earlier ? multiply(matrix, earlier) : matrix);
  }

  flush(qubit: number): void {
    const matrix = this.pending.get(qubit);
    if (matrix) this.emit(matrix, qubit);
    this.pending.delete(qubit);
  }

  flushAll(): void {
    for (const qubit of this.pending.keys()) this.flush(qubit);
  }
}
