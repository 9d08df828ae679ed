import { quote } from '../../support/errors.js';
import { formatCount } from '../../support/format.js';
import type { Budget } from './expand.js';
import { evaluateInteger, type Context, type Value } from './expressions.js';
import type { QasmFile } from './parse.js';
import type { Name, NumberKind, Operand, Range } from './syntax.js';

/** Qubits or bits by number. A `single` one is repeated when a gate is broadcast over registers. */
export interface Wires {
  readonly kind: 'qubit' | 'bit';
  readonly wires: readonly number[];
  readonly single: boolean;
}

export interface Variable {
  readonly kind: 'variable';
  readonly constant: boolean;
  readonly holds: NumberKind;
  value?: Value;
}

export class Scope {
  private readonly symbols = new Map<string, Wires | Variable>();
  /** What inner scopes have asked for, so that a look-up takes no longer for being deeply nested. */
  private lent?: Map<string, Wires | Variable | undefined>;

  constructor(readonly parent?: Scope) {}

  declare(name: Name, symbol: Wires | Variable, file: QasmFile): void {
    if (this.symbols.has(name.name))
      throw file.error(name, `${quote(name.name)} is declared twice.`, 'Rename one of them.');
    this.symbols.set(name.name, symbol);
    this.lent?.delete(name.name);
  }

  find(name: string): Wires | Variable | undefined {
    return this.symbols.get(name) ?? this.parent?.lend(name);
  }

  private lend(name: string): Wires | Variable | undefined {
    this.lent ??= new Map();
    if (!this.lent.has(name)) this.lent.set(name, this.find(name));
    return this.lent.get(name);
  }

  valueOf(name: string): Value | undefined {
    const symbol = this.find(name);
    return symbol?.kind === 'variable' ? symbol.value : undefined;
  }

  select(operand: Operand, kind: Wires['kind'] | 'either', context: Context, budget: Budget): Wires {
    const { file } = context;
    const symbol = this.find(operand.name);
    if (!symbol || symbol.kind === 'variable' || (kind !== 'either' && symbol.kind !== kind)) {
      const noun = kind === 'bit' ? 'bit' : 'qubit';
      throw file.error(operand, `There is no ${noun} or ${noun} register ${quote(operand.name)}.`, 'Declare it first.');
    }
    let { wires, single } = symbol;
    for (const index of operand.indices) {
      const from = wires;
      const position = (value: number): number => {
        if (value < from.length && value >= (file.version === 3 ? -from.length : 0))
          return (value + from.length) % from.length;
        const remedy =
          from.length > 0 ? `Use 0 to ${formatCount(from.length - 1)}.` : 'Declare it with a size above 0.';
        throw file.error(operand, `${quote(operand.name)} has no index ${value}.`, remedy);
      };
      single = index.type !== 'range' && index.type !== 'set';
      if (index.type === 'range') {
        const { first, step, count } = progression(index, context, position, from.length);
        if (count === 0) throw file.error(operand, 'This slice is empty.', 'Check its ends; both are included.');
        budget.spend(count, (reason, remedy) => file.error(operand, reason, remedy));
        wires = Array.from({ length: count }, (_, nth) => from[first + nth * step]);
      } else {
        const values = index.type === 'set' ? index.values : [index];
        wires = values.map((value) => from[position(evaluateInteger(value, context))]);
      }
    }
    return { kind: symbol.kind, wires, single };
  }
}

/** A range includes both ends. Only a slice, which has a `length`, may leave them out. */
export function progression(
  range: Range,
  context: Context,
  position: (value: number) => number = (value) => value,
  length?: number,
): { first: number; step: number; count: number } {
  const step = range.step ? evaluateInteger(range.step, context) : 1;
  if (step === 0) throw context.file.error(range, 'A range cannot have a step of 0.', 'Use another step.');
  const [first, last] = [range.from, range.to].map((end, side) => {
    if (end) return position(evaluateInteger(end, context));
    if (length === undefined)
      throw context.file.error(range, 'This range has no end.', 'Write both ends, as in [0:3].');
    return (side === 0) === step > 0 ? 0 : length - 1;
  });
  return { first, step, count: Math.max(0, Math.floor((last - first) / step) + 1) };
}
