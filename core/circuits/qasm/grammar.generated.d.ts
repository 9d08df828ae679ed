// The build compiles grammar.peggy to grammar.generated.js. These are the parts of it that we use.

import type { Span } from '../../support/source.js';
import type { Statement, Version } from './syntax.js';

export interface ParseOptions {
  version: Version;
  maxNesting: number;
  refuse(reason: string, remedy: string, span: Span): never;
}

export type Expectation =
  { type: 'literal'; text: string } | { type: 'other'; description: string } | { type: 'class' | 'any' | 'end' };

declare class GrammarError extends Error {
  expected: Expectation[];
  location: { start: { offset: number } };
}

export { GrammarError as SyntaxError };
export function parse(text: string, options: ParseOptions): Statement[];
