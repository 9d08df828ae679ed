import { Random } from '../numerics/random.js';
import { rotationsOf, topRowAt } from '../polynomials/phase-product.js';
import type { Backend, Job, Outcome } from '../sampling/backend.js';
import { phasesOf, type Coin } from '../sampling/coin.js';
import { contrastAt, faded, NO_NOISE, type Noise } from '../sampling/noise.js';
import { stateAfter } from '../sampling/plane.js';
import { finishTask } from '../support/task.js';

/** Tosses coins in the two-dimensional Grover plane, which needs nothing of A but its amplitude. */
export class ExactBackend implements Backend {
  readonly name = 'exact';
  readonly simulated = true;

  constructor(
    private readonly amplitude: number,
    private readonly seed: number,
    private readonly noise: Noise = NO_NOISE,
  ) {}

  toss({ index, tosses, from, phaseEstimation }: Job): Outcome {
    const random = new Random(this.seed, index);
    if (phaseEstimation) return { heads: tosses.map(() => this.readPhase(phaseEstimation, random)) };
    const biases = tosses.map(({ polynomial }) =>
      faded(polynomial.headsProbability(this.amplitude), contrastAt(this.noise, polynomial.degree)),
    );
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

  /** ψ is an equal mix of the eigenphases ±θ/π, and a reading follows Fejér's kernel around one. It is walked outward. */
  private readPhase(size: number, random: Random): number {
    const exact = ((random.uniform() < 0.5 ? 1 : -1) * size * Math.asin(this.amplitude)) / Math.PI;
    let reading = Math.round(exact);
    let remaining = random.uniform();
    for (let step = 1; step < size && reading !== exact; step++) {
      const miss = Math.PI * (reading - exact);
      remaining -= (Math.sin(miss) / (size * Math.sin(miss / size))) ** 2;
      if (remaining < 0) break;
      reading += step % 2 === 0 ? -step : step;
    }
    return ((reading % size) + size) % size;
  }

  /** 1 − |P̃|². A semi-Pellian toss can reach its target and still be tails, by its flag. */
  private missProbability(coin: Coin): number {
    const [, [re, im]] = topRowAt(rotationsOf(finishTask(phasesOf(coin))), this.amplitude);
    return re * re + im * im;
  }
}
