import { powerOfTwoAtLeast } from '../numerics/fft.js';
import { node, valuesAtNodes } from './chebyshev.js';
import { degreeOf, isReal, type Polynomial } from './polynomial.js';

export type Curve = readonly (readonly [x: number, y: number])[];

export interface Curves {
  readonly real: Curve;
  readonly imaginary?: Curve;
  readonly squared: Curve;
  readonly fitError?: Curve;
}

/** About the width of a plot in pixels. */
const COLUMNS = 600;

/** Keeps the lowest and highest point of each column, so that a narrow peak or a fast oscillation still shows. */
export function thinned(count: number, xAt: (index: number) => number, yAt: (index: number) => number): Curve {
  const points: (readonly [number, number])[] = [];
  const [first, last] = [xAt(0), xAt(count - 1)];
  let column = 0;
  let lowest = [first, yAt(0)] as const;
  let highest = lowest;
  const close = (): number => points.push(...new Set([lowest, highest].sort((a, b) => a[0] - b[0])));
  for (let index = 1; index < count; index++) {
    const point = [xAt(index), yAt(index)] as const;
    const here = Math.floor((COLUMNS * (point[0] - first)) / (last - first));
    if (here !== column) {
      close();
      [column, lowest, highest] = [here, point, point];
    } else if (point[1] < lowest[1]) lowest = point;
    else if (point[1] > highest[1]) highest = point;
  }
  close();
  return points;
}

export function curvesOf(polynomial: Polynomial): Curves {
  const degree = degreeOf(polynomial);
  const count = powerOfTwoAtLeast(Math.max(1024, (degree < 2 ** 16 ? 8 : 2) * degree));
  const real = valuesAtNodes(polynomial.real, count).reverse();
  const imaginary = isReal(polynomial) ? undefined : valuesAtNodes(polynomial.imaginary, count).reverse();
  const xAt = (index: number): number => -node(index, count);
  const { fit } = polynomial;
  return {
    real: thinned(count, xAt, (index) => real[index]),
    imaginary: imaginary && thinned(count, xAt, (index) => imaginary[index]),
    squared: thinned(count, xAt, (index) => real[index] ** 2 + (imaginary?.[index] ?? 0) ** 2),
    fitError: fit && thinned(count, xAt, (index) => fit.errorAt(xAt(index), real[index])),
  };
}
