import { createHash } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runTool } from './commands.js';

/** Compiles one AssemblyScript file to a JavaScript module that holds the binary, and exports `instantiate()`. */
export function embedWebAssembly(source: string, output: string): void {
  // The compiler takes seconds to start, so it runs only when something that it depends on has changed.
  const hash = createHash('sha256');
  for (const input of [source, new URL(import.meta.url), 'node_modules/assemblyscript/package.json'])
    hash.update(readFileSync(input));
  const stamp = `// ${hash.digest('hex')}\n`;
  if (existsSync(output) && readFileSync(output, 'utf8').startsWith(stamp)) return;

  const binary = `Buffer.from('${compile(source).toString('base64')}', 'base64')`;
  const instance = `new WebAssembly.Instance(new WebAssembly.Module(${binary}))`;
  writeFileSync(output, `${stamp}export const instantiate = () => ${instance}.exports;\n`);
}

function compile(source: string): Buffer {
  const folder = mkdtempSync(join(tmpdir(), 'pellian-wasm-'));
  const binary = join(folder, 'module.wasm');
  try {
    runTool('assemblyscript', [source, '--outFile', binary, '-O3', '--enable', 'simd', '--runtime', 'stub'], 'asc');
    return readFileSync(binary);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
