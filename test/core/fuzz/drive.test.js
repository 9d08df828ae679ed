import { PassThrough } from 'node:stream';
import { expect } from 'vitest';
import { readAnswer } from '../../../cli/answers.js';
import { LineReader } from '../../../cli/lines.js';
import { drive } from '../../../core/index.js';
import { Random } from '../../../core/numerics/random.js';
import { stateAfter } from '../../../core/sampling/plane.js';
import { expectSoundResult, fuzz, JSON_SPARES, jsonTokens, mutated, pick, unlessRefused } from './fuzz.js';

const MOST_ROUNDS = 100_000;

const OPTIONS = [
  {},
  { interval: 'anytime', oddOnly: true },
  { relative: true, floor: 0.01 },
  { target: 'probability' },
  { repair: 'informed' },
  { method: 'bayes' },
  { method: 'bayes', maxRounds: 2, prior: [0.2, 0.4] },
  { method: 'bayes', noise: 'learn' },
  { method: 'unbiased', eta: 0.3 },
  { method: 'hybrid' },
  { method: 'hybrid', shifted: true, repair: 'informed' },
  { method: 'iqae' },
  { method: 'mlae' },
];

/** Counts that are possible, though no amplitude need explain them. */
const CALLERS = {
  tails: () => 0,
  heads: (shots) => shots,
  fair: (shots, random) => random.binomial(shots, 0.5),
  extreme: (shots, random) => shots * random.integer(2),
  any: (shots, random) => random.integer(shots + 1),
};

function answerTo(asks, from, caller, random) {
  const heads = asks.map(({ shots }) => CALLERS[caller](shots, random));
  const after = (state, { degree, shots }, nth) => stateAfter(state, degree, shots, shots - heads[nth]);
  return JSON.stringify({ heads, state: from && asks.reduce(after, from) });
}

fuzz(
  'whatever the caller answers, drive ends with a result or a refusal',
  60,
  (random) => ({
    options: { ...pick(random, OPTIONS), epsilon: pick(random, [0.5, 0.1, 0.03]), seed: random.integer(1e9) },
    caller: pick(random, Object.keys(CALLERS)),
    garbledShare: pick(random, [0, 0.1, 1]),
  }),
  async ({ options, caller, garbledShare }) => {
    const random = new Random(options.seed);
    const input = new PassThrough();
    const lines = new LineReader(input);
    let rounds = 0;
    const answer = (asks, from) => {
      expect(++rounds).toBeLessThan(MOST_ROUNDS);
      const clean = answerTo(asks, from, caller, random);
      const text = random.uniform() < garbledShare ? mutated(random, jsonTokens(clean), JSON_SPARES).join('') : clean;
      const bytes = Buffer.from(`${text.trim() ? text : clean}${pick(random, ['\n', '\r\n', '\n\n'])}`);
      const cut = random.integer(bytes.length);
      for (const part of [bytes.subarray(0, cut), bytes.subarray(cut)]) input.write(part);
      return readAnswer(lines);
    };
    const result = await unlessRefused(drive(options, answer));
    if (!result) return 'refused';
    expectSoundResult(result);
    return result.warnings.length > 0 ? 'warned' : 'answered';
  },
);
