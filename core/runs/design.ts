import * as z from 'zod';
import { CONVENTIONS, fromWx, toWx, type Convention } from '../phases/conventions.js';
import { findPhases, type Route } from '../phases/find-phases.js';
import { classify, type Classification, type Witness } from '../polynomials/classify.js';
import { readCoefficients } from '../polynomials/coefficient-file.js';
import { curvesOf, type Curves } from '../polynomials/curves.js';
import { withoutDust } from '../polynomials/dust.js';
import { mended } from '../polynomials/language/repairs.js';
import { findPellFormula, inPellFile } from '../polynomials/language/pell-reference.js';
import {
  degreeOf,
  MAX_DEGREE,
  parityOf,
  polynomialOf,
  type Parity,
  type Polynomial,
} from '../polynomials/polynomial.js';
import { InputError } from '../support/errors.js';
import { readSource } from '../support/files.js';
import { runTask, type TaskControl } from '../support/task.js';
import type { Input, Parsed } from './options.js';
import { parseOptions } from './validation.js';

/** Above this degree, `design` finds the Pell pair only when asked. */
const PELL_PAIR_DEGREE = 10_000;

export const polynomialOptions = {
  polynomial: z
    .string()
    .optional()
    .describe('A formula such as "4x^3 - 3x" or "fit(0.5*cos(100x), error=1e-10)", or FILE.pell:NAME.'),
  chebyshev: z.string().optional().describe('A file of Chebyshev coefficients c₀…c_d, in place of a formula.'),
  coefficients: z
    .array(z.number())
    .min(1)
    .max(MAX_DEGREE + 1)
    .readonly()
    .optional()
    .describe('Real Chebyshev coefficients, in place of a formula.'),
};

const curves = z.boolean().default(false).describe('Also give points for plotting.');

export const designOptions = {
  ...polynomialOptions,
  pellPair: z.boolean().optional().describe(`Find the Pell pair even above degree ${PELL_PAIR_DEGREE}.`),
  curves,
};

export const phasesOptions = {
  ...polynomialOptions,
  convention: z.enum(CONVENTIONS).default('wx').describe('The convention of the phases.'),
  curves,
};

export type DesignOptions = Input<typeof designOptions>;
export type PhasesOptions = Input<typeof phasesOptions>;

/** Chebyshev coefficients, from c₀ up. */
export interface Coefficients {
  readonly real: readonly number[];
  readonly imaginary: readonly number[];
}

export interface Design {
  readonly degree: number;
  readonly parity: Parity;
  readonly kind: Classification['kind'];
  readonly reason: string;
  /** Of |P| on [−1, 1]. */
  readonly maximum: number;
  readonly witness?: Witness;
  /** `expression` is the mended formula, when a formula was given. */
  readonly remedy?: { readonly text: string; readonly expression?: string };
  /** The measured distance from the function that P was fitted to. */
  readonly fitError?: number;
  readonly coefficients: Coefficients;
  /** |P̃|² + (1−x²)|Q|² = 1, where P̃ is P if that is Pellian, and else has the real part P. */
  readonly pellPair?: { readonly p: Coefficients; readonly q: Coefficients };
  readonly curves?: Curves;
  readonly warnings: readonly string[];
}

export interface Phases {
  readonly degree: number;
  readonly kind: 'pellian' | 'semi-pellian';
  readonly convention: Convention;
  readonly phases: readonly number[];
  /** Bounds the distance on [−1, 1] between P and what the phases give when they are multiplied out. */
  readonly maxError: number;
  readonly route: Route;
  readonly curves?: Curves;
  readonly warnings: readonly string[];
}

export interface LoadedPolynomial {
  readonly polynomial: Polynomial;
  readonly classification: Classification;
  /** As it was typed, or as its .pell file has it. */
  readonly formula?: string;
  readonly warnings: readonly string[];
}

