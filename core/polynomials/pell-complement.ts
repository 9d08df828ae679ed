// P is Pellian exactly when G = (1 − P·P*)/(1 − x²), divided also by x² if P is even, has no sign change as a
// polynomial in y = x². Then Q takes one root from each conjugate pair. y > 1 is the paper's second condition, and y < 0 its third.

import {
  BIG_ZERO,
  conjugate,
  FixedPoint,
  minus,
  plus,
  type BigComplex,
  type Complex,
} from '../numerics/fixed-point.js';
import { findRoots, polishRoot } from '../numerics/roots.js';
import type { Task } from '../support/task.js';
import { toMonomials } from './monomials.js';
import { degreeOf, type Polynomial } from './polynomial.js';

export const MAX_FACTORED_DEGREE = 300;

/**
 * Rounding splits a point where |P| touches 1 into two sign changes. Mixing in this much of a polynomial that is
 * strictly Pellian joins them again. The phases are verified against P itself, so it counts in their error.
 */
const NUDGES = [2 ** -44, 2 ** -34];

export interface Factoring {
  readonly nudge: number;
  /** The roots of G in the upper half-plane. */
  readonly roots: readonly Complex[];
  /** Where G has conjugate roots too close for doubles to tell from a real pair. */
  readonly closePairs: readonly number[];
}

/** A point y = x² at which P·P* crosses 1, and the value of P·P* between two crossings if they can be told apart. */
export interface Violation {
  readonly y: number;
  readonly value?: number;
}

function arithmeticFor(polynomial: Polynomial, effort: number): FixedPoint {
  const degree = degreeOf(polynomial);
  const leading = Math.hypot(polynomial.real[degree], polynomial.imaginary[degree]);
  return new FixedPoint(effort * Math.ceil(256 + 6 * degree - 2 * Math.min(0, Math.log2(leading))));
}

/** P = x^odd·p(y), nudged, and with a modulus of exactly 1 where it must have it. */
function nudged(polynomial: Polynomial, nudge: number, arithmetic: FixedPoint): BigComplex[] {
  const degree = degreeOf(polynomial);
  const shrink = arithmetic.from([1 - nudge, 0]);
  const p = toMonomials(polynomial, arithmetic).flatMap((term, power) =>
    power % 2 === degree % 2 ? [arithmetic.times(term, shrink)] : [],
  );
  const [atOne, atZero] = [p.reduce(plus), p[0]];
  const restore = (value: BigComplex, shape: readonly number[]): void => {
    const missing = minus(arithmetic.normalized(value), value);
    shape.forEach(
      (weight, power) => (p[power] = plus(p[power], arithmetic.times(missing, arithmetic.from([weight, 0])))),
    );
  };
  if (degree % 2 === 1) restore(atOne, [1]);
  else {
    restore(atOne, degree === 2 ? [0, 1] : [0, 0, 1]);
    restore(atZero, degree === 2 ? [1, -1] : [1, -2, 1]);
  }
  return p;
}

/** P·P* as a polynomial in y. */
function modulusSquared(p: readonly BigComplex[], odd: boolean, arithmetic: FixedPoint): BigComplex[] {
  return [...(odd ? [BIG_ZERO] : []), ...arithmetic.product(p, p.map(conjugate)).map(([re]): BigComplex => [re, 0n])];
}

function quotient(squared: readonly BigComplex[], odd: boolean, { one }: FixedPoint): BigComplex[] {
  // Dividing by 1 − y takes partial sums.
  let sum = one;
  return squared
    .slice(0, -1)
    .map((term) => (sum = minus(sum, term)))
    .slice(odd ? 0 : 1);
}

/** Points on the Bernstein ellipse where the roots lie on average, turned a little so that none is real. */
function guesses(polynomial: Polynomial, count: number): Complex[] {
  const degree = degreeOf(polynomial);
  const leading = Math.hypot(polynomial.real[degree], polynomial.imaginary[degree]);
  const spread = (2 * Math.max(0, -Math.log(leading)) + 1) / degree;
  return Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * (k + 0.3)) / count;
    return [(1 + Math.cosh(spread) * Math.cos(angle)) / 2, (Math.sinh(spread) * Math.sin(angle)) / 2];
  });
}

const CLOSE = 1e-11;

