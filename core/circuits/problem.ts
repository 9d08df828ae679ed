import { InputError, quote, type Place } from '../support/errors.js';
import { plural } from '../support/format.js';
import { gate, type Circuit, type Control } from './gates.js';
import { qubitName, type Register } from './qasm/builder.js';
import type { Program } from './qasm/read.js';

/** A state preparation A, and the projector Π onto its good outcomes. */
export interface Problem {
  readonly circuit: Circuit;
  readonly registers: readonly Register[];
  readonly objective: readonly number[];
  /** Distinct patterns of 0 and 1, each in the order of `objective`. */
  readonly good: readonly string[];
}

export interface ObjectiveChoice {
  readonly objective?: string | readonly number[];
  readonly good?: string | readonly string[];
}

export function oneQubitProblem(amplitude: number): Problem {
  const circuit = { qubits: 1, gates: [gate('ry', 0, [2 * Math.asin(amplitude)])], globalPhase: 0 };
  return { circuit, registers: [{ name: 'q', first: 0, size: 1 }], objective: [0], good: ['1'] };
}

/** Each good pattern, as the conditions under which it holds. */
export function goodConditions({ objective, good }: Problem): Control[][] {
  return good.map((pattern) => objective.map((qubit, nth) => ({ qubit, value: pattern[nth] === '1' ? 1 : 0 })));
}

/** The user's choice, else the file's comments, else the measured qubits, else the only qubit. */
export function chooseProblem(program: Program, choice: ObjectiveChoice): Problem {
  const { circuit, registers, directives } = program;
  const objective = chooseObjective(program, choice);
  if (!objective) {
    throw new InputError(
      `Nothing says which of the ${circuit.qubits} qubits mark a good outcome.`,
      `Name them, as in ${qubitName(registers, circuit.qubits - 1)}, or add a "// pellian objective:" comment to the file.`,
      { option: 'objective' },
    );
  }
  // A comment's patterns belong to the file's own objective, not to one that replaces it.
  const ownObjective = choice.objective === undefined || String(objective) === String(tryOwnObjective(program));
  const written =
    choice.good !== undefined
      ? [choice.good].flat().map((text) => ({ text, place: { option: 'good' } }))
      : directives.good.filter(() => ownObjective);
  const good = written.flatMap(({ text, place }) => parsePatterns(text, objective.length, place));
  return { circuit, registers, objective, good: good.length > 0 ? [...new Set(good)] : ['1'.repeat(objective.length)] };
}

function tryOwnObjective(program: Program): readonly number[] | undefined {
  try {
    return chooseObjective(program, {});
  } catch {
    return undefined;
  }
}

export function chooseObjective(program: Program, choice: ObjectiveChoice): readonly number[] | undefined {
  if (choice.objective !== undefined) return parseObjective(String(choice.objective), program, { option: 'objective' });
  const comments = program.directives.objective;
  if (comments.length > 1) {
    throw new InputError('This is a second objective comment.', 'List all the qubits in one.', comments[1].place);
  }
  if (comments.length === 1) return parseObjective(comments[0].text, program, comments[0].place);
  if (program.measured.length > 0) return program.measured;
  return program.circuit.qubits === 1 ? [0] : undefined;
}

function parseObjective(text: string, { circuit, registers }: Program, place: Place): number[] {
  const range = `Use 0 to ${circuit.qubits - 1}, or a name such as ${qubitName(registers, 0)}.`;
  const byName = new Map(registers.map((register) => [register.name, register]));
  const qubits = new Set<number>();
  for (const item of text.split(',')) {
    const found = findQubits(item.trim(), byName, circuit.qubits);
    if (found.length === 0) throw new InputError(`The circuit has no qubit ${quote(item.trim())}.`, range, place);
    for (const qubit of found) {
      if (qubits.has(qubit))
        throw new InputError(`The objective qubit ${qubitName(registers, qubit)} is repeated.`, 'List it once.', place);
      qubits.add(qubit);
    }
  }
  return [...qubits];
}

function findQubits(item: string, registers: ReadonlyMap<string, Register>, qubits: number): number[] {
  if (/^\d+$/.test(item)) return Number(item) < qubits ? [Number(item)] : [];
  const match = /^([^\s[]+)\s*(?:\[\s*(\d+)\s*\])?$/.exec(item);
  const register = match && registers.get(match[1]);
  if (!register) return [];
  const all = Array.from({ length: register.size }, (_, nth) => register.first + nth);
  const index = match.at(2);
  return index === undefined ? all : all.slice(Number(index), Number(index) + 1);
}

function parsePatterns(text: string, length: number, place: Place): string[] {
  return text
    .trim()
    .split(/\s*,\s*|\s+/)
    .map((pattern) => {
      if (/^[01]+$/.test(pattern) && pattern.length === length) return pattern;
      throw new InputError(
        `${quote(pattern)} is not a pattern for ${plural(length, 'objective qubit')}.`,
        `Write one 0 or 1 for each, as in ${'1'.repeat(length)}.`,
        place,
      );
    });
}
