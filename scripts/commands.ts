import { spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** Runs a program with no shell between, and throws if it fails. */
export function run(program: string, args: readonly string[], options: SpawnSyncOptions = {}): void {
  const { status, error } = spawnSync(program, args, { stdio: 'inherit', ...options });
  if (status !== 0) throw new Error(`${[program, ...args].join(' ')} failed: ${error?.message ?? `status ${status}`}`);
}

export function succeeds(program: string, args: readonly string[]): boolean {
  return spawnSync(program, args, { stdio: 'ignore' }).status === 0;
}

/** The script behind a package's command, which Node can run on any system. */
export function toolPath(packageName: string, command = packageName): string {
  const folder = join('node_modules', packageName);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  return join(folder, typeof bin === 'string' ? bin : bin[command]);
}

export function runTool(packageName: string, args: readonly string[], command?: string): void {
  run(process.execPath, [toolPath(packageName, command), ...args]);
}

export function runNpm(args: readonly string[], options: SpawnSyncOptions = {}): void {
  const npm = process.env.npm_execpath;
  if (npm) run(process.execPath, [npm, ...args], options);
  else run('npm', args, options);
}
