import { InputError } from '../../support/errors.js';
import type { GateTable } from './definitions.js';
import type { Budget } from './expand.js';
import type { Context } from './expressions.js';
import { progression } from './scope.js';
import type { Loop, Statement } from './syntax.js';

interface Cost {
  readonly gates: number;
  readonly steps: number;
}

/** Refuses a loop or a block, before any unrolling, if the passes that are certain already pass a limit. */
export function expectRoomForLoops(outermost: Statement, context: Context, table: GateTable, budget: Budget): void {
  const changing = new Set(changedNames(outermost));
  const fixed: Context = {
    file: context.file,
    // NaN, so that a name such as tau does not fall back to the constant that it hides.
    lookUp: (name) => (changing.has(name) ? { value: NaN, integer: false } : context.lookUp(name)),
    warn: () => undefined,
  };
  const total = (statements: readonly Statement[]): Cost =>
    statements
      .map(leastCost)
      .reduce((sum, { gates, steps }) => ({ gates: sum.gates + gates, steps: sum.steps + steps }), {
        gates: 0,
        steps: 1,
      });
  const leastCost = (statement: Statement): Cost => {
    if (statement.type === 'block') return total(statement.body);
    if (statement.type === 'call' && statement.modifiers.every(({ type }) => type !== 'pow')) {
      const definition = table.lookUp(statement.gate.name);
      if (definition) return { gates: definition.gates, steps: 1 + definition.steps };
    }
    const passes = statement.type === 'for' ? certainPasses(statement, fixed) : 0;
    if (statement.type !== 'for' || passes === 0) return { gates: 0, steps: 1 };
    const { gates, steps } = total(statement.body);
    budget.expectRoom(passes * gates, passes * steps, (reason, remedy) =>
      context.file.error(statement, reason, remedy),
    );
    return { gates: passes * gates, steps: 1 + passes * steps };
  };
  leastCost(outermost);
}

function changedNames(statement: Statement): string[] {
  const own = 'variable' in statement ? [statement.variable.name] : [];
  return statement.type === 'for' || statement.type === 'block'
    ? own.concat(statement.body.flatMap(changedNames))
    : own;
}

function certainPasses({ values }: Loop, fixed: Context): number {
  if (values.type === 'set') return values.values.length;
  try {
    return progression(values, fixed).count;
  } catch (error) {
    // Its ends change from pass to pass, or have a fault that unrolling will report.
    if (error instanceof InputError) return 0;
    throw error;
  }
}
