import { chooseProblem, type Problem } from '../circuits/problem.js';
import { readQasm, type Program } from '../circuits/qasm/read.js';
import { describeDiagnostic, InputError, quote } from '../support/errors.js';
import { readSource } from '../support/files.js';
import { Source } from '../support/source.js';
import type { CircuitOptions } from './options.js';
import type { ProblemSummary } from './result.js';

export interface LoadedProblem {
  readonly problem: Problem;
  readonly summary: ProblemSummary;
  readonly warnings: readonly string[];
}

export function sourceOf({ file, source }: CircuitOptions): Source {
  if (source !== undefined) return new Source(file ?? 'source', source);
  if (file === undefined) throw new InputError('No circuit was given.', 'Name an OpenQASM file.');
  return readSource(file);
}

export function expectQubits(program: Program, source: Source): void {
  if (program.circuit.qubits > 0) return;
  throw new InputError(
    'This file declares no qubits.',
    'Give an OpenQASM circuit.',
    source.range({ start: 0, end: 0 }),
  );
}

export function loadProblem(options: CircuitOptions): LoadedProblem {
  const source = sourceOf(options);
  const values = new Map(Object.entries(options.param ?? {}));
  const inputs: string[] = [];
  const program = readQasm(source, (name) => {
    inputs.push(name);
    return values.get(name);
  });
  if (program.errors.length > 0) throw program.errors[0];
  expectQubits(program, source);
  const stray = [...values.keys()].find((name) => !inputs.includes(name));
  if (stray !== undefined) {
    const remedy = inputs.length > 0 ? `Its inputs are ${inputs.join(', ')}.` : 'It has none, so drop this.';
    throw new InputError(`The circuit has no input ${quote(stray)}.`, remedy, { option: 'param' });
  }
  const problem = chooseProblem(program, options);
  const { circuit, objective, good } = problem;
  return {
    problem,
    summary: { file: source.file, qubits: circuit.qubits, gates: circuit.gates.length, objective, good },
    warnings: program.warnings.map((warning) => describeDiagnostic(warning)),
  };
}
