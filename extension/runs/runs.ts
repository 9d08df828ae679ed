import * as vscode from 'vscode';
import type { Trace } from '../../core/runs/trace.js';
import { CancelledError, messageOf } from '../../core/support/errors.js';
import type { TaskControl } from '../../core/support/task.js';
import type { RunView } from '../../webview/result/messages.js';
import { showError, withProgress } from '../common/notifications.js';
import type { RunEnd } from './operations.js';
import type { RunRecord } from './record.js';
import { HEARTBEAT_MILLISECONDS, RunStore } from './store.js';

export type RunWork = (control: TaskControl & { onNews: (trace: Trace) => void }) => Promise<RunEnd>;

interface LiveRun {
  record: RunRecord;
  trace?: Trace;
  activity?: string;
  readonly controller: AbortController;
}

export function canResume({ status, journal }: RunRecord): boolean {
  return journal !== undefined && status !== 'done' && status !== 'running';
}

/** The runs of this workspace, stored and live. */
export class Runs implements vscode.Disposable {
  readonly store: RunStore;
  private readonly live = new Map<string, LiveRun>();
  private readonly changes = new vscode.EventEmitter<string>();
  private readonly progress = new vscode.EventEmitter<string>();
  /** Each gives the id of a run. */
  readonly onDidChange = this.changes.event;
  readonly onDidProgress = this.progress.event;
  private disposed = false;

  constructor({ storageUri, globalStorageUri }: vscode.ExtensionContext) {
    this.store = new RunStore(vscode.Uri.joinPath(storageUri ?? globalStorageUri, 'runs').fsPath);
  }

  isLive(id: string): boolean {
    return this.live.has(id);
  }

  async list(): Promise<RunRecord[]> {
    return (await this.store.list()).map((stored) => this.live.get(stored.id)?.record ?? stored);
  }

  async view(id: string): Promise<RunView | undefined> {
    const live = this.live.get(id);
    const record = live?.record ?? (await this.store.read(id));
    if (!record) return undefined;
    const { title, status, message, result } = record;
    const trace = live ? live.trace : await this.store.readTrace(id);
    const action = live && status === 'running' ? 'cancel' : canResume(record) ? 'resume' : undefined;
    return { id, title, status, message: message ?? live?.activity, result, trace, action };
  }

  /** A run is stored once it has begun to toss. One that is refused before that leaves nothing behind. */
  async perform(planned: Omit<RunRecord, 'status'>, work: RunWork, onBegun: () => void): Promise<void> {
    const { id, title } = planned;
    if (this.live.has(id)) return;
    const run: LiveRun = {
      record: { ...planned, status: 'running', message: undefined },
      controller: new AbortController(),
    };
    this.live.set(id, run);
    let begun: Promise<void> | undefined;
    const heartbeat = setInterval(() => begun && void this.store.touch(id), HEARTBEAT_MILLISECONDS);
    const onNews = (trace: Trace): void => {
      run.trace = trace;
      if (!begun) onBegun();
      begun ??= this.save(run);
      this.progress.fire(id);
    };
    try {
      const { result, trace } = await withProgress(`Pellian: ${title}`, ({ signal, onProgress }) => {
        signal?.addEventListener('abort', () => run.controller.abort());
        return work({
          signal: run.controller.signal,
          onNews,
          onProgress: (progress) => {
            onProgress?.(progress);
            if (run.activity === progress.activity) return;
            run.activity = progress.activity;
            this.progress.fire(id);
          },
        });
      });
      Object.assign(run, { trace, record: { ...run.record, status: 'done', result } });
    } catch (error) {
      // When the window goes, the record is left as running, and its silence shows that it was interrupted.
      if (this.disposed) return;
      const cancelled = error instanceof CancelledError;
      run.record = {
        ...run.record,
        status: cancelled ? 'cancelled' : 'failed',
        message: cancelled ? undefined : messageOf(error),
      };
      throw error;
    } finally {
      clearInterval(heartbeat);
      run.activity = undefined;
      await begun;
      if (begun && !this.disposed) await this.save(run);
      this.live.delete(id);
      this.changes.fire(id);
    }
  }

  /** A full disk must not cost the user a result, so it is shown first. */
  private async save({ record, trace }: LiveRun): Promise<void> {
    this.progress.fire(record.id);
    await this.store.save(record, trace).catch(showError);
    this.changes.fire(record.id);
  }

  cancel(id: string): void {
    this.live.get(id)?.controller.abort();
  }

  /** For a change that was made on disk. */
  announce(id: string): void {
    this.changes.fire(id);
  }

  dispose(): void {
    this.disposed = true;
    for (const emitter of [this.changes, this.progress]) emitter.dispose();
  }
}
