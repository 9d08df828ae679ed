import { formatSignificant } from '../support/format.js';

export function isDecade(tick: number): boolean {
  return tick.toExponential(3).startsWith('1.000');
}

export function formatTick(tick: number, digits: number): string {
  return Math.abs(tick) >= 1e5
    ? Number(tick.toPrecision(digits)).toExponential().replace('+', '')
    : formatSignificant(tick, digits);
}
