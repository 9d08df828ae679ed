import type { Diagnostic } from '../../core/support/errors.js';
import type { TaskControl, TaskProgress } from '../../core/support/task.js';

/** What an operation can do while it runs: `tell` the editor something, or `ask` it and wait. */
export interface Conversation<Told = never, Asked = never, Answer = never> extends TaskControl {
  readonly tell: (news: Told) => void;
  readonly ask: (question: Asked) => Promise<Answer>;
}

export type Environment = Readonly<Record<string, string>>;

export type Request =
  | { readonly type: 'call'; readonly name: string; readonly input: unknown; readonly environment: Environment }
  | { readonly type: 'answer'; readonly answer: unknown }
  | { readonly type: 'cancel' };

export type Ending =
  | { readonly type: 'done'; readonly output: unknown }
  | { readonly type: 'refused'; readonly diagnostic: Diagnostic }
  | { readonly type: 'failed'; readonly message: string }
  | { readonly type: 'cancelled' };

export type Reply =
  | Ending
  | { readonly type: 'progress'; readonly progress: TaskProgress }
  | { readonly type: 'news'; readonly news: unknown }
  | { readonly type: 'question'; readonly question: unknown }
  | { readonly type: 'cancelling' };
