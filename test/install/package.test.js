import { cpSync, existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, expect, test } from 'vitest';
import { output, scratchFolder } from '../support/workspace.js';

const folder = scratchFolder();
const clone = join(folder.path, 'clone');
const npm = (cwd, ...args) => output('npm', args, { cwd, env: { ...process.env, npm_config_prefer_offline: 'true' } });

const PROGRAM = `import { estimate, type Result } from 'pellian';
const result: Result = await estimate({ file: 'node_modules/pellian/examples/one-qubit.qasm', epsilon: 1e-4, seed: 1 });
// @ts-expect-error The options are typed.
export const wrong = () => estimate({ epsilon: 'small' });
console.log(result.amplitude.estimate);
`;

let started;

beforeAll(() => {
  const files = output('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']).split('\0');
  for (const file of files.filter((name) => name && existsSync(name))) cpSync(file, join(clone, file));
  const git = (...args) =>
    output('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', ...args], { cwd: clone });
  git('init');
  git('add', '.');
  git('commit', '--message', 'The working tree');
  started = npm(clone, 'start');
});

test('npm start on a fresh clone estimates an example', () => {
  expect(started).toMatch(/Amplitude +0\.42\d+/);
});

function tarball() {
  npm(clone, 'pack');
  return join(
    clone,
    readdirSync(clone).find((name) => name.endsWith('.tgz')),
  );
}

test.each([
  ['a tarball', tarball],
  ['a git URL', () => `git+${pathToFileURL(clone).href}`],
])(
  'installed from %s, the command and the typed library estimate an example',
  (name, locate) => {
    const cwd = dirname(folder.write(`${name}/package.json`, '{ "type": "module" }'));
    folder.write(`${name}/main.ts`, PROGRAM);
    npm(cwd, 'install', locate());
    const printed = npm(
      cwd,
      'exec',
      '--no',
      '--',
      'pellian',
      'estimate',
      'node_modules/pellian/examples/one-qubit.qasm',
      '--seed',
      '1',
      '--json',
    );
    expect(Math.abs(JSON.parse(printed).amplitude.estimate - 0.5)).toBeLessThan(0.01);
    output(
      process.execPath,
      [resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'main.ts'],
      { cwd },
    );
    expect(Math.abs(Number(output(process.execPath, ['main.js'], { cwd })) - 0.5)).toBeLessThan(1e-4);
  },
  400_000,
);
