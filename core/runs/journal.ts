import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, ftruncateSync, openSync, writeFileSync } from 'node:fs';
import * as z from 'zod';
import { faultOfOutcome, type Job, type Outcome, type Receipt } from '../sampling/backend.js';
import { PLANE_STATES } from '../sampling/plane.js';
import { InputError } from '../support/errors.js';
import { fileError, readBytes } from '../support/files.js';
import { Source } from '../support/source.js';
import type { Result } from './result.js';

const FORMAT = 1;
const round = z.int().min(0);

const header = z.object({
  pellianJournal: z.int(),
  id: z.string().regex(/^[\w-]+$/),
  /** Of the circuit and its good states. */
  fingerprint: z.string(),
  /** For the result to name. The options hold the absolute path. */
  fileAsGiven: z.string().optional(),
  options: z.record(z.string(), z.unknown()),
});

const entry = z.discriminatedUnion('event', [
  z.object({ event: z.literal('ask'), round, asked: z.string() }),
  z.object({ event: z.literal('submitted'), round, jobId: z.string() }),
  z.object({
    event: z.literal('outcome'),
    round,
    heads: z.array(z.int().min(0)),
    state: z.enum(PLANE_STATES).optional(),
  }),
  z.object({ event: z.literal('result'), result: z.looseObject({}) }),
]);

type Header = z.infer<typeof header>;
type Entry = z.infer<typeof entry>;

function describeJob({ tosses, repair }: Job): string {
  return tosses
    .map(({ polynomial, shots }) => `${shots} × ${repair ? 'repair' : polynomial.kind} ${polynomial.degree}`)
    .join(', ');
}

/** A run on disk, one JSON object a line, written and synced before and after each job. */
export class Journal {
  /** Whether the run came to its end. */
  finished = false;
  private readonly rounds = new Map<number, { asked?: string; jobId?: string; outcome?: Outcome }>();

  private constructor(
    readonly path: string,
    readonly header: Header,
    /** What has to be done before anything is appended: a torn last line is cut off, or a whole one is ended. */
    private mend?: { readonly keptBytes: number } | 'newline',
  ) {}

  static create(path: string, run: Omit<Header, 'pellianJournal' | 'id'>): Journal {
    const journal = new Journal(path, { pellianJournal: FORMAT, id: randomUUID(), ...run });
    journal.write(journal.header, 'wx');
    return journal;
  }

  static open(path: string): Journal {
    // Always UTF-8: a line torn inside a character, or zeros left by a power cut, must not pass for another encoding.
    const bytes = readBytes(path);
    const lines = new Source(path, bytes.toString()).text.split('\n');
    const refuse = (index: number, reason: string, remedy: string): InputError =>
      new InputError(reason, remedy, { file: path, line: index + 1, column: 1, endLine: index + 1, endColumn: 1 });
    const parse = <Line>(schema: z.ZodType<Line>, text: string): Line | undefined => {
      try {
        return schema.parse(JSON.parse(text));
      } catch {
        return undefined;
      }
    };
    const version = parse(header.pick({ pellianJournal: true }), lines[0])?.pellianJournal;
    if (version !== undefined && version !== FORMAT)
      throw refuse(0, `This journal has format ${version}, and this Pellian reads ${FORMAT}.`, 'Update Pellian.');
    const first = parse(header, lines[0]);
    if (!first)
      throw refuse(0, 'This is not a journal in UTF-8.', 'Name the file that --journal wrote, as it wrote it.');

    const journal = new Journal(path, first, lines.at(-1) === '' ? undefined : 'newline');
    for (const [index, text] of lines.entries()) {
      if (index === 0 || text.trim() === '') continue;
      const read = parse(entry, text);
      if (read) journal.note(read);
      else if (index === lines.length - 1) journal.mend = { keptBytes: bytes.lastIndexOf('\n') + 1 };
      else
        throw refuse(
          index,
          'This line of the journal is damaged.',
          'Restore it, or delete it and all after it; those rounds then run again.',
        );
    }
    return journal;
  }

  private note(read: Entry): void {
    if (read.event === 'result') this.finished = true;
    else {
      const known = read.event === 'outcome' ? { outcome: { heads: read.heads, state: read.state } } : read;
      this.rounds.set(read.round, { ...this.rounds.get(read.round), ...known });
    }
  }

  private write(line: Header | Entry, flags: 'wx' | 'a' = 'a'): void {
    let file: number | undefined;
    try {
      file = openSync(this.path, flags);
      if (typeof this.mend === 'object') ftruncateSync(file, this.mend.keptBytes);
      writeFileSync(file, `${this.mend === 'newline' ? '\n' : ''}${JSON.stringify(line)}\n`);
      this.mend = undefined;
      fsyncSync(file);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileError('write', this.path, error);
      throw new InputError(`${this.path} already exists.`, 'Continue it with "pellian resume", or name another file.', {
        option: 'journal',
      });
    } finally {
      if (file !== undefined) closeSync(file);
    }
  }

  /** The recorded outcome, or else that of `toss`, which is recorded before anyone sees it. */
  async outcomeOf(job: Job, toss: (receipt: Receipt) => Outcome | Promise<Outcome>): Promise<Outcome> {
    const { index: round } = job;
    const asked = describeJob(job);
    const known = this.rounds.get(round);
    if (known && known.asked !== asked) {
      throw new InputError(
        `Round ${round + 1} of ${this.path} is not what this run asks for: ${asked}.`,
        'Resume an unedited journal, with the version of Pellian that wrote it.',
      );
    }
    if (known?.outcome) {
      const fault = faultOfOutcome(job, known.outcome);
      if (!fault) return known.outcome;
      throw new InputError(
        `Round ${round + 1} of ${this.path} is damaged. ${fault}`,
        'Restore it, or delete that line and all after it.',
      );
    }
    if (!known) this.write({ event: 'ask', round, asked });
    const onSubmitted = (jobId: string): void => this.write({ event: 'submitted', round, jobId });
    const outcome = await toss({
      tag: `pellian-${this.header.id}-${round}`,
      mayExist: known !== undefined,
      jobId: known?.jobId,
      onSubmitted,
    });
    this.write({ event: 'outcome', round, heads: [...outcome.heads], state: outcome.state });
    return outcome;
  }

  finish(result: Result): void {
    if (!this.finished) this.write({ event: 'result', result: { ...result } });
    this.finished = true;
  }
}
