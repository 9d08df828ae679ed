import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { estimate, resume } from '../../../core/index.js';
import { scratchFolder } from '../../support/workspace.js';

const folder = scratchFolder();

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
