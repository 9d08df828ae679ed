import type { Services } from '../common/services.js';
import { registerQasmDiagnostics } from './qasm-diagnostics.js';

export function registerSources(services: Services): void {
  registerQasmDiagnostics(services);
}
