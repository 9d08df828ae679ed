import { registerCommand } from '../common/notifications.js';
import { registerRestore } from '../common/panel.js';
import type { Services } from '../common/services.js';
import { insertCircuit } from './insert.js';
import { previewCircuit, restorePreview } from './preview.js';
import type { CircuitArgument } from './request.js';

export function registerCircuits(services: Services): void {
  const { context } = services;
  registerCommand(context, 'pellian.previewCircuit', (given?: CircuitArgument) => previewCircuit(services, given));
  registerCommand(context, 'pellian.insertCircuit', (given?: CircuitArgument) => insertCircuit(services, given));
  registerRestore(context, 'circuit', (tab, state) =>
    Promise.resolve().then(() => restorePreview(services, tab, state)),
  );
}
