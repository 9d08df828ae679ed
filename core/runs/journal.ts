import { randomUUID } from 'node:crypto';
import { faultOfOutcome, type Job, type Outcome, type Receipt } from '../sampling/backend.js';
import { InputError, linePlace } from '../support/errors.js';
import { lockFile } from '../support/file-lock.js';
import { readBytes } from '../support/files.js';
import { LineLog } from '../support/line-log.js';
import { filledLines, Source } from '../support/source.js';
import { parseJson } from '../support/json.js';
import { DAMAGE_REMEDY, FORMAT, formatLine, readEntry, readHeader } from './journal-lines.js';
import type { Entry, Header } from './journal-lines.js';
import type { Result } from './result.js';

export const UNEDITED_REMEDY = 'Resume an unedited journal, with the version of Pellian that wrote it.';
/** In units of ε. Two machines may round a replay differently. */
const REPLAY_TOLERANCE = 1e-4;

interface RecordedRound {
  readonly asked: string;
  /** Of its last entry. */
  line: number;
  jobId?: string;
  outcome?: Outcome;
}

function describeJob({ tosses, repair }: Job): string {
  return tosses
    .map(({ polynomial, shots }) => `${shots} × ${repair ? 'repair' : polynomial.kind} ${polynomial.degree}`)
    .join(', ');
}

/** A run on disk, one JSON object a line, written and synced before and after each job. */
export class Journal {
  private readonly rounds: RecordedRound[] = [];
  private recordedAmplitude?: readonly number[];
  private roundsPlayed = 0;
  /** What the disk has not taken yet. */
  private unwritten: Entry[] = [];

  private constructor(
    readonly header: Header,
    private readonly log: LineLog,
    /** What must come before the next line, if the last one lacks its end. */
    private readonly missingLineEnd = '',
  ) {}

  static create(path: string, run: Omit<Header, 'pellianJournal' | 'id'>): Journal {
    const header = { pellianJournal: FORMAT, id: randomUUID(), ...run };
    const log = LineLog.create(path, formatLine(header.id, header));
    if (log) return new Journal(header, log);
    throw new InputError(`${path} already exists.`, 'Continue it with "pellian resume", or name another file.', {
      option: 'journal',
    });
  }

  static open(path: string): Journal {
    // Always UTF-8: a line torn inside a character, or zeros left by a power cut, must not pass for another encoding.
    const bytes = readBytes(path);
    const { text } = new Source(path, bytes.toString());
    const lastStart = text.lastIndexOf('\n') + 1;
    const torn = lastStart > 0 && parseJson(text.slice(lastStart)) === undefined;
    const keptBytes = 1 + Math.max(...(torn ? ['\n', '\r'] : ['}']).map((end) => bytes.lastIndexOf(end)));
    const lines = filledLines(torn ? text.slice(0, lastStart) : text);
    const first = lines.next().value ?? { text: text.slice(lastStart), line: 1 };
    const header = readHeader(first.text, path, first.line);
    const journal = new Journal(header, new LineLog(path, bytes.length, keptBytes), torn ? '' : '\n');
    for (const { text, line } of lines) {
      if (journal.accept(readEntry(text, header.id, path, line), line)) continue;
      const reason = 'This line of the journal is out of order: one before it is missing, or it is there twice.';
      throw new InputError(reason, DAMAGE_REMEDY, linePlace(path, line));
    }
    return journal;
  }

  get path(): string {
    return this.log.path;
  }

  /** Whether the run had come to its end. Then nothing is tossed, and nothing is written. */
  get finished(): boolean {
    return this.recordedAmplitude !== undefined;
  }

  /** A round was chosen from those before it, so it counts only if they are all there. */
  private accept(entry: Entry, line: number): boolean {
    const last = this.rounds.at(-1);
    const open = last?.outcome ? undefined : last;
    if (this.finished) return false;
    if (entry.event === 'result') {
      this.recordedAmplitude = [entry.result.amplitude.estimate, ...entry.result.amplitude.interval];
      return !open;
    }
    if (entry.event === 'ask') return !open && entry.round === this.rounds.push({ asked: entry.asked, line }) - 1;
    if (!open || entry.round !== this.rounds.length - 1) return false;
    open.line = line;
    if (entry.event === 'submitted') open.jobId = entry.jobId;
    else open.outcome = { heads: entry.heads, state: entry.state };
    return true;
  }

