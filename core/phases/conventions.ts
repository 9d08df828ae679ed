export const CONVENTIONS = ['wx', 'reflection', 'pyqsp', 'qsppack', 'pennylane-qsvt'] as const;
export type Convention = (typeof CONVENTIONS)[number];

/** A convention's phases are sign·ψ plus these multiples of π/4, where ψ are the `wx` phases. */
interface Shifts {
  readonly sign: 1 | -1;
  readonly first: number;
  readonly interior: number;
  readonly last: number;
}

const SHIFTS: Record<Convention, (degree: number) => Shifts> = {
  wx: () => ({ sign: 1, first: 0, interior: 0, last: 0 }),
  reflection: (degree) => ({ sign: 1, first: 2 * degree - 1, interior: -2, last: -1 }),
  pyqsp: () => ({ sign: 1, first: 1, interior: 0, last: 1 }),
  qsppack: () => ({ sign: -1, first: 0, interior: 0, last: 0 }),
  'pennylane-qsvt': (degree) => ({ sign: 1, first: 3 - 2 * (3 + ((degree + 1) % 4)), interior: 2, last: -1 }),
};

/** π/4 − Math.PI/4. Left out of a million phases, it would add up. */
const EIGHTH_TURN_REMAINDER = 3.061616997868383e-17;

function shifted(phase: number, eighths: number): number {
  return phase + eighths * EIGHTH_TURN_REMAINDER + eighths * (Math.PI / 4);
}

function eighthsAt({ first, interior, last }: Shifts, k: number, degree: number): number {
  if (k > 0 && k < degree) return interior;
  // Degree d has d − 1 interior phases, and that holds for d = 0 too.
  const eighths = degree === 0 ? first + last - interior : k === 0 ? first : last;
  return eighths - 8 * Math.round(eighths / 8);
}

export function fromWx(phases: Float64Array, convention: Convention): Float64Array {
  const degree = phases.length - 1;
  const shifts = SHIFTS[convention](degree);
  return phases.map((phase, k) => shifted(shifts.sign * phase, eighthsAt(shifts, k, degree)));
}

export function toWx(phases: Float64Array, convention: Convention): Float64Array {
  const degree = phases.length - 1;
  const shifts = SHIFTS[convention](degree);
  return phases.map((phase, k) => {
    const eighths = eighthsAt(shifts, k, degree);
    // The large part comes off first, so that the remainder is not rounded away.
    return shifts.sign * (phase - eighths * (Math.PI / 4) - eighths * EIGHTH_TURN_REMAINDER);
  });
}
