import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CancelledError } from '../../core/support/errors.js';
import { PreviewQueue } from '../../extension/sources/preview-queue.js';

let queue, started, running;

/** A formula here is a name and the milliseconds that it takes, on a simulated clock. */
function compute(formula, signal, onStarted) {
  started.push(formula);
  running.add(formula);
  onStarted();
  return new Promise((resolve, reject) => {
    if (formula === 'crash') reject(new Error('out of memory'));
    setTimeout(() => resolve({ summary: formula }), Number(formula.split(' ')[1]));
    signal.addEventListener('abort', () => reject(new CancelledError()));
  }).finally(() => running.delete(formula));
}

beforeEach(() => {
  vi.useFakeTimers();
  [queue, started, running] = [new PreviewQueue(compute, () => {}), [], new Set()];
});
afterEach(() => vi.useRealTimers());

const many = (count, milliseconds) => Array.from({ length: count }, (_, nth) => `f${nth} ${milliseconds}`);

test('a formula is worked out once, wherever it stands', async () => {
  queue.want('one', ['a 10', 'a 10']);
  queue.want('other', ['a 10']);
  await vi.runAllTimersAsync();
  queue.want('one', []);
  queue.want('other', []);
  queue.want('one', ['a 10']);
  expect([started, queue.get('a 10')]).toEqual([['a 10'], { summary: 'a 10' }]);
});

test('slow formulas make way for quicker ones, and an endless one is given up', async () => {
  queue.want('one', ['endless 1e9', 'medium 1000', 'quick 10']);
  await vi.advanceTimersByTimeAsync(700);
  expect([queue.get('quick 10'), queue.isSlow('endless 1e9')]).toEqual([{ summary: 'quick 10' }, true]);
  await vi.advanceTimersByTimeAsync(4000);
  expect(queue.get('medium 1000')).toEqual({ summary: 'medium 1000' });
  await vi.advanceTimersByTimeAsync(30_000);
  expect(queue.get('endless 1e9').fault.message).toMatch(/more than 30 seconds/);
  expect(running.size).toBe(0);
});

test('a long file takes turns with a short one', async () => {
  queue.want('long', many(500, 100));
  queue.want('short', ['a 10']);
  await vi.advanceTimersByTimeAsync(250);
  expect(queue.get('a 10')).toBeDefined();
});

test('stale work is dropped, and taken up again if it is wanted again', async () => {
  queue.want('one', ['a 200', 'b 10']);
  queue.want('one', ['c 10']);
  queue.want('one', ['c 10', 'a 200']);
  await vi.runAllTimersAsync();
  expect(started).toEqual(['a 200', 'c 10', 'a 200']);
});

test('a failure is reported once, and the rest goes on', async () => {
  queue.want('one', ['crash', 'a 10']);
  await vi.runAllTimersAsync();
  expect(queue.get('crash').fault.message).toMatch(/out of memory/);
  expect(started).toEqual(['crash', 'a 10']);
});

test('few previews outlive their text', async () => {
  const formulas = many(500, 1);
  queue.want('one', formulas);
  await vi.runAllTimersAsync();
  expect(formulas.filter((formula) => queue.get(formula))).toHaveLength(500);
  queue.want('one', []);
  expect(formulas.filter((formula) => queue.get(formula))).toHaveLength(200);
});
