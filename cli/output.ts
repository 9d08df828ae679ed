import { randomUUID } from 'node:crypto';
import { accessSync, constants, fstatSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileError } from '../core/support/files.js';

/** Up to this length, output that cannot be written is shown on standard error, so that the work is not lost. */
const LONGEST_RESCUE = 20_000;

export function writeStandardOutput(text: string): void {
  const status = process.stdout.isTTY ? undefined : fstatSync(process.stdout.fd);
  if (!status?.isFile() && !status?.isCharacterDevice()) return void process.stdout.write(text);
  try {
    // When a disk takes only part of a write, process.stdout drops the rest without a word.
    writeFileSync(process.stdout.fd, text);
  } catch (error) {
    if (text.length <= LONGEST_RESCUE) process.stderr.write(text);
    throw fileError('write', 'the output', error);
  }
}

function replaceFile(path: string, content: string, mode?: number): void {
  const draft = join(dirname(path), `.pellian-${randomUUID()}`);
  try {
    writeFileSync(draft, content, { flag: 'wx', flush: true, mode });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Whole or not at all: a file that is there survives a write that fails. */
export function writeFile(path: string, content: string): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) return replaceFile(path, content);
    if (!existing.isFile()) return writeFileSync(path, content);
    accessSync(path, constants.W_OK);
    replaceFile(realpathSync(path), content, existing.mode);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
