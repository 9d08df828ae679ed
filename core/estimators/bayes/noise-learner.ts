import type { Random } from '../../numerics/random.js';
import { contrastAt, logLikelihood, type Noise } from '../../sampling/noise.js';
import { allowedDegree, momentsOf, type DegreeLimits } from './greedy.js';
import type { Posterior, Tally } from './posterior.js';

const READOUT_ERRORS = [0, 0.005, 0.01, 0.02, 0.04, 0.07, 0.1, 0.15, 0.22, 0.3];
const DECAY_RATIO = 1.25;
const CANDIDATES = 24;
/** The model that is used has less contrast than this share of the likely ones. Too little only widens the posterior. */
const PESSIMISM = 0.8;

/** Learns the noise from tosses of its own, at degrees where the outcome without noise is nearly certain. */
export class NoiseLearner {
  private readonly models: { readonly noise: Noise; logLikelihood: number }[] = [];

  constructor(finestEpsilon: number, readoutError?: number) {
    for (let decay = 1; decay > finestEpsilon / 20; decay /= DECAY_RATIO) {
      for (const error of readoutError === undefined ? READOUT_ERRORS : [readoutError]) this.models.push({ noise: { decay, readoutError: error }, logLikelihood: 0 });
    }
  }

  /** A degree near the given one, at which the posterior best foretells the outcome. */
  probeDegree(posterior: Posterior, near: number, limits: DegreeLimits, random: Random): number {
    const moments = momentsOf(posterior);
    const candidates = Array.from({ length: CANDIDATES }, () => allowedDegree(near * (0.5 + 0.6 * random.uniform()) + 2 * random.uniform(), limits));
    const certainties = candidates.map((degree) => Math.abs(moments(degree).mean));
    return candidates[certainties.indexOf(Math.max(...certainties))];
  }

  record(posterior: Posterior, { degree, shots, heads }: Tally): void {
    const { mean } = momentsOf(posterior)(degree);
    // All shots share one amplitude, so the evidence of a probe whose outcome is uncertain counts for less.
    const weight = 1 / (1 + shots * (1 - Math.abs(mean)) ** 2);
    for (const model of this.models) model.logLikelihood += weight * logLikelihood(heads, shots, (1 + 0.9999 * mean * contrastAt(model.noise, degree)) / 2);
  }

  /** The model at a quantile of the contrast at this degree. */
  modelAt(degree: number, pessimism = PESSIMISM): Noise {
    const peak = this.models.reduce((most, model) => Math.max(most, model.logLikelihood), -Infinity);
    const weighted = this.models.map(({ noise, logLikelihood }) => ({ noise, contrast: contrastAt(noise, degree), weight: Math.exp(logLikelihood - peak) }));
    weighted.sort((first, second) => second.contrast - first.contrast);
    let remaining = pessimism * weighted.reduce((sum, { weight }) => sum + weight, 0);
    const { contrast } = weighted.find(({ weight }) => (remaining -= weight) <= 0) ?? weighted[0];
    // Of the likely models with about that contrast, the likeliest.
    const similar = weighted.filter((model) => model.contrast <= contrast && model.contrast >= 0.9 * contrast);
    return similar.reduce((best, model) => (model.weight > best.weight ? model : best)).noise;
  }
}
