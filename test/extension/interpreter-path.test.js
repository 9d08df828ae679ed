import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { interpreterPath } from '../../extension/backends/interpreter-path.js';

test.each([
  ['python3', 'python3'],
  ['.venv/bin/python', resolve('/my $& project/.venv/bin/python')],
  ['${workspaceFolder}/env/python', resolve('/my $& project/env/python')],
  ['~/env/python', join(homedir(), 'env/python')],
  ['/usr/bin/python3', resolve('/usr/bin/python3')],
])('the interpreter %s is %s', (setting, path) => {
  expect(interpreterPath(setting, resolve('/my $& project'))).toBe(path);
});
