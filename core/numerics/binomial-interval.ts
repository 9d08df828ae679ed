import betaincinv from '@stdlib/math-base-special-betaincinv';
import betaln from '@stdlib/math-base-special-betaln';
import { bisect, type Interval } from './interval.js';

/** An interval for a coin's bias that misses it with probability at most `alpha`. */
export type BinomialInterval = (heads: number, shots: number, alpha: number) => Interval;

const MOST_REMEMBERED = 100_000;

/** Both kinds of interval are symmetric under swapping heads and tails. A study meets the same counts again and again. */
function fromLowerBound(lowerBound: (heads: number, shots: number, alpha: number) => number): BinomialInterval {
  const known = new Map<string, number>();
  const remembered = (heads: number, shots: number, alpha: number): number => {
    const key = `${heads} ${shots} ${alpha}`;
    const bound = known.get(key) ?? (heads === 0 ? 0 : lowerBound(heads, shots, alpha));
    if (known.size === MOST_REMEMBERED) known.clear();
    known.set(key, bound);
    return bound;
  };
  return (heads, shots, alpha) => [remembered(heads, shots, alpha), 1 - remembered(shots - heads, shots, alpha)];
}

/** Exact for a number of shots that is fixed in advance. */
export const clopperPearson = fromLowerBound((heads, shots, alpha) => betaincinv(alpha / 2, heads, shots - heads + 1));

/**
 * Valid at every number of shots at once. The likelihood ratio of the Beta(½, ½) mixture to the true bias is a
 * martingale of mean 1, so by Ville's inequality it ever reaches 1/alpha with probability at most alpha.
 */
export const anytimeInterval = fromLowerBound((heads, shots, alpha) => {
  const tails = shots - heads;
  const threshold = betaln(heads + 0.5, tails + 0.5) - Math.log(Math.PI / alpha);
  return bisect((bias) => heads * Math.log(bias) + tails * Math.log1p(-bias) > threshold, heads / shots, 0);
});
