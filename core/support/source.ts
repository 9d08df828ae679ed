import type { SourceRange } from './errors.js';

/** Offsets into a source's text. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A user's text with its name. Every kind of line end is held as "\n". */
export class Source {
  readonly text: string;
  private lineStarts?: number[];

  constructor(
    readonly file: string,
    text: string,
  ) {
    // eslint-disable-next-line no-control-regex -- DOS tools end a file with Ctrl-Z
    this.text = text.replace(/^\uFEFF+|\x1A$/g, '').replace(/\r\n?/g, '\n');
  }

  range({ start, end }: Span): SourceRange {
    const [line, column] = this.position(start);
    const [endLine, endColumn] = this.position(end);
    return { file: this.file, line, column, endLine, endColumn };
  }

  private position(offset: number): [line: number, column: number] {
    const starts = (this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (match) => match.index + 1)]);
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return [low + 1, offset - starts[low] + 1];
  }
}
