import * as z from 'zod';
import type { Result } from '../../core/runs/result.js';

export const runRecord = z.object({
  format: z.literal(1),
  id: z.string().regex(/^[\w-]+$/),
  title: z.string(),
  startedAt: z.iso.datetime(),
  backend: z.string(),
  /** The URI of the circuit, whose folder chooses the settings. */
  resource: z.string().optional(),
  /** Absent for a run on the user's own counts. */
  journal: z.string().optional(),
  status: z.enum(['running', 'interrupted', 'cancelled', 'failed', 'done']),
  message: z.string().optional(),
  result: z.custom<Result>((value) => z.looseObject({ format: z.literal(1) }).safeParse(value).success).optional(),
});

export type RunRecord = z.infer<typeof runRecord>;