  /** Runs `work` as the only writer, once it is sure that the file can be written. */
  async whileHeld<Value>(work: () => Promise<Value>): Promise<Value> {
    if (this.finished) return work();
    const unlock = await lockFile(this.path);
    if (!unlock) throw new InputError(`Another run is using ${this.path}.`, 'Let it finish, or stop it.');
    try {
      this.log.append(this.missingLineEnd);
      return await work();
    } finally {
      unlock();
    }
  }

  /** Returns the failure, if any, and keeps the entry for the next try: what is paid for must not be thrown away. */
  private record(entry: Entry): InputError | undefined {
    this.unwritten.push(entry);
    try {
      this.log.append(this.unwritten.map((each) => `${formatLine(this.header.id, each)}\n`).join(''));
      this.unwritten = [];
      return undefined;
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  }

  /** No round is begun that could not be found again. */
  private recordAsk(round: number, asked: string): void {
    const failure = this.record({ event: 'ask', round, asked });
    if (!failure) return;
    const inHand = this.unwritten.find(({ event }) => event === 'outcome');
    const rescue = inHand
      ? ` To keep the outcome of round ${round}, first add this line to the journal: ${formatLine(this.header.id, inHand)}`
      : ' No round is lost.';
    throw new InputError(failure.reason, `${failure.remedy} Then continue with "pellian resume".${rescue}`);
  }

  /** The recorded outcome, or else that of `toss`. */
  async outcomeOf(job: Job, toss: (receipt: Receipt) => Outcome | Promise<Outcome>): Promise<Outcome> {
    const { index: round } = job;
    const asked = describeJob(job);
    const known = this.rounds.at(round);
    const refuse = (fault: string, remedy: string): InputError =>
      new InputError(`Round ${round + 1} of the journal ${fault}`, remedy, linePlace(this.path, known?.line ?? 1));
    this.roundsPlayed = round + 1;
    if (known && known.asked !== asked) throw refuse(`is not what this run asks for: ${asked}.`, UNEDITED_REMEDY);
    if (known?.outcome) {
      const fault = faultOfOutcome(job, known.outcome);
      if (fault) throw refuse(`is damaged. ${fault}`, DAMAGE_REMEDY);
      return known.outcome;
    }
    if (this.finished) throw refuse('is missing, though the result is there.', UNEDITED_REMEDY);
    if (!known) this.recordAsk(round, asked);
    const outcome = await toss({
      tag: `pellian-${this.header.id}-${round}`,
      mayExist: known !== undefined,
      jobId: known?.jobId,
      onSubmitted: (jobId) => this.record({ event: 'submitted', round, jobId }),
    });
    // An impossible answer is the driver's to refuse. In the journal it would block every resume.
    if (!faultOfOutcome(job, outcome))
      this.record({ event: 'outcome', round, heads: [...outcome.heads], state: outcome.state });
    return outcome;
  }

  /** Records the result, or compares it with the one that was recorded. Returns warnings. */
  finish(result: Result): string[] {
    const unused = this.rounds.at(this.roundsPlayed);
    if (unused) {
      const reason = `This run ends after round ${this.roundsPlayed}, but the journal goes on.`;
      throw new InputError(reason, UNEDITED_REMEDY, linePlace(this.path, unused.line));
    }
    const { estimate, interval } = result.amplitude;
    const recorded = this.recordedAmplitude;
    if (!recorded) {
      const amplitude = { estimate, interval: [...interval] };
      const failure = this.record({ event: 'result', result: { ...result, amplitude } });
      return failure ? [`The journal lacks the end of this run, so keep this result. ${failure.reason}`] : [];
    }
    const same = [estimate, ...interval].every(
      (value, nth) => Math.abs(value - recorded[nth]) <= REPLAY_TOLERANCE * result.epsilon,
    );
    const difference = `The journal recorded an amplitude of ${recorded[0]} in [${recorded[1]}, ${recorded[2]}], which its rounds do not give now.`;
    return same ? [] : [`${difference} ${UNEDITED_REMEDY}`];
  }
}
