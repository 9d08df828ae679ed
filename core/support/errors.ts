/** A span of a user's file. Lines and columns start at 1, and the end is exclusive. */
export interface SourceRange {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export type Place = SourceRange | { readonly option: string };

export function linePlace(file: string, line: number, length = 0): SourceRange {
  return { file, line, column: 1, endLine: line, endColumn: length + 1 };
}

/** What is wrong, where, and how to mend it. */
export interface Diagnostic {
  readonly reason: string;
  readonly remedy: string;
  readonly place?: Place;
}

export function describeDiagnostic(
  { reason, remedy, place }: Diagnostic,
  spellOption: (option: string) => string = (option) => option,
): string {
  if (!place) return `${reason} ${remedy}`;
  const where = 'option' in place ? spellOption(place.option) : `${place.file}:${place.line}:${place.column}`;
  return `${where}: ${reason} ${remedy}`;
}

/** The user's input cannot be used as it is. */
export class InputError extends Error implements Diagnostic {
  override readonly name = 'InputError';

  constructor(
    readonly reason: string,
    readonly remedy: string,
    readonly place?: Place,
  ) {
    super(describeDiagnostic({ reason, remedy, place }));
  }
}

/** A simulator, a device or the program behind it failed. */
export class BackendError extends Error {
  override readonly name = 'BackendError';
}

export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('Cancelled.');
  }
}

const LONGEST_QUOTE = 60;

/** Quotes a user's text for a message: short, on one line, and free of terminal escapes. */
export function quote(text: string): string {
  const shortened = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `"${shortened.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`)}"`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The system's name for a failure, such as ENOENT. */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? '';
}
