import { quote } from '../../support/errors.js';
import type { Span } from '../../support/source.js';
import type { QasmFile } from './parse.js';
import type { Expression, NumberKind } from './syntax.js';

export interface Value {
  readonly value: number;
  /** Version 3 divides integers without a remainder. */
  readonly integer: boolean;
}

export interface Context {
  readonly file: QasmFile;
  readonly lookUp: (name: string) => Value | undefined;
  readonly warn: (file: QasmFile, span: Span, reason: string, remedy: string) => void;
}

export function real(value: number): Value {
  return { value, integer: false };
}

export function whole(value: number): Value {
  return { value: Math.trunc(value), integer: true };
}

export function convert(kind: NumberKind, { value }: Value): Value {
  if (kind === 'bool') return whole(value === 0 ? 0 : 1);
  return kind === 'int' || kind === 'uint' ? whole(value) : real(value);
}

const CONSTANTS = new Map<string, Value>([
  ...['pi', 'π'].map((name) => [name, real(Math.PI)] as const),
  ...['tau', 'τ'].map((name) => [name, real(2 * Math.PI)] as const),
  ...['euler', 'ℇ'].map((name) => [name, real(Math.E)] as const),
  ['true', whole(1)],
  ['false', whole(0)],
]);

const REAL_FUNCTIONS = {
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  arcsin: Math.asin,
  arccos: Math.acos,
  arctan: Math.atan,
  exp: Math.exp,
  ln: Math.log,
  log: Math.log,
  sqrt: Math.sqrt,
  abs: Math.abs,
  floor: Math.floor,
  ceiling: Math.ceil,
  sign: Math.sign,
  conj: Number,
};

const FUNCTIONS = new Map<string, (...operands: Value[]) => Value>([
  ...Object.entries(REAL_FUNCTIONS).map(([name, apply]) => [name, (x: Value) => real(apply(x.value))] as const),
  ...(['int', 'uint', 'float', 'angle', 'bool'] as const).map(
    (kind) => [kind, (x: Value) => convert(kind, x)] as const,
  ),
  ['pow', power],
  ['mod', remainder],
]);

function power(base: Value, exponent: Value): Value {
  return { value: base.value ** exponent.value, integer: base.integer && exponent.integer && exponent.value >= 0 };
}

function remainder(left: Value, right: Value): Value {
  return { value: left.value % right.value, integer: left.integer && right.integer };
}

export function evaluate(expression: Expression, context: Context): Value {
  const result = evaluateUnchecked(expression, context);
  if (Number.isFinite(result.value)) return result;
  const remedy = 'Look for a division by zero, an overflow, or a function outside its domain.';
  throw context.file.error(expression, `This is ${result.value}, not a finite number.`, remedy);
}

export function evaluateInteger(expression: Expression, context: Context): number {
  const { value } = evaluate(expression, context);
  if (Number.isSafeInteger(value)) return value;
  throw context.file.error(expression, `${value} cannot count or index anything.`, 'Write a whole number.');
}

function evaluateUnchecked(expression: Expression, context: Context): Value {
  switch (expression.type) {
    case 'number':
      return expression;
    case 'imaginary':
      throw context.file.error(expression, 'An angle cannot be complex.', 'Write a real number.');
    case 'label':
      throw context.file.error(expression, 'A sign alone is not an angle.', 'Write a number after it.');
    case 'name': {
      const value = context.lookUp(expression.name) ?? CONSTANTS.get(expression.name);
      if (value) return value;
      throw context.file.error(
        expression,
        `${quote(expression.name)} has no value here.`,
        'Declare it with one first.',
      );
    }
    case 'negate': {
      const { value, integer } = evaluate(expression.operand, context);
      return { value: -value, integer };
    }
    case 'call': {
      const apply = FUNCTIONS.get(expression.name);
      if (apply?.length === expression.operands.length) {
        return apply(...expression.operands.map((operand) => evaluate(operand, context)));
      }
      throw context.file.error(
        expression,
        `There is no function ${quote(expression.name)} of ${expression.operands.length} argument(s).`,
        `Use one of ${[...FUNCTIONS.keys()].join(', ')}.`,
      );
    }
    case 'chain':
      return expression.rest.reduce(
        (left, [operator, right]) => operate(operator, left, evaluate(right, context), expression, context),
        evaluate(expression.first, context),
      );
  }
}

export function operate(operator: string, left: Value, right: Value, span: Span, context: Context): Value {
  const { file } = context;
  const integer = left.integer && right.integer;
  switch (operator) {
    case '+':
      return { value: left.value + right.value, integer };
    case '-':
      return { value: left.value - right.value, integer };
    case '*':
      return { value: left.value * right.value, integer };
    case '%':
      return remainder(left, right);
    case '<<':
      return { value: left.value * 2 ** right.value, integer };
    case '>>':
      return whole(Math.floor(left.value / 2 ** right.value));
    case '/': {
      const quotient = left.value / right.value;
      if (!integer || file.version === 2) return real(quotient);
      if (!Number.isInteger(quotient)) {
        const reason = `${left.value}/${right.value} is ${Math.trunc(quotient)}: OpenQASM 3 divides integers without a remainder.`;
        context.warn(file, span, reason, `For the fraction, write ${left.value}.0/${right.value}.`);
      }
      return whole(quotient);
    }
    default:
      if (operator === '^' && file.version === 3) {
        throw file.error(span, 'In OpenQASM 3, "^" is not a power.', 'Write "**".');
      }
      return power(left, right);
  }
}

export function namesIn(expression: Expression): string[] {
  switch (expression.type) {
    case 'name':
      return [expression.name];
    case 'negate':
      return namesIn(expression.operand);
    case 'call':
      return expression.operands.flatMap(namesIn);
    case 'chain':
      return [expression.first, ...expression.rest.map(([, operand]) => operand)].flatMap(namesIn);
    default:
      return [];
  }
}
