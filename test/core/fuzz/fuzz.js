import { expect, test } from 'vitest';
import { InputError } from '../../../core/index.js';
import { Random } from '../../../core/numerics/random.js';

const SECONDS = Number(process.env.PELLIAN_FUZZ_SECONDS ?? 0);
const SEED = Number(process.env.PELLIAN_FUZZ_SEED ?? 1);

/**
 * Tries `cases` inputs, or as many as fit into PELLIAN_FUZZ_SECONDS. `make` draws one from its own random numbers, and
 * `check` gives a word for what became of it.
 */
export function fuzz(name, cases, make, check) {
  test(name, { timeout: 1000 * (SECONDS + 180) }, async () => {
    const end = performance.now() + 1000 * SECONDS;
    const counts = {};
    let slowest = { seconds: 0 };
    for (let nth = 0; SECONDS > 0 ? performance.now() < end : nth < cases; nth++) {
      const input = make(new Random(SEED, nth));
      const shown = () => `case ${nth} of seed ${SEED}: ${JSON.stringify(input).slice(0, 2000)}`;
      const start = process.cpuUsage();
      const outcome = await check(input).catch((cause) => {
        throw new Error(`${cause.message}\nin ${shown()}`, { cause });
      });
      counts[outcome] = (counts[outcome] ?? 0) + 1;
      const seconds = process.cpuUsage(start).user / 1e6;
      if (seconds > slowest.seconds) slowest = { seconds, input: shown().slice(0, 300) };
    }
    if (SECONDS > 0) console.log(name, counts, slowest);
    expect(Object.keys(counts)).not.toEqual(['refused']);
  });
}

export const pick = (random, choices) => choices[random.integer(choices.length)];

/** Replaces, inserts, drops, repeats or swaps a few of the parts. */
export function mutated(random, parts, spares) {
  const changed = [...parts];
  for (let edits = 1 + random.integer(3); edits > 0; edits--) {
    const [at, other] = [random.integer(changed.length), random.integer(changed.length)];
    pick(random, [
      () => changed.splice(at, 1, pick(random, spares)),
      () => changed.splice(at, 1, pick(random, spares)),
      () => changed.splice(at, 0, pick(random, spares)),
      () => changed.splice(at, 1 + random.integer(3)),
      () => changed.splice(at, 0, ...changed.slice(other, other + 1 + random.integer(3))),
      () => changed.splice(at, 0, ...changed.splice(other, 1)),
    ])();
  }
  return changed;
}

export const jsonTokens = (text) => text.match(/"[^"\n]*"|[\w.+-]+|[^]/g) ?? [];

export const JSON_SPARES = [
  ...'0 1 2 7 99 -1 -0 0.5 1e9 1e999 9007199254740993 null true "" "7" [] {} [[0]] { } [ ] , : "'.split(' '),
  ...['"psi"', '"piPerp"', '"heads"', '"state"', '"__proto__"', '\n', '\r', '\0', '\uFEFF', '\x1B[2J', '\uD800'],
];

/** The value, or undefined after a refusal that a person can read. */
export async function unlessRefused(promise) {
  try {
    return await promise;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).toMatch(/^\P{Cc}{20,1000}$/u);
    expect(error.remedy).not.toBe('');
    return undefined;
  }
}

export function expectSoundResult({ amplitude, probability, cost }) {
  for (const { estimate, interval } of [amplitude, probability]) {
    expect([estimate, ...interval].every(Number.isFinite)).toBe(true);
    expect(interval[0]).toBeLessThanOrEqual(interval[1]);
  }
  expect(Object.values(cost).every(Number.isFinite)).toBe(true);
}
