/** The four states of the Grover plane: two bases, each with a state and the one orthogonal to it. */
export const PLANE_STATES = ['psi', 'psiPerp', 'pi', 'piPerp'] as const;
export type PlaneState = (typeof PLANE_STATES)[number];
export type Basis = 'psi' | 'pi';

export function basisOf(state: PlaneState): Basis {
  return state === 'psi' || state === 'psiPerp' ? 'psi' : 'pi';
}

export function isPerpendicular(state: PlaneState): boolean {
  return state === 'psiPerp' || state === 'piPerp';
}

/** Each use of A, or of its inverse, changes the basis. */
export function basisAfter(basis: Basis, degree: number): Basis {
  return degree % 2 === 0 ? basis : basis === 'psi' ? 'pi' : 'psi';
}

/**
 * Proposition 5's table, for several shots on one copy. A shot that reaches its target stays perpendicular or not,
 * as it was, and a miss swaps that. For a Pellian polynomial, the misses are the tails.
 */
export function stateAfter(state: PlaneState, degree: number, shots: number, misses: number): PlaneState {
  const basis = basisAfter(basisOf(state), (degree % 2) * (shots % 2));
  return isPerpendicular(state) === (misses % 2 === 1) ? basis : `${basis}Perp`;
}
