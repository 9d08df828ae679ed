import type { Services } from '../common/services.js';

export function registerCircuits(services: Services): void {
  void services;
}
