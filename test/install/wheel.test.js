import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toolPath } from '../../scripts/commands.js';
import { output, scratchFolder } from '../support/workspace.js';

const folder = scratchFolder();

test('the wheel prices the call in a clean environment that has no Node', () => {
  const cwd = folder.path;
  output(process.execPath, [toolPath('tsx'), 'scripts/wheel.ts', cwd]);
  output(process.env.PELLIAN_PYTHON, ['-m', 'venv', join(cwd, 'clean')]);
  const python = join(cwd, 'clean/bin/python');
  output(
    python,
    ['-m', 'pip', 'install', '--quiet', '--no-compile', readdirSync(cwd).find((name) => name.endsWith('.whl'))],
    { cwd },
  );
  cpSync('examples/european_call.py', join(cwd, 'call.py'));
  const printed = output(python, ['call.py'], { cwd, env: { PATH: '' } });
  expect(Math.abs(Number(/payoff: ([\d.]+)/.exec(printed)[1]) - 0.162276)).toBeLessThan(0.005);
}, 400_000);
