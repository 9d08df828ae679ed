import { randomBinomial } from 'd3-random';

function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

function rotate(word: number, bits: number): number {
  return (word << bits) | (word >>> (32 - bits));
}

/**
 * xoshiro128** (Blackman and Vigna), keyed by a list of integers: different keys give independent streams.
 * A study opens millions of streams, which a Mersenne Twister's slow seeding rules out.
 */
export class Random {
  private a = 0x243f6a88;
  private b = 0x13198a2e;
  private c = 0x299f31d0;
  private d = 0x082efa98;

  constructor(...key: number[]) {
    for (const part of key) {
      this.a = scramble((this.a ^ part) + this.d);
      this.b = scramble((this.b ^ (part / 2 ** 32)) + this.a);
      this.c = scramble(this.c + this.b);
      this.d = scramble(this.d + this.c);
    }
  }

  private nextWord(): number {
    const word = Math.imul(rotate(Math.imul(this.b, 5), 7), 9);
    const shifted = this.b << 9;
    this.c ^= this.a;
    this.d ^= this.b;
    this.b ^= this.c;
    this.a ^= this.d;
    this.c ^= shifted;
    this.d = rotate(this.d, 11);
    return word >>> 0;
  }

  /** Uniform on [0, 1), with 53 random bits. */
  uniform(): number {
    return ((this.nextWord() >>> 5) * 2 ** 26 + (this.nextWord() >>> 6)) / 2 ** 53;
  }

  /** Uniform on 0…count − 1. */
  integer(count: number): number {
    return Math.floor(this.uniform() * count);
  }

  binomial(trials: number, probability: number): number {
    if (trials === 1) return this.uniform() < probability ? 1 : 0;
    // Not @stdlib's sampler, which is biased: its Binomial(100, ½) has a mean of 50.48.
    return randomBinomial.source(() => this.uniform())(trials, probability)();
  }
}
