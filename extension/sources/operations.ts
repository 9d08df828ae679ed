import { classify } from '../../core/polynomials/classify.js';
import { curvesOf } from '../../core/polynomials/curves.js';
import { faultySpan } from '../../core/polynomials/language/places.js';
import { mended, repairsOf } from '../../core/polynomials/language/repairs.js';
import { degreeOf, parityOf, type Polynomial } from '../../core/polynomials/polynomial.js';
import { sketchOf } from '../../core/reports/polynomial-sketch.js';
import { InputError } from '../../core/support/errors.js';
import { finishTask, runTask, type TaskControl } from '../../core/support/task.js';
import type { Conversation } from '../engine/protocol.js';
import type { Fault, Preview } from './preview.js';

async function describe(formula: string, polynomial: Polynomial, control: TaskControl): Promise<Preview> {
  const { kind, reason, maximum, remedy } = await runTask(classify(polynomial), control);
  const summary = {
    kind,
    reason,
    degree: degreeOf(polynomial),
    parity: parityOf(polynomial),
    fitError: polynomial.fit?.error,
    sketch: sketchOf(curvesOf(polynomial), maximum),
  };
  if (kind !== 'neither') return { summary };
  const fault: Fault = {
    severity: 'Warning',
    message: `No circuit samples this polynomial. ${reason} ${remedy?.text ?? ''}`.trimEnd(),
    span: { start: 0, end: formula.length },
    repairs: remedy ? [{ title: remedy.text.replace(/\.$/, ''), formula: mended(remedy, formula) }] : [],
  };
  return { summary, fault };
}

/** Tells when the parser is loaded, so that the time for that is not held against the formula. */
async function previewFormula(formula: string, { signal, tell }: Conversation<'started'>): Promise<Preview> {
  const { evaluateFormula } = await import('../../core/polynomials/language/evaluate.js');
  finishTask(evaluateFormula('x'));
  tell('started');
  try {
    return await describe(formula, await runTask(evaluateFormula(formula), { signal }), { signal });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const [message, span] = [`${error.reason} ${error.remedy}`, faultySpan(error.place, formula)];
    return { fault: { severity: 'Error', message, span, repairs: repairsOf(formula, error) } };
  }
}

export const sourceOperations = { previewFormula };
