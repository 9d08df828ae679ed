// The monomial basis loses about 1.3 bits a degree, so it is used only in fixed point.

import { BIG_ZERO, minus, plus, type BigComplex, type FixedPoint } from '../numerics/fixed-point.js';
import { polynomialOf, type Polynomial } from './polynomial.js';

export function toMonomials({ real, imaginary }: Polynomial, arithmetic: FixedPoint): BigComplex[] {
  // Clenshaw's recurrence, on polynomials.
  let [current, previous]: BigComplex[][] = [[], []];
  for (let k = real.length - 1; k >= 0; k--) {
    const shifted = [
      arithmetic.from([real[k], imaginary[k]]),
      ...current.map((term) => (k > 0 ? plus(term, term) : term)),
    ];
    [current, previous] = [shifted.map((term, power) => minus(term, previous.at(power) ?? BIG_ZERO)), current];
  }
  return current;
}

export function fromMonomials(monomials: readonly BigComplex[], arithmetic: FixedPoint): Polynomial {
  // Horner's rule, with x·T_k = (T_{k+1} + T_{k−1})/2.
  let series: BigComplex[] = [];
  for (const monomial of monomials.toReversed()) {
    const next = [monomial, ...series.map(() => BIG_ZERO)];
    for (const [k, [re, im]] of series.entries()) {
      for (const neighbour of [k + 1, Math.abs(k - 1)]) next[neighbour] = plus(next[neighbour], [re / 2n, im / 2n]);
    }
    series = next;
  }
  const rounded = series.map((term) => arithmetic.toComplex(term));
  return polynomialOf(
    rounded.map(([re]) => re),
    rounded.map(([, im]) => im),
  );
}
