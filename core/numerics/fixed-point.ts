export type BigComplex = readonly [re: bigint, im: bigint];
export type Complex = readonly [re: number, im: number];

export const BIG_ZERO: BigComplex = [0n, 0n];

export function plus(first: BigComplex, second: BigComplex): BigComplex {
  return [first[0] + second[0], first[1] + second[1]];
}

export function minus(first: BigComplex, second: BigComplex): BigComplex {
  return [first[0] - second[0], first[1] - second[1]];
}

export function conjugate([re, im]: BigComplex): BigComplex {
  return [re, -im];
}

export function isZero([re, im]: BigComplex): boolean {
  return re === 0n && im === 0n;
}

function bitLength(value: bigint): number {
  return (value < 0n ? -value : value).toString(16).length * 4;
}

/** Complex numbers and polynomials with any number of binary places. A polynomial lists its monomials from x⁰ up. */
export class FixedPoint {
  readonly one: BigComplex;
  private readonly shift: bigint;

  constructor(readonly bits: number) {
    this.shift = BigInt(bits);
    this.one = [1n << this.shift, 0n];
  }

  from(value: Complex): BigComplex {
    const convert = (part: number): bigint => {
      if (part === 0) return 0n;
      const exponent = Math.max(-1000, Math.floor(Math.log2(Math.abs(part))) - 60);
      return BigInt(Math.round(part / 2 ** exponent)) << BigInt(this.bits + exponent);
    };
    return [convert(value[0]), convert(value[1])];
  }

  toComplex(value: BigComplex): Complex {
    const convert = (part: bigint): number => {
      const dropped = Math.max(0, bitLength(part) - 120);
      return (Number(part >> BigInt(dropped)) / 2 ** 120) * 2 ** (dropped + 120 - this.bits);
    };
    return [convert(value[0]), convert(value[1])];
  }

  times([a, b]: BigComplex, [c, d]: BigComplex): BigComplex {
    return [(a * c - b * d) >> this.shift, (a * d + b * c) >> this.shift];
  }

  over([a, b]: BigComplex, [c, d]: BigComplex): BigComplex {
    const norm = c * c + d * d;
    return [((a * c + b * d) << this.shift) / norm, ((b * c - a * d) << this.shift) / norm];
  }

  /** The nearest number of modulus 1, to one whose modulus is close to that. */
  normalized(value: BigComplex): BigComplex {
    for (let correct = 16; correct < 2 * this.bits; correct *= 2) {
      value = this.times(value, [(3n * this.one[0] - this.times(value, conjugate(value))[0]) / 2n, 0n]);
    }
    return value;
  }

  product(first: readonly BigComplex[], second: readonly BigComplex[]): BigComplex[] {
    const result = new Array<BigComplex>(first.length + second.length - 1).fill(BIG_ZERO);
    for (const [i, left] of first.entries()) {
      if (isZero(left)) continue;
      for (const [j, right] of second.entries())
        if (!isZero(right)) result[i + j] = plus(result[i + j], this.times(left, right));
    }
    return result;
  }

  /** The value and slope at a point of this precision. They have the precision of the coefficients, whatever that is. */
  evaluate(polynomial: readonly BigComplex[], point: BigComplex): { value: BigComplex; slope: BigComplex } {
    let [value, slope] = [BIG_ZERO, BIG_ZERO];
    for (let power = polynomial.length - 1; power >= 0; power--) {
      slope = plus(this.times(slope, point), value);
      value = plus(this.times(value, point), polynomial[power]);
    }
    return { value, slope };
  }
}
