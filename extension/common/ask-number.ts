import type * as z from 'zod';
import { numberOrText, parseOptions } from '../../core/runs/validation.js';
import { askText, type Question } from './prompts.js';

export function askNumber(question: Question, schema: z.ZodType<number>, suggested?: number): Promise<number> {
  return askText(
    { ...question, value: suggested?.toString() },
    (text) => parseOptions({ value: schema }, { value: numberOrText(text) }).value,
  );
}
