import type { Study } from '../core/index.js';
import { pellian } from './measure.js';

/** Not the seeds that the estimators were tuned on. */
const SEED = '20261221';

/** Through the built command, which uses every core. */
export function runStudy(
  flags: Readonly<Record<string, string | number | boolean | readonly (string | number)[]>>,
): Study {
  const args = Object.entries(flags).map(([name, value]) =>
    value === true ? `--${name}` : `--${name}=${String(value)}`,
  );
  return JSON.parse(pellian('study', '--json', '--seed', SEED, ...args)) as Study;
}

export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, nth) => low + ((high - low) * (nth + 0.5)) / count);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}
