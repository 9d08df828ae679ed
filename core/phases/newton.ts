import { LuDecomposition, Matrix } from 'ml-matrix';
import { evaluateSeries, largestMagnitude, node } from '../polynomials/chebyshev.js';
import { rotationsOf, topRowAt } from '../polynomials/phase-product.js';
import type { Task } from '../support/task.js';

export const MAX_NEWTON_DEGREE = 2000;

const MAX_STEPS = 200;
/** Steps without a new best, after which rounding has taken over. */
const PATIENCE = 6;

/** Im U₀₀ at x, and its derivatives by the first half of the symmetric phases. */
function linearize(rotations: Float64Array, x: number, count: number): { value: number; gradient: Float64Array } {
  const degree = rotations.length / 2 - 1;
  const bloch = new Float64Array(3 * count);
  const [[ar, ai], [br, bi]] = topRowAt(rotations, x, (row, k) => {
    if (k >= count) return;
    bloch[3 * k] = row[0] ** 2 + row[1] ** 2 - row[2] ** 2 - row[3] ** 2;
    bloch[3 * k + 1] = 2 * (row[0] * row[2] - row[1] * row[3]);
    bloch[3 * k + 2] = 2 * (row[0] * row[3] + row[1] * row[2]);
  });
  // ∂U/∂φₖ = i·L·Z·L†·U, where L is the product up to φₖ. The mirrored phase adds as much again.
  const gradient = new Float64Array(count).map(
    (_, k) => (2 * k === degree ? 1 : 2) * (bloch[3 * k] * ar + bloch[3 * k + 1] * br + bloch[3 * k + 2] * bi),
  );
  return { value: ai, gradient };
}

/**
 * Symmetric phases with Im U₀₀ = f, by Newton's iteration from zero (Dong, Lin, Ni and Wang).
 * Where |f| touches 1 the Jacobian is singular in the limit, and the residual still falls geometrically.
 */
export function* newtonPhases(series: Float64Array): Task<Float64Array> {
  const degree = series.length - 1;
  const count = Math.floor(degree / 2) + 1;
  const nodes = Array.from({ length: count }, (_, index) => node(index, 2 * count));
  const targets = Float64Array.from(nodes, (x) => evaluateSeries(series, x));
  let phases = new Float64Array(degree + 1);
  let best = { phases, residual: Infinity, step: 0 };
  for (
    let step = 0;
    step < MAX_STEPS && step - best.step <= PATIENCE && best.residual > 1e-15 * Math.sqrt(degree + 1);
    step++
  ) {
    yield { activity: "Newton's iteration", fraction: Math.max(0, Math.log10(best.residual) / -15) };
    const rotations = rotationsOf(phases);
    const rows = nodes.map((x) => linearize(rotations, x, count));
    const residuals = targets.map((target, index) => rows[index].value - target);
    const residual = largestMagnitude(residuals);
    if (residual < best.residual) best = { phases, residual, step };
    const jacobian = new LuDecomposition(rows.map(({ gradient }) => Array.from(gradient)));
    if (jacobian.isSingular()) break;
    const change = jacobian.solve(Matrix.columnVector(Array.from(residuals)));
    phases = phases.map((phase, k) => phase - change.get(Math.min(k, degree - k), 0));
  }
  return best.phases;
}
