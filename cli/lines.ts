import type { Readable } from 'node:stream';
import { CancelledError, InputError } from '../core/support/errors.js';

const MAX_LINE_LENGTH = 2 ** 20;

/** Reads a stream line by line. Unlike readline, it stops at a line that never ends. */
export class LineReader {
  /** Of the line last returned, from 1. */
  line = 0;
  private buffered = '';
  private ended = false;
  private readonly chunks: AsyncIterator<string>;

  constructor(stream: Readable, signal?: AbortSignal) {
    // The iterator reports an error; this keeps one that comes between two reads from ending the process.
    stream.setEncoding('utf8').on('error', () => undefined);
    this.chunks = stream[Symbol.asyncIterator]();
    const cancel = (): void => void stream.destroy(new CancelledError());
    if (signal?.aborted) cancel();
    else signal?.addEventListener('abort', cancel);
  }

  /** The next line, without the space around it, or undefined at the end. */
  async next(): Promise<string | undefined> {
    for (;;) {
      const end = this.buffered.indexOf('\n');
      if (end >= 0) {
        const text = this.buffered.slice(0, end).trim();
        this.buffered = this.buffered.slice(end + 1);
        this.line++;
        return text;
      } else if (this.ended) return undefined;
      else if (this.buffered.length > MAX_LINE_LENGTH) {
        throw new InputError(
          `Line ${this.line + 1} of the input is longer than 1 MB.`,
          'End each answer with a line break.',
        );
      } else {
        const chunk = await this.chunks.next();
        this.ended = chunk.done ?? false;
        this.buffered += chunk.done ? '\n' : chunk.value;
      }
    }
  }
}
