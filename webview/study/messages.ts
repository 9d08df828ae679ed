import * as z from 'zod';

/** From the page to the extension. The other way goes a `Study`. */
export const studyRequest = z.discriminatedUnion('type', [
  z.object({ type: z.literal('ready') }),
  z.object({ type: z.enum(['copy', 'export']), format: z.enum(['csv', 'json', 'svg']), text: z.string() }),
]);
export type StudyRequest = z.infer<typeof studyRequest>;
