import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { estimate, InputError, resume } from '../../../core/index.js';
import { Random } from '../../../core/numerics/random.js';
import { ENTANGLED } from '../../support/circuits.js';
import { scratchFolder } from '../../support/workspace.js';

const folder = scratchFolder();
let journals = 0;

async function recorded(options) {
  const journal = join(folder.path, `${journals++}.jsonl`);
  const result = await estimate({ seed: 1, epsilon: 0.03, ...options, journal });
  return { journal, result, text: readFileSync(journal, 'utf8') };
}

test.each([
  { amplitude: 0.3 },
  { ...ENTANGLED, backend: 'statevector', repair: 'informed' },
  { amplitude: 0.6, method: 'hybrid', repair: 'informed' },
])('cut at any byte after its header, journal %# resumes to the same result and the same file', async (options) => {
  const { journal, result, text } = await recorded(options);
  const random = new Random(1);
  const lineEnds = [...text.matchAll(/\n/g)].map(({ index }) => index);
  const cuts = [
    ...lineEnds.slice(0, 3),
    ...lineEnds.slice(-3).map((end) => end + 1),
    ...Array.from({ length: 15 }, () => lineEnds[0] + random.integer(text.length - lineEnds[0])),
  ];
  for (const cut of cuts) {
    writeFileSync(journal, text.slice(0, cut));
    const resumed = await resume({ journal });
    expect({ ...resumed, repair: resumed.repair?.path }).toEqual({ ...result, repair: result.repair?.path });
    expect(readFileSync(journal, 'utf8').split('\n').slice(0, -2)).toEqual(text.split('\n').slice(0, -2));
  }
});

test('recorded heads are used, not tossed again', async () => {
  const { journal, result, text } = await recorded({ amplitude: 0.3, nu: 0 });
  writeFileSync(
    journal,
    text
      .split('\n')
      .slice(0, 3)
      .join('\n')
      .replace(/"heads":\[\d+\]/, '"heads":[90]'),
  );
  expect((await resume({ journal })).amplitude.estimate).toBeGreaterThan(result.amplitude.estimate + 0.5);
});

test('a changed circuit is refused, and a changed comment or place is not', async () => {
  const file = folder.write('a.qasm', 'qubit q; U(1, 0, 0) q;');
  const { journal, result } = await recorded({ file });
  folder.write('a.qasm', 'qubit q; U(1.0001, 0, 0) q;');
  await expect(resume({ journal })).rejects.toThrow(/has changed since/);
  const moved = folder.write('b.qasm', '// moved\nqubit q;\nU(1, 0, 0) q;');
  expect((await resume({ journal, file: moved })).amplitude).toEqual(result.amplitude);
});

test('a journal is never overwritten, and damage is named', async () => {
  const { journal, text } = await recorded({ amplitude: 0.3 });
  await expect(estimate({ amplitude: 0.3, journal })).rejects.toThrow(/already exists/);
  expect(readFileSync(journal, 'utf8')).toBe(text);
  for (const [damaged, message] of [
    [text.replace('"pellianJournal":1', '"pellianJournal":2'), /format 2.*Update Pellian/],
    [text.replace('"event":"ask"', '"event":'), /jsonl:2:1: This line of the journal is damaged/],
    [text.replace('chebyshev 1', 'chebyshev 2'), /Round 1 .* not what this run asks/],
    ['OPENQASM 3;', /not a journal/],
  ]) {
    writeFileSync(journal, damaged);
    await expect(resume({ journal })).rejects.toThrow(message);
  }
});

test('no damage does worse than a clear refusal', async () => {
  const { journal, text } = await recorded({ amplitude: 0.3, epsilon: 0.1 });
  const random = new Random(2);
  for (let done = 0; done < 300; done++) {
    const at = random.integer(text.length);
    writeFileSync(journal, text.slice(0, at) + '9-"}\n,e['[random.integer(8)] + text.slice(at + random.integer(3)));
    const outcome = await resume({ journal }).catch((error) => error);
    expect(outcome instanceof InputError || outcome.format === 1, String(outcome)).toBe(true);
  }
});

test('a stored journal of format 1 opens', async () => {
  const text = readFileSync('test/core/runs/samples/journal-1.jsonl', 'utf8');
  const { result } = JSON.parse(text.trim().split('\n').at(-1));
  expect(await resume({ journal: folder.write('stored.jsonl', text) })).toMatchObject(result);
});

test('a journal that is torn inside a character resumes', async () => {
  const journal = join(folder.path, 'torn.jsonl');
  const file = folder.write('é.qasm', 'qubit q; U(1, 0, 0) q;');
  const result = await estimate({ file, seed: 1, journal });
  const bytes = readFileSync(journal);
  for (const cut of [bytes.indexOf('×') + 1, bytes.lastIndexOf('×') + 1, bytes.lastIndexOf('é') + 1]) {
    writeFileSync(journal, bytes.subarray(0, cut));
    expect(await resume({ journal })).toEqual(result);
    expect(readFileSync(journal, 'utf8')).toBe(bytes.toString());
  }
});

test('a journal that a power cut left with zeros at its end resumes', async () => {
  const { journal, result, text } = await recorded({ amplitude: 0.3 });
  writeFileSync(journal, text.slice(0, 1000) + '\0'.repeat(500));
  expect(await resume({ journal })).toEqual(result);
});

test('a resumed result names the file as it was first given', async () => {
  const { journal, result } = await recorded({ file: 'examples/one-qubit.qasm' });
  expect(await resume({ journal })).toEqual(result);
});
