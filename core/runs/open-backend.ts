import * as z from 'zod';
import { QiskitBackend, type Connection } from '../backends/qiskit/backend.js';
import { withBridge, type Bridge } from '../backends/qiskit/bridge.js';
import type { KeptCopy } from '../backends/statevector.js';
import type { Backend } from '../sampling/backend.js';
import { BackendError, InputError } from '../support/errors.js';
import { runTask, type TaskControl } from '../support/task.js';
import { forecastOf } from './driver.js';
import { BUILT_IN_BACKENDS, connectionOptions, pythonOption, type Input, type Settings } from './options.js';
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

export const backendsOptions = {
  python: pythonOption,
  ...connectionOptions,
  ibm: z.boolean().default(false).describe('Also ask IBM Quantum for its devices.'),
};
export type BackendsOptions = Input<typeof backendsOptions>;

export interface BackendList {
  readonly backends: readonly { readonly name: string; readonly description: string }[];
  /** Why some are missing, and how to get them. */
  readonly warnings: readonly string[];
}

/** The backends that can be used here. IBM is asked for its devices only with `ibm`, `account` or `instance`. */
export async function backends(options: BackendsOptions = {}, control: TaskControl = {}): Promise<BackendList> {
  const { python, endpoint, instance, account, ibm } = parseOptions(backendsOptions, options);
  const listed = [...BUILT_IN_BACKENDS];
  const warnings = new Set<string>();
  await withBridge(python, async (bridge) => {
    // Each list stands alone, so that a fault in one does not hide the other.
    const add = async (request: object): Promise<void> => {
      try {
        listed.push(...(await bridge.request('backends', request, control)));
      } catch (error) {
        if (!(error instanceof BackendError || error instanceof InputError)) throw error;
        warnings.add(error.message);
      }
    };
    await add({ ibm: false });
    if (ibm || account || instance) await add({ ibm: true, endpoint, instance, account });
  });
  return { backends: listed, warnings: [...warnings] };
}
