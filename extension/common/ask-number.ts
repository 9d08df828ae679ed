import type * as z from 'zod';
import { numberOrText, parseOptions } from '../../core/runs/validation.js';
import { askText } from './prompts.js';

export function askNumber(title: string, schema: z.ZodType<number>, suggested?: number): Promise<number> {
  return askText(
    { title, prompt: schema.description, value: suggested?.toString() },
    (text) => parseOptions({ value: schema }, { value: numberOrText(text) }).value,
  );
}
