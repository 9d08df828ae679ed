import { Random } from '../numerics/random.js';
import type { Backend, Job, Outcome } from '../sampling/backend.js';
import { headsProbability } from '../sampling/coin.js';

/** Tosses coins in the two-dimensional Grover plane, which needs nothing of A but its amplitude. */
export class ExactBackend implements Backend {
  readonly name = 'exact';
  readonly simulated = true;

  constructor(
    private readonly amplitude: number,
    private readonly seed: number,
  ) {}

  toss({ index, tosses }: Job): Outcome {
    const random = new Random(this.seed, index);
    return {
      heads: tosses.map(({ polynomial, shots }) =>
        random.binomial(shots, headsProbability(polynomial, this.amplitude)),
      ),
    };
  }
}
