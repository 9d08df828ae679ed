import { Worker } from 'node:worker_threads';
import type * as vscode from 'vscode';
import { CancelledError, InputError } from '../core/support/errors.js';
import type { TaskControl } from '../core/support/task.js';
import type { InputOf, OperationName, OutputOf, Reply, Request } from './engine-protocol.js';

/** How long a cancelled operation may take to stop by itself before its thread is ended. */
const GRACE_MILLISECONDS = 1000;

/** Runs each operation in a worker thread of its own, and keeps one warm for the next. */
export class Engine implements vscode.Disposable {
  private readonly workers = new Set<Worker>();
  private idle?: Worker;

  constructor(private readonly workerPath: string) {}

  call<Name extends OperationName>(
    name: Name,
    input: InputOf<Name>,
    { signal, onProgress }: TaskControl = {},
  ): Promise<OutputOf<Name>> {
    if (signal?.aborted) return Promise.reject(new CancelledError());
    const worker = this.idle ?? this.start();
    this.idle = undefined;
    const send = (request: Request): void => worker.postMessage(request);
    return new Promise((resolve, reject) => {
      let deadline: NodeJS.Timeout | undefined;
      const cancel = (): void => {
        send({ type: 'cancel' });
        deadline = setTimeout(() => void worker.terminate(), GRACE_MILLISECONDS);
        reject(new CancelledError());
      };
      const stopped = (): void => reject(new Error('The engine stopped unexpectedly.'));
      const receive = (reply: Reply): void => {
        if (reply.type === 'progress') return onProgress?.(reply.progress);
        clearTimeout(deadline);
        signal?.removeEventListener('abort', cancel);
        worker.off('message', receive).off('error', reject).off('exit', stopped);
        this.release(worker);
        if (reply.type === 'done') resolve(reply.output as OutputOf<Name>);
        else if (reply.type === 'failed') reject(new Error(reply.message));
        else reject(new InputError(reply.diagnostic.reason, reply.diagnostic.remedy, reply.diagnostic.place));
      };
      signal?.addEventListener('abort', cancel);
      worker.on('message', receive).on('error', reject).on('exit', stopped);
      send({ type: 'call', name, input });
    });
  }

  private start(): Worker {
    const worker = new Worker(this.workerPath);
    this.workers.add(worker);
    return worker.once('exit', () => {
      this.workers.delete(worker);
      if (this.idle === worker) this.idle = undefined;
    });
  }

  private release(worker: Worker): void {
    if (this.idle) void worker.terminate();
    else this.idle = worker;
  }

  dispose(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
