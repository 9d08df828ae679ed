/** A 2×2 complex matrix by rows, as re, im pairs: [m00, m01, m10, m11]. */
export type Matrix2 = readonly [number, number, number, number, number, number, number, number];

export interface Control {
  readonly qubit: number;
  readonly value: 0 | 1;
}

/** Every circuit is held as these: a named one-qubit gate with any number of controls. */
export interface Gate {
  readonly name: GateName;
  readonly parameters: readonly number[];
  readonly target: number;
  readonly controls: readonly Control[];
  /** In a block that takes an angle: the parameter is a factor of that angle. */
  readonly symbolic?: boolean;
}

/** A unitary circuit. Qubit 0 is the least significant bit of a basis state's index, as in Qiskit. */
export interface Circuit {
  readonly qubits: number;
  readonly gates: readonly Gate[];
  readonly globalPhase: number;
}

const { cos, sin, PI, SQRT1_2 } = Math;

function phaseMatrix(angle: number): Matrix2 {
  return [1, 0, 0, 0, 0, 0, cos(angle), sin(angle)];
}

function uMatrix(theta: number, phi: number, lambda: number): Matrix2 {
  const [c, s] = [cos(theta / 2), sin(theta / 2)];
  const both = phi + lambda;
  return [c, 0, -s * cos(lambda), -s * sin(lambda), s * cos(phi), s * sin(phi), c * cos(both), c * sin(both)];
}

/** The matrices are Qiskit's, global phase included. A matrix function's arity is the gate's parameter count. */
const MATRICES = {
  x: (): Matrix2 => [0, 0, 1, 0, 1, 0, 0, 0],
  y: (): Matrix2 => [0, 0, 0, -1, 0, 1, 0, 0],
  z: (): Matrix2 => [1, 0, 0, 0, 0, 0, -1, 0],
  h: (): Matrix2 => [SQRT1_2, 0, SQRT1_2, 0, SQRT1_2, 0, -SQRT1_2, 0],
  s: (): Matrix2 => [1, 0, 0, 0, 0, 0, 0, 1],
  sdg: (): Matrix2 => [1, 0, 0, 0, 0, 0, 0, -1],
  t: (): Matrix2 => phaseMatrix(PI / 4),
  tdg: (): Matrix2 => phaseMatrix(-PI / 4),
  sx: (): Matrix2 => [0.5, 0.5, 0.5, -0.5, 0.5, -0.5, 0.5, 0.5],
  sxdg: (): Matrix2 => [0.5, -0.5, 0.5, 0.5, 0.5, 0.5, 0.5, -0.5],
  rx: (angle: number): Matrix2 => [cos(angle / 2), 0, 0, -sin(angle / 2), 0, -sin(angle / 2), cos(angle / 2), 0],
  ry: (angle: number): Matrix2 => uMatrix(angle, 0, 0),
  rz: (angle: number): Matrix2 => [cos(angle / 2), -sin(angle / 2), 0, 0, 0, 0, cos(angle / 2), sin(angle / 2)],
  p: phaseMatrix,
  u: uMatrix,
};

export type GateName = keyof typeof MATRICES;
export const GATE_NAMES = Object.keys(MATRICES) as GateName[];

const ADJOINT_NAMES: Partial<Record<GateName, GateName>> = {
  s: 'sdg',
  sdg: 's',
  t: 'tdg',
  tdg: 't',
  sx: 'sxdg',
  sxdg: 'sx',
};

export function gate(
  name: GateName,
  target: number,
  parameters: readonly number[] = [],
  controls: readonly Control[] = [],
): Gate {
  return { name, parameters, target, controls };
}

export function parameterCount(name: GateName): number {
  return MATRICES[name].length;
}

export function matrixOf({ name, parameters }: Gate): Matrix2 {
  return MATRICES[name](parameters[0], parameters[1], parameters[2]);
}

export function inverseGate({ name, parameters, target, controls }: Gate): Gate {
  const negated = parameters.map((angle) => -angle);
  if (name === 'u') return gate(name, target, [negated[0], negated[2], negated[1]], controls);
  return gate(ADJOINT_NAMES[name] ?? name, target, negated, controls);
}

export function inverseCircuit({ qubits, gates, globalPhase }: Circuit): Circuit {
  return { qubits, gates: gates.map(inverseGate).reverse(), globalPhase: -globalPhase };
}

/** Multiplies by e^{i·angle} the basis states on which every control holds. There is at least one control. */
export function conditionalPhase(angle: number, controls: readonly Control[]): Gate[] {
  const { qubit, value } = controls[controls.length - 1];
  const phase = gate('p', qubit, [angle], controls.slice(0, -1));
  return value === 1 ? [phase] : [gate('x', qubit), phase, gate('x', qubit)];
}

export function multiply(left: Matrix2, right: Matrix2): Matrix2 {
  const re = (row: number, column: number): number =>
    left[row] * right[column] -
    left[row + 1] * right[column + 1] +
    left[row + 2] * right[column + 4] -
    left[row + 3] * right[column + 5];
  const im = (row: number, column: number): number =>
    left[row] * right[column + 1] +
    left[row + 1] * right[column] +
    left[row + 2] * right[column + 5] +
    left[row + 3] * right[column + 4];
  return [re(0, 0), im(0, 0), re(0, 2), im(0, 2), re(4, 0), im(4, 0), re(4, 2), im(4, 2)];
}

/** Writes a unitary as e^{i·phase}·u(θ, φ, λ). */
export function eulerAngles(matrix: Matrix2): { phase: number; angles: [theta: number, phi: number, lambda: number] } {
  const argument = (at: number): number => Math.atan2(matrix[at + 1], matrix[at]);
  const [diagonal, offDiagonal] = [Math.hypot(matrix[0], matrix[1]), Math.hypot(matrix[4], matrix[5])];
  const phase = argument(0);
  const phi = argument(4) - phase;
  // The argument of a tiny entry is noise, so λ comes from the larger pair.
  const lambda = diagonal > offDiagonal ? argument(6) - phase - phi : argument(2) + PI - phase;
  return { phase, angles: [2 * Math.atan2(offDiagonal, diagonal), phi, lambda] };
}