/** The upper of two roots near y, from G's parabola between them. Undefined if they are real. */
function splitClosePair(g: readonly BigComplex[], y: number, arithmetic: FixedPoint): BigComplex | undefined {
  const derivative = g.slice(1).map(([re], power): BigComplex => [re * BigInt(power + 1), 0n]);
  const vertex = polishRoot(derivative, arithmetic.from([y, 0]), arithmetic);
  const [height, curvature] = [arithmetic.evaluate(g, vertex).value, arithmetic.evaluate(derivative, vertex).slope];
  const [ratio] = arithmetic.toComplex(arithmetic.over(height, curvature));
  return ratio > 0 ? plus(vertex, arithmetic.from([0, Math.sqrt(2 * ratio)])) : undefined;
}

function sortRoots(
  g: readonly BigComplex[],
  all: readonly Complex[],
  arithmetic: FixedPoint,
): Omit<Factoring, 'nudge'> & { crossings: number[] } {
  const nearAxis = all
    .filter(([re, im]) => Math.abs(im) <= CLOSE * Math.abs(re))
    .map(([y]) => y)
    .sort((first, second) => first - second);
  const [crossings, closePairs]: number[][] = [[], []];
  for (let nth = 0; nth < nearAxis.length; nth++) {
    const y = nearAxis[nth];
    if (nearAxis[nth + 1] - y <= CLOSE * Math.abs(y) && splitClosePair(g, y, arithmetic))
      closePairs.push(nearAxis[nth++]);
    else crossings.push(y);
  }
  return { roots: all.filter(([re, im]) => im > CLOSE * Math.abs(re)), closePairs, crossings };
}

/** For P of fixed parity and positive degree, with |P| = 1 at x = 1, and at 0 if even. Undefined if undecided. */
export function* factorComplement(polynomial: Polynomial): Task<Factoring | Violation | undefined> {
  const odd = degreeOf(polynomial) % 2 === 1;
  const arithmetic = arithmeticFor(polynomial, 1);
  let violation: Violation | undefined;
  for (const nudge of NUDGES) {
    const squared = modulusSquared(nudged(polynomial, nudge, arithmetic), odd, arithmetic);
    const g = quotient(squared, odd, arithmetic);
    const all = yield* findRoots(g, guesses(polynomial, g.length - 1));
    if (!all) continue;
    const { roots, closePairs, crossings } = sortRoots(g, all, arithmetic);
    if (crossings.length === 0 && 2 * (roots.length + closePairs.length) === all.length)
      return { nudge, roots, closePairs };
    violation = worstViolation(
      crossings,
      (y) => arithmetic.toComplex(arithmetic.evaluate(squared, arithmetic.from([y, 0])).value)[0],
    );
    if (violation && (violation.value ?? 0) < 1 - 1e-6) break;
  }
  return violation;
}

function worstViolation(crossings: readonly number[], squaredAt: (y: number) => number): Violation | undefined {
  const outside = (y: number): boolean => y < 0 || y > 1;
  const bounds = [...crossings, 0, 1].sort((first, second) => first - second);
  const dips = bounds
    .slice(1)
    .map((y, nth) => (y + bounds[nth]) / 2)
    .filter(outside)
    .map((y) => ({ y, value: squaredAt(y) }))
    .filter(({ value }) => value < 1);
  const crossing = crossings.find(outside);
  return (
    dips.sort((first, second) => first.value - second.value).at(0) ??
    (crossing === undefined ? undefined : { y: crossing })
  );
}

/** The Pell pair in monomials of x, exact to the precision of `arithmetic`. A higher `effort` gives more places. */
export function* precisePellPair(
  polynomial: Polynomial,
  { nudge, roots, closePairs }: Factoring,
  effort: number,
): Task<{ p: BigComplex[]; q: BigComplex[]; arithmetic: FixedPoint }> {
  const odd = degreeOf(polynomial) % 2 === 1;
  const arithmetic = arithmeticFor(polynomial, effort);
  const p = nudged(polynomial, nudge, arithmetic);
  const g = quotient(modulusSquared(p, odd, arithmetic), odd, arithmetic);
  let q = [p[p.length - 1]];
  const starts = [
    ...roots.map((root) => arithmetic.from(root)),
    ...closePairs.map((y) => splitClosePair(g, y, arithmetic) ?? arithmetic.from([y, 0])),
  ];
  for (const [nth, root] of starts.entries()) {
    yield { activity: 'Refining roots', fraction: nth / starts.length };
    q = arithmetic.product(q, [minus(BIG_ZERO, polishRoot(g, root, arithmetic)), arithmetic.one]);
  }
  const inX = (inY: readonly BigComplex[], timesX: boolean): BigComplex[] =>
    inY.flatMap((term) => [BIG_ZERO, term]).slice(timesX ? 0 : 1);
  return { p: inX(p, odd), q: inX(q, !odd), arithmetic };
}
