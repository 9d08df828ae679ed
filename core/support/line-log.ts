import { closeSync, fstatSync, fsyncSync, ftruncateSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { codeOf, InputError } from './errors.js';
import { fileError } from './files.js';

/** A file that grows by whole lines, each synced to disk. A write that fails leaves it as it was. */
export class LineLog {
  /** What lies between `keptBytes` and `size` is the torn end of a line, which the first write cuts off. */
  constructor(
    readonly path: string,
    private size: number,
    private keptBytes = size,
  ) {}

  /** Undefined if the file exists. */
  static create(path: string, firstLine: string): LineLog | undefined {
    try {
      writeFileSync(path, '', { flag: 'wx' });
    } catch (error) {
      if (codeOf(error) === 'EEXIST') return undefined;
      throw fileError('write', path, error);
    }
    const log = new LineLog(path, 0);
    try {
      log.append(`${firstLine}\n`);
    } catch (error) {
      rmSync(path, { force: true });
      throw error;
    }
    return log;
  }

  append(text: string): void {
    let file: number | undefined;
    try {
      file = openSync(this.path, 'r+');
      // A lock does not reach another machine, or an editor.
      if (fstatSync(file).size !== this.size)
        throw new InputError(`Another program has written to ${this.path}.`, 'Let that one finish.');
      this.writeAtEnd(file, Buffer.from(text));
    } catch (error) {
      throw error instanceof InputError ? error : fileError('write', this.path, error);
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  private writeAtEnd(file: number, bytes: Buffer): void {
    if (this.size > this.keptBytes) ftruncateSync(file, this.keptBytes);
    this.size = this.keptBytes;
    try {
      for (let done = 0; done < bytes.length;) done += writeSync(file, bytes, done, undefined, this.size + done);
      fsyncSync(file);
    } catch (error) {
      ftruncateSync(file, this.size);
      throw error;
    }
    this.size = this.keptBytes += bytes.length;
  }
}
