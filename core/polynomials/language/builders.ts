import * as z from 'zod';
import { InputError, quote } from '../../support/errors.js';
import type { Task } from '../../support/task.js';
import { chebyshevPolynomial, erfStepPolynomial, legendrePolynomial, linePolynomial } from '../families.js';
import type { Polynomial } from '../polynomial.js';
import { repairPolynomial, repairShape } from '../repair-family.js';
import type { Call, Formula } from './parse.js';
import { formulaPlace } from './places.js';

const degree = z.number().min(0).refine(Number.isInteger).describe('a whole number, 0 or more');
const share = z.number().gt(0).lt(1).describe('a number between 0 and 1');
const point = z.number().min(0).max(1).describe('a number from 0 to 1');

/** A family's parameters, in the order in which they may be given without names. */
interface Family {
  readonly parameters: Readonly<Record<string, z.ZodNumber>>;
  build(values: Readonly<Record<string, number>>): Polynomial | Task<Polynomial>;
}

const chebyshev: Family = { parameters: { degree }, build: (values) => chebyshevPolynomial(values.degree) };

function repair(family: 'J' | 'K'): Family {
  return {
    parameters: { kappa: share, eta: share },
    build: ({ kappa, eta }) => repairPolynomial(repairShape(family, kappa, eta)),
  };
}

export const FAMILIES: ReadonlyMap<string, Family> = new Map(
  Object.entries<Family>({
    T: chebyshev,
    chebyshev,
    legendre: { parameters: { degree }, build: (values) => legendrePolynomial(values.degree) },
    repairJ: repair('J'),
    repairK: repair('K'),
    line: {
      parameters: { min: point, max: point, eta: share },
      build({ min, max, eta }) {
        if (min >= max) throw new InputError(`A line cannot run from ${min} to ${max}.`, 'Make min less than max.');
        return linePolynomial(min, max, eta);
      },
    },
    erfStep: {
      parameters: { k: z.number().gt(0).describe('a positive number'), mid: point, eta: share, tau: share },
      build: ({ k, mid, eta, tau }) => erfStepPolynomial({ k, mid, eta, tau }),
    },
  }),
);

export const FIT_PARAMETERS = { degree, error: z.number().min(1e-15).describe('a number of at least 1e-15') };

/** Matches a call's arguments to parameter names, by position and then by name. */
export function bindArguments(
  { name, positional, named, keySpans }: Call,
  parameters: readonly string[],
): Map<string, Formula> {
  const bound = new Map(positional.slice(0, parameters.length).map((formula, nth) => [parameters[nth], formula]));
  const stray = [...named.keys()].find((key) => !parameters.includes(key) || bound.has(key));
  if (stray === undefined && positional.length <= parameters.length) return new Map([...bound, ...named]);
  const reason =
    stray === undefined ? `${name} is given too many arguments.` : `${name} cannot take ${quote(stray)} here.`;
  const place = stray === undefined ? undefined : formulaPlace(keySpans?.get(stray));
  throw new InputError(reason, `Write ${name}(${parameters.join(', ')}).`, place);
}

export function checkArgument(call: Call, parameter: string, schema: z.ZodNumber, value: number | undefined): number {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const reason =
    value === undefined ? `${call.name} needs ${parameter}.` : `${call.name} cannot take ${parameter} = ${value}.`;
  throw new InputError(reason, `Give ${schema.description}.`);
}
