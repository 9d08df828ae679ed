import * as z from 'zod';
import type { Result, RoundReport } from '../../core/index.js';

/** From the extension to the page. */
export interface ResultView {
  readonly result: Result;
  readonly history: readonly RoundReport[];
}

/** From the page to the extension. */
export const resultRequest = z.object({ type: z.enum(['ready', 'copy']) });
export type ResultRequest = z.infer<typeof resultRequest>;
