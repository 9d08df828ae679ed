import type { Task } from '../support/task.js';
import { FixedPoint, isZero, minus, type BigComplex, type Complex } from './fixed-point.js';

const MAX_SWEEPS = 1000;
/** Enough places to hold a double near 0, and far cheaper to multiply by than the coefficients' own. */
const COARSE = new FixedPoint(127);

function divide([a, b]: Complex, [c, d]: Complex): Complex {
  const norm = c * c + d * d;
  return [(a * c + b * d) / norm, (b * c - a * d) / norm];
}

/**
 * All roots to double precision, by Aberth's iteration from one guess each, or undefined if it does not settle.
 * The polynomial is evaluated in fixed point, so its conditioning costs no digits.
 */
export function* findRoots(
  polynomial: readonly BigComplex[],
  guesses: readonly Complex[],
): Task<Complex[] | undefined> {
  const roots = [...guesses];
  const moving = new Set(roots.keys());
  for (let sweep = 0; sweep < MAX_SWEEPS && moving.size > 0; sweep++) {
    yield { activity: 'Factoring', fraction: 1 - moving.size / roots.length };
    for (const index of moving) {
      const [re, im] = roots[index];
      const { value, slope } = COARSE.evaluate(polynomial, COARSE.from(roots[index]));
      if (isZero(slope)) return undefined;
      const newton = COARSE.toComplex(COARSE.over(value, slope));
      let [pullRe, pullIm] = [1, 0];
      for (const [other, root] of roots.entries()) {
        if (other === index || (root[0] === re && root[1] === im)) continue;
        const term = divide(newton, [re - root[0], im - root[1]]);
        pullRe -= term[0];
        pullIm -= term[1];
      }
      const step = divide(newton, [pullRe, pullIm]);
      if (!step.every(Number.isFinite)) return undefined;
      roots[index] = [re - step[0], im - step[1]];
      if (Math.hypot(...newton) <= 1e-15 * Math.hypot(re, im) + 1e-30) moving.delete(index);
    }
  }
  return moving.size === 0 ? roots : undefined;
}

/** Newton's iteration from close to a simple root, to the full precision. */
export function polishRoot(polynomial: readonly BigComplex[], root: BigComplex, arithmetic: FixedPoint): BigComplex {
  let polished = root;
  // A close neighbour may leave only a few bits correct at the start.
  for (let correct = 6; correct < arithmetic.bits; correct *= 2) {
    const { value, slope } = arithmetic.evaluate(polynomial, polished);
    if (isZero(slope)) break;
    polished = minus(polished, arithmetic.over(value, slope));
  }
  return polished;
}
