import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installExtension } from '../../scripts/code-server.js';

/** Installs the .vsix once for all test files. */
export default function setup(project) {
  const home = mkdtempSync(join(tmpdir(), 'pellian-'));
  installExtension(home);
  project.provide('extensions', join(home, 'extensions'));
  // Only the first editor has to compile its server.
  project.provide('compiled', join(home, 'compiled'));
  return () => rmSync(home, { recursive: true });
}
