import { peer, report } from './measure.js';

export function benchPlugin(): void {
  report(peer('plugin.py', { epsilon: 0.005, alpha: 0.05, runs: 8 }) as Record<string, string | number>[]);
}
