import type { Classification } from '../../core/polynomials/classify.js';
import type { Repair } from '../../core/polynomials/language/repairs.js';
import type { Parity } from '../../core/polynomials/polynomial.js';
import type { Sketch } from '../../core/reports/polynomial-sketch.js';
import { formatCount } from '../../core/support/format.js';
import type { Span } from '../../core/support/source.js';

export interface Summary {
  readonly kind: Classification['kind'];
  readonly reason: string;
  readonly degree: number;
  readonly parity: Parity;
  readonly fitError?: number;
  readonly sketch?: Sketch;
}

export interface Fault {
  readonly severity: 'Error' | 'Warning' | 'Information';
  readonly message: string;
  /** Within the formula. */
  readonly span: Span;
  readonly repairs: readonly Repair[];
}

/** All that the editor shows of a formula. A polynomial of neither class has both parts. */
export interface Preview {
  readonly summary?: Summary;
  readonly fault?: Fault;
}

const CLASS_NAMES = { pellian: 'Pellian', 'semi-pellian': 'semi-Pellian', neither: 'neither class' };

export function classAndDegree({ kind, degree }: Summary): string {
  return `${CLASS_NAMES[kind]}, degree ${formatCount(degree)}`;
}
