import { InputError } from '../../core/support/errors.js';
import type { Entered } from '../runs/record.js';

/** The answers that a user has typed. A resumed run is given them again, and asks only for the rest. */
export class CountLog {
  private position = 0;

  constructor(
    private entries: readonly Entered[],
    private readonly keep: (entries: readonly Entered[]) => void,
  ) {}

  /** `asked` says what the question is about, and `ask` is given its number in the run. */
  async answer<Answer extends Entered['answer']>(
    asked: string,
    ask: (number: number) => Promise<Answer>,
  ): Promise<Answer> {
    if (this.position === this.entries.length) {
      this.entries = [...this.entries, { asked, answer: await ask(this.position + 1) }];
      this.keep(this.entries);
    }
    const entry = this.entries[this.position++];
    if (entry.asked === asked) return entry.answer as Answer;
    throw new InputError(
      `Count ${this.position} was entered for ${entry.asked}, and this run asks for ${asked}.`,
      'Resume it with the version of Pellian that began it.',
    );
  }
}
