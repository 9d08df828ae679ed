import { InputError, type Diagnostic, type SourceRange } from '../../support/errors.js';
import type { Source } from '../../support/source.js';
import type { Circuit } from '../gates.js';
import type { Register } from './builder.js';
import { Interpreter, type InputBinder } from './interpreter.js';
import { detectVersion, QasmFile } from './parse.js';

/** The text after `// pellian objective:` or `// pellian good:`. */
export interface Directive {
  readonly text: string;
  readonly place: SourceRange;
}

export interface Program {
  readonly circuit: Circuit;
  readonly registers: readonly Register[];
  /** In rising order. */
  readonly measured: readonly number[];
  readonly directives: { readonly objective: readonly Directive[]; readonly good: readonly Directive[] };
  /** The circuit is whole only if there are none. */
  readonly errors: readonly InputError[];
  readonly warnings: readonly Diagnostic[];
}

/** Reads OpenQASM 2 or 3. A fault in the program is returned with its range, not thrown. */
export function readQasm(source: Source, bindInput: InputBinder = () => undefined): Program {
  const interpreter = new Interpreter(bindInput);
  const { builder, errors, warnings } = interpreter;
  try {
    interpreter.runFile(new QasmFile(source, detectVersion(source)));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    errors.push(error);
  }
  return {
    circuit: builder.circuit,
    registers: builder.registers,
    measured: [...builder.measured].sort((first, second) => first - second),
    directives: readDirectives(source),
    errors,
    warnings: [...warnings.values()],
  };
}

function readDirectives(source: Source): Program['directives'] {
  const directives = { objective: [] as Directive[], good: [] as Directive[] };
  // Every comment is matched, so that a directive inside another comment counts for nothing.
  for (const comment of source.text.matchAll(/\/\/.*|\/\*[^]*?(?:\*\/|$)/g)) {
    const match = /^\/\/+\s*pellian\s+(objective|good)\s*:(.*)/i.exec(comment[0]);
    if (!match) continue;
    const place = source.range({ start: comment.index, end: comment.index + comment[0].length });
    const text = match[2].split('//', 1)[0].trim();
    directives[match[1].toLowerCase() === 'good' ? 'good' : 'objective'].push({ text, place });
  }
  return directives;
}
