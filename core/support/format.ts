/** Digits in groups of three, or an exponent once the digits stop being readable. */
export function formatCount(count: number): string {
  if (!(Math.abs(count) < 1e15)) return count.toExponential(1);
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatSignificant(value: number, digits = 3): string {
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** Enough decimals to show two digits of the interval's half-width. Rounding only ever widens the interval. */
export function formatEstimate(estimate: number, [low, high]: readonly [number, number]): [string, string] {
  const decimals = Math.min(20, Math.max(2, 1 - Math.floor(Math.log10((high - low) / 2 || 1e-12))));
  const scale = 10 ** decimals;
  const ends = [Math.floor(low * scale), Math.ceil(high * scale)].map((end) => (end / scale).toFixed(decimals));
  return [estimate.toFixed(decimals), `[${ends.join(', ')}]`];
}

export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}
