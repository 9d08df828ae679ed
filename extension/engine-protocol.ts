import type { Diagnostic } from '../core/support/errors.js';
import type { TaskProgress } from '../core/support/task.js';
import type { Operations } from './operations.js';

export type OperationName = keyof Operations;
export type InputOf<Name extends OperationName> = Parameters<Operations[Name]>[0];
export type OutputOf<Name extends OperationName> = Awaited<ReturnType<Operations[Name]>>;

export type Request =
  { readonly type: 'call'; readonly name: OperationName; readonly input: unknown } | { readonly type: 'cancel' };

export type Reply =
  | { readonly type: 'progress'; readonly progress: TaskProgress }
  | { readonly type: 'done'; readonly output: unknown }
  | { readonly type: 'refused'; readonly diagnostic: Diagnostic }
  | { readonly type: 'failed'; readonly message: string };
