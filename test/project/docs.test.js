import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { inspect } from '../../core/index.js';
import manifest from '../../package.json';
import { CLI, output, scratchFolder } from '../support/workspace.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const cwd = scratchFolder().path;
cpSync('examples', join(cwd, 'examples'), { recursive: true });

const read = (page) => readFileSync(page, 'utf8');
const blocks = (language, among = pages) =>
  among.flatMap((page) =>
    [...read(page).matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(([, code]) => code),
  );
const commandsIn = (code) => code.match(/(?<=^(?:npx )?pellian ).*/gm) ?? [];
const run = (command) =>
  output(process.execPath, [CLI, ...command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''))], { cwd });

test.each(blocks('sh').flatMap(commandsIn))('pellian %s', (command) => {
  expect(run(command)).not.toBe('');
});

test.each(blocks('ts'))('library sample %# runs', (code) => {
  expect(output(process.execPath, ['--input-type=module', '--eval', code])).not.toBe('');
});

test('the tutorial shows what is printed, and its circuit has the amplitude that it says', async () => {
  const [, command, printed] = /```sh\n(.*)\n```\n\n```text\n([^]*?)```/.exec(read('docs/tutorial.md'));
  expect(run(commandsIn(command)[0])).toBe(printed);
  expect((await inspect({ source: blocks('qasm', ['docs/tutorial.md'])[0] })).amplitude).toBeCloseTo(0.5, 14);
});

const anchorsOf = (page) =>
  read(page)
    .match(/(?<=^#+ ).*/gm)
    .map((heading) =>
      heading
        .toLowerCase()
        .replace(/[^\p{L}\d -]/gu, '')
        .replaceAll(' ', '-'),
    );

test.each(pages)('the links and npm scripts of %s exist', (page) => {
  for (const [, target, anchor] of read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)) {
    const path = target ? join(dirname(page), target) : page;
    expect(existsSync(path), path).toBe(true);
    if (anchor) expect(anchorsOf(path)).toContain(anchor);
  }
  expect(Object.keys(manifest.scripts)).toEqual(expect.arrayContaining(read(page).match(/(?<=npm run )[\w-]+/g) ?? []));
  if (page !== 'README.md') expect(read('README.md')).toContain(`(${page})`);
});
