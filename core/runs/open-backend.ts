import { QiskitBackend, type Connection } from '../backends/qiskit/backend.js';
import { withBridge, type Bridge } from '../backends/qiskit/bridge.js';
import type { KeptCopy } from '../backends/statevector.js';
import type { Backend } from '../sampling/backend.js';
import { BackendError } from '../support/errors.js';
import { runTask, type TaskControl } from '../support/task.js';
import { forecastOf } from './driver.js';
import { connectionOptions, pythonOption, type Input, type Settings } from './options.js';
import { oracleOf, problemOf, SIMULATORS, type Simulation, type Subject } from './simulators.js';
import { parseOptions } from './validation.js';

export async function openBackend(
  subject: Subject,
  settings: Settings & Connection & Simulation,
  bridge: Bridge,
  control: TaskControl,
  copy?: KeptCopy,
): Promise<Backend> {
  const { backend } = settings;
  const oracle = await runTask(oracleOf(subject, settings), control);
  if (backend === 'exact' || backend === 'statevector')
    return runTask(SIMULATORS[backend](oracle, settings, copy), control);
  return QiskitBackend.open(bridge, problemOf(oracle), settings, forecastOf(settings), control);
}

export const backendsOptions = { python: pythonOption, ...connectionOptions };
export type BackendsOptions = Input<typeof backendsOptions>;

export interface BackendList {
  readonly backends: readonly { readonly name: string; readonly description: string }[];
  /** Why some are missing, and how to get them. */
  readonly warnings: readonly string[];
}

const BUILT_IN = [
  { name: 'exact', description: 'Simulates A once, then tosses coins in the Grover plane.' },
  { name: 'statevector', description: 'Simulates every circuit gate by gate.' },
];

/** The backends that can be used here. IBM is asked for its devices only when `account` or `instance` is given. */
export async function backends(options: BackendsOptions = {}, control: TaskControl = {}): Promise<BackendList> {
  const { python, endpoint, instance, account } = parseOptions(backendsOptions, options);
  try {
    const found = await withBridge(python, (bridge) =>
      bridge.request('backends', { endpoint, instance, account }, control),
    );
    return { backends: [...BUILT_IN, ...found], warnings: [] };
  } catch (error) {
    if (!(error instanceof BackendError)) throw error;
    return { backends: BUILT_IN, warnings: [error.message] };
  }
}
