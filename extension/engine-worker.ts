import { parentPort } from 'node:worker_threads';
import { InputError, messageOf } from '../core/support/errors.js';
import type { TaskControl } from '../core/support/task.js';
import type { Reply, Request } from './engine-protocol.js';
import { operations } from './operations.js';

const MILLISECONDS_BETWEEN_REPORTS = 50;

let controller = new AbortController();

function reply(message: Reply): void {
  parentPort?.postMessage(message);
}

async function serve(request: Request): Promise<void> {
  if (request.type === 'cancel') return controller.abort();
  controller = new AbortController();
  let lastReport = 0;
  const control: TaskControl = {
    signal: controller.signal,
    onProgress(progress) {
      if (performance.now() - lastReport < MILLISECONDS_BETWEEN_REPORTS) return;
      lastReport = performance.now();
      reply({ type: 'progress', progress });
    },
  };
  try {
    const operation = operations[request.name] as (input: unknown, control: TaskControl) => unknown;
    reply({ type: 'done', output: await operation(request.input, control) });
  } catch (error) {
    if (error instanceof InputError) {
      reply({ type: 'refused', diagnostic: { reason: error.reason, remedy: error.remedy, place: error.place } });
    } else reply({ type: 'failed', message: messageOf(error) });
  }
}

parentPort?.on('message', (request: Request) => void serve(request));
