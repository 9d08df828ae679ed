import { Random } from '../numerics/random.js';
import { rotationsOf, topRowAt } from '../polynomials/phase-product.js';
import type { Backend, Job, Outcome } from '../sampling/backend.js';
import { phasesOf, type Coin } from '../sampling/coin.js';
import { stateAfter } from '../sampling/plane.js';
import { finishTask } from '../support/task.js';

/** Tosses coins in the two-dimensional Grover plane, which needs nothing of A but its amplitude. */
export class ExactBackend implements Backend {
  readonly name = 'exact';
  readonly simulated = true;

  constructor(
    private readonly amplitude: number,
    private readonly seed: number,
  ) {}

  toss({ index, tosses, from }: Job): Outcome {
    const random = new Random(this.seed, index);
    const biases = tosses.map(({ polynomial }) => polynomial.headsProbability(this.amplitude));
    const heads = tosses.map(({ shots }, nth) => random.binomial(shots, biases[nth]));
    if (!from) return { heads };
    const state = tosses.reduce((before, { polynomial, shots }, nth) => {
      const tails = shots - heads[nth];
      const misses =
        polynomial.kind === 'semi-pellian'
          ? random.binomial(tails, this.missProbability(polynomial) / (1 - biases[nth]))
          : tails;
      return stateAfter(before, polynomial.degree, shots, misses);
    }, from);
    return { heads, state };
  }

  /** 1 − |P̃|². A semi-Pellian toss can reach its target and still be tails, by its flag. */
  private missProbability(coin: Coin): number {
    const [, [re, im]] = topRowAt(rotationsOf(finishTask(phasesOf(coin))), this.amplitude);
    return re * re + im * im;
  }
}
