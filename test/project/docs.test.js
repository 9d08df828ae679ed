import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, output } from '../support/workspace.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocks = (language) =>
  pages.flatMap((page) =>
    [...readFileSync(page, 'utf8').matchAll(new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``, 'g'))].map(
      ([, code]) => code,
    ),
  );
const commands = blocks('sh').flatMap((code) => code.match(/(?<=^(?:npx )?pellian ).*/gm) ?? []);

test.each(commands)('pellian %s', (command) => {
  const args = command.match(/"[^"]*"|\S+/g).map((word) => word.replaceAll('"', ''));
  expect(output(process.execPath, [CLI, ...args])).not.toBe('');
});

test.each(blocks('ts'))('library sample %# runs', (code) => {
  expect(output(process.execPath, ['--input-type=module', '--eval', code])).not.toBe('');
});
