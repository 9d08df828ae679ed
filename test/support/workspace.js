import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect } from 'vitest';

export const CLI = resolve('dist/cli.js');

/** A scratch folder, with a space and an accent in its path, that lasts for one test file. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'pellian é '));
  afterAll(() => rmSync(path, { recursive: true, force: true }));
  return {
    path,
    write(name, content) {
      const file = join(path, name);
      mkdirSync(dirname(file), { recursive: true });
      writeFileSync(file, content);
      return file;
    },
  };
}

export function pellian(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
}

export function pellianJson(args, options) {
  const { status, stdout, stderr } = pellian([...args, '--json'], options);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout);
}

/** Starts the command, and gives its process with a promise of how it ends. */
export function startPellian(args, options = {}) {
  const child = spawn(process.execPath, [CLI, ...args], options);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  return { child, ended: new Promise((done) => child.on('close', (status) => done({ status, stderr }))) };
}

export function expectRefusal({ status, stdout, stderr }, message) {
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n\s+at /);
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
}

/** Runs a program that must succeed, and returns what it printed. */
export function output(program, args, options = {}) {
  const { status, stdout, stderr } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  expect(status, `${stdout}\n${stderr}`).toBe(0);
  return stdout;
}

/** Runs a Python script of the tests, with JSON in and out. */
export function python(script, input = null) {
  return JSON.parse(output(process.env.PELLIAN_PYTHON, [script], { input: JSON.stringify(input) }));
}
