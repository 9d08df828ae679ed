import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { estimate, resume } from '../../../core/index.js';
import { scratchFolder } from '../../support/workspace.js';
import { expectSoundResult, fuzz, JSON_SPARES, jsonTokens, mutated, pick, unlessRefused } from './fuzz.js';

const folder = scratchFolder();
const runs = [];

beforeAll(async () => {
  for (const options of [
    { amplitude: 0.3, nu: 0 },
    { source: 'qubit q; U(1, 0, 0) q;', file: 'é.qasm', method: 'bayes', maxRounds: 3 },
    { amplitude: 0.6, repair: 'informed', epsilon: 0.3 },
    { amplitude: 0.4, method: 'canonical' },
  ]) {
    const journal = join(folder.path, `${runs.length}.jsonl`);
    const result = await estimate({ seed: 1, epsilon: 0.05, ...options, journal });
    runs.push({ result, text: readFileSync(journal, 'utf8') });
  }
});

/** Damage by the line, the token, the byte or the digit, to a run that may have been cut short. */
function damaged(random, text) {
  const lines = text.split(/(?<=\n)/);
  const kept = random.integer(2) ? lines : lines.slice(0, 1 + random.integer(lines.length));
  const others = runs.flatMap((run) => run.text.split(/(?<=\n)/).slice(1));
  const bytes = pick(random, [
    () => mutated(random, kept, others).join(''),
    () => mutated(random, jsonTokens(kept.join('')), JSON_SPARES).join(''),
    () => mutated(random, Buffer.from(kept.join('')), [...Buffer.from('0123456789\n\r}"'), 0, 0xff]),
    () => kept.join('').replace(/\d/g, (digit) => (random.integer(200) ? digit : random.integer(10))),
    () =>
      Buffer.from(text.replaceAll('\n', pick(random, ['\r', '\r\n', ' \n\n']))).subarray(
        0,
        random.integer(text.length),
      ),
  ])();
  return Buffer.from(bytes).toString('latin1');
}

async function resumed(bytes) {
  const journal = join(folder.path, 'damaged.jsonl');
  writeFileSync(journal, bytes, 'latin1');
  const result = await unlessRefused(resume({ journal }));
  if (result) expect(await resume({ journal })).toEqual(result);
  return result;
}

fuzz(
  'a damaged journal is refused, or gives the result of its run',
  100,
  (random) => {
    const run = random.integer(runs.length);
    return { run, bytes: damaged(random, runs[run].text) };
  },
  async ({ run, bytes }) => {
    const result = await resumed(bytes);
    if (result) expect(result).toEqual(runs[run].result);
    return result ? 'same' : 'refused';
  },
);

fuzz(
  'without its checks, it is refused or replayed, and agrees with a recorded result or says that it does not',
  100,
  (random) => damaged(random, pick(random, runs).text.replace(/,"check":"\w+"/g, '')),
  async (bytes) => {
    const result = await resumed(bytes);
    if (!result) return 'refused';
    expectSoundResult(result);
    const last = readFileSync(join(folder.path, 'damaged.jsonl'), 'utf8')
      .match(/.*"event".*/g)
      .at(-1);
    if (result.warnings.length > 0) return 'warned';
    expect(result.amplitude.estimate).toBeCloseTo(JSON.parse(last.trim()).result.amplitude.estimate, 4);
    return 'replayed';
  },
);
