import * as z from 'zod';
import type { Outcome } from '../core/sampling/backend.js';
import { PLANE_STATES } from '../core/sampling/plane.js';
import { InputError, linePlace, quote } from '../core/support/errors.js';
import type { LineReader } from './lines.js';

const answerSchema = z.object({ heads: z.array(z.number()), state: z.enum(PLANE_STATES).nullish() });
const REMEDY = 'Answer each ask with one line such as {"heads": [37]}.';

function faultOf(text: string): string {
  if (/[\0\uFFFD]/.test(text)) return 'It is not in UTF-8.';
  if (text.includes('\r')) return 'Its lines end with a carriage return alone.';
  try {
    const field = answerSchema.safeParse(JSON.parse(text)).error?.issues[0].path[0];
    if (field === 'state') return `Its "state" is none of ${PLANE_STATES.join(', ')}.`;
    return 'It has no "heads" that is a list of numbers.';
  } catch {
    return 'It is not JSON.';
  }
}

/** The next answer of `drive`'s caller. Blank lines are passed over. */
export async function readAnswer(lines: LineReader): Promise<Outcome> {
  let text = await lines.next();
  while (text === '') text = await lines.next();
  if (text === undefined) throw new InputError('The input ended before the estimate did.', REMEDY);
  try {
    const { heads, state } = answerSchema.parse(JSON.parse(text));
    return { heads, state: state ?? undefined };
  } catch {
    const place = linePlace('stdin', lines.line, text.length);
    throw new InputError(`${quote(text)} is not an answer. ${faultOf(text)}`, REMEDY, place);
  }
}
