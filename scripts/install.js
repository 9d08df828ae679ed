// Runs before any dependency is there, so it is plain JavaScript that needs only Node.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';

const INSTALLED = 'node_modules/.package-lock.json';

if (!existsSync(INSTALLED) || statSync(INSTALLED).mtimeMs < statSync('package-lock.json').mtimeMs) {
  const npm = process.env.npm_execpath;
  if (!npm) throw new Error('Run this through npm, as in "npm start".');
  const install = [npm, 'ci', '--include=dev', '--ignore-scripts'];
  process.exitCode = spawnSync(process.execPath, install, { stdio: 'inherit' }).status ?? 1;
}
