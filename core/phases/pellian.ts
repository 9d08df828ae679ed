import { BIG_ZERO, isZero, minus, plus, type BigComplex } from '../numerics/fixed-point.js';
import { precisePellPair, type Factoring } from '../polynomials/pell-complement.js';
import type { Polynomial } from '../polynomials/polynomial.js';
import type { Task } from '../support/task.js';

/** `wx` phases with U₀₀ = P, by peeling one layer at a time off the Pell pair. Each layer costs digits, hence fixed point. */
export function* peelPhases(polynomial: Polynomial, factoring: Factoring, effort: number): Task<Float64Array> {
  const pair = yield* precisePellPair(polynomial, factoring, effort);
  const { arithmetic } = pair;
  let { p, q } = pair;
  const argument = (value: BigComplex): number => {
    const [re, im] = arithmetic.toComplex(value);
    return Math.atan2(im, re);
  };
  const at = (terms: readonly BigComplex[], power: number): BigComplex =>
    power >= 0 && power < terms.length ? terms[power] : BIG_ZERO;
  const phases = new Float64Array(p.length);
  for (let degree = p.length - 1; degree > 0 && !isZero(q[degree - 1]); degree--) {
    yield { activity: 'Finding phases', fraction: 1 - degree / phases.length };
    // e^{2iφ} = lead(P)/lead(Q). The factor e^{−iφ} that P and Q then share is moved into φ₀.
    const turn = arithmetic.over(p[degree], q[degree - 1]);
    phases[degree] = argument(turn) / 2;
    phases[0] -= phases[degree];
    const [oldP, turnedQ] = [p, q.map((term) => arithmetic.times(term, turn))];
    p = Array.from({ length: degree }, (_, power) =>
      plus(at(oldP, power - 1), minus(at(turnedQ, power), at(turnedQ, power - 2))),
    );
    q = Array.from({ length: degree - 1 }, (_, power) => minus(at(turnedQ, power - 1), at(oldP, power)));
  }
  phases[0] = (phases[0] + argument(p[0])) % (2 * Math.PI);
  return phases;
}