async function readPolynomial(
  options: Parsed<typeof polynomialOptions>,
  control: TaskControl,
): Promise<Omit<LoadedPolynomial, 'classification'>> {
  const { polynomial, chebyshev, coefficients } = options;
  if ([polynomial, chebyshev, coefficients].filter((source) => source !== undefined).length !== 1) {
    throw new InputError(
      'Exactly one polynomial is needed.',
      'Give a formula, or a file of coefficients with --chebyshev.',
    );
  }
  if (coefficients) return withoutDust(polynomialOf(coefficients));
  if (chebyshev !== undefined) return withoutDust(await runTask(readCoefficients(readSource(chebyshev)), control));
  const stored = findPellFormula(polynomial ?? '');
  const formula = stored?.entry.formula ?? polynomial ?? '';
  // mathjs is slow to load, and most commands never need it.
  const { evaluateFormula } = await import('../polynomials/language/evaluate.js');
  // Scripts may rely on how a doubtful formula is read, so there it only warns.
  const doubts = new Set<string>();
  const onDoubt = stored ? undefined : ({ message }: InputError): unknown => doubts.add(message);
  try {
    return { polynomial: await runTask(evaluateFormula(formula, onDoubt), control), formula, warnings: [...doubts] };
  } catch (error) {
    throw stored ? inPellFile(error, stored) : error;
  }
}

export async function loadPolynomial(
  options: Parsed<typeof polynomialOptions>,
  control: TaskControl,
): Promise<LoadedPolynomial> {
  const read = await readPolynomial(options, control);
  return { ...read, classification: await runTask(classify(read.polynomial), control) };
}

function coefficientsOf({ real, imaginary }: Polynomial): Coefficients {
  return { real: Array.from(real), imaginary: Array.from(imaginary) };
}

export type Verdict = Omit<Design, 'coefficients' | 'pellPair' | 'curves' | 'warnings'>;

export function verdictOn({ polynomial, classification, formula }: LoadedPolynomial): Verdict {
  const { kind, reason, maximum, witness, remedy } = classification;
  return {
    degree: degreeOf(polynomial),
    parity: parityOf(polynomial),
    kind,
    reason,
    maximum,
    witness,
    remedy: remedy && { text: remedy.text, expression: formula && mended(remedy, formula) },
    fitError: polynomial.fit?.error,
  };
}

/** Says whether a polynomial can be sampled from, why, and how to mend it if not. */
export async function design(options: DesignOptions, control: TaskControl = {}): Promise<Design> {
  const parsed = parseOptions(designOptions, options);
  const loaded = await loadPolynomial(parsed, control);
  const { polynomial, classification } = loaded;
  const verdict = verdictOn(loaded);
  const { kind, degree } = verdict;
  const warnings = [...loaded.warnings];
  let pellPair: Design['pellPair'];
  if (kind !== 'neither' && (parsed.pellPair ?? degree <= PELL_PAIR_DEGREE)) {
    try {
      const { p, q } = (await runTask(findPhases(polynomial, classification), control)).pellPair;
      pellPair = { p: coefficientsOf(p), q: coefficientsOf(q) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      warnings.push(`The Pell pair is missing. ${error.message}`);
    }
  }
  return {
    ...verdict,
    coefficients: coefficientsOf(polynomial),
    pellPair,
    curves: parsed.curves ? curvesOf(polynomial) : undefined,
    warnings,
  };
}

/** The verified phases of a Pellian or semi-Pellian polynomial. */
export async function phases(options: PhasesOptions, control: TaskControl = {}): Promise<Phases> {
  const parsed = parseOptions(phasesOptions, options);
  const { polynomial, classification, warnings } = await loadPolynomial(parsed, control);
  const found = await runTask(findPhases(polynomial, classification, parsed.convention), control);
  return {
    degree: degreeOf(polynomial),
    kind: classification.kind === 'pellian' ? 'pellian' : 'semi-pellian',
    convention: parsed.convention,
    phases: Array.from(found.phases),
    maxError: found.maxError,
    route: found.route,
    curves: parsed.curves ? curvesOf(polynomial) : undefined,
    warnings,
  };
}

const conversionOptions = {
  phases: z.array(z.number()).min(1).describe('A list of finite numbers.'),
  from: z.enum(CONVENTIONS),
  to: z.enum(CONVENTIONS),
};

/** The phases that give the same polynomial in another convention. */
export function convertPhases(phases: readonly number[], from: Convention, to: Convention): number[] {
  parseOptions(conversionOptions, { phases, from, to });
  return Array.from(fromWx(toWx(Float64Array.from(phases), from), to));
}
