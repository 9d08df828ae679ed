import * as vscode from 'vscode';
import { describePaidRun } from '../../core/reports/summary.js';
import type { PaidRun } from '../../core/runs/estimate.js';
import type { EstimateOptions } from '../../core/runs/options.js';
import { pythonEnvironment } from '../backends/python.js';
import { connectionSettings } from '../backends/settings.js';
import type { Services } from '../common/services.js';
import { showRun } from './result-panel.js';
import type { RunWork } from './runs.js';
import type { RunRecord } from './record.js';

async function confirmPaidRun(run: PaidRun): Promise<boolean> {
  const options = { modal: true, detail: describePaidRun(run) };
  return (await vscode.window.showWarningMessage(`Run on ${run.backend}?`, options, 'Run')) === 'Run';
}

export async function planRun(
  { runs }: Services,
  run: Pick<RunRecord, 'title' | 'backend' | 'resource'>,
): Promise<Omit<RunRecord, 'status'>> {
  return { format: 1, ...(await runs.store.newRun()), startedAt: new Date().toISOString(), ...run };
}

export function performRun(services: Services, run: Omit<RunRecord, 'status'>, work: RunWork): Promise<void> {
  return services.runs.perform(run, work, () => void showRun(services, run.id));
}

export async function startEstimate(
  services: Services,
  title: string,
  options: EstimateOptions & { backend: string },
  resource?: vscode.Uri,
): Promise<void> {
  const { backend } = options;
  const ibm = backend.startsWith('ibm:');
  const planned = await planRun(services, { title, backend, resource: resource?.toString() });
  const environment = await pythonEnvironment(services.context, { resource, ibm });
  const input = { ...options, ...(ibm && connectionSettings(resource)), journal: planned.journal };
  await performRun(services, planned, (control) =>
    services.engine.call('estimate', input, { ...control, environment, onQuestion: confirmPaidRun }),
  );
}

export async function resumeRun(services: Services, run: Omit<RunRecord, 'status'>): Promise<void> {
  const { context, engine } = services;
  const resource = run.resource === undefined ? undefined : vscode.Uri.parse(run.resource);
  const environment = await pythonEnvironment(context, { resource, ibm: run.backend.startsWith('ibm:') });
  const input = { journal: run.journal ?? '', endpoint: connectionSettings(resource).endpoint };
  await performRun(services, run, (control) =>
    engine.call('resume', input, { ...control, environment, onQuestion: confirmPaidRun }),
  );
}
