import FFT from 'fft.js';

/** Larger plans hold too much memory to keep. */
const LARGEST_KEPT_PLAN = 2 ** 20;
const plans = new Map<number, FFT>();

function planFor(size: number): FFT {
  const plan = plans.get(size) ?? new FFT(size);
  if (size <= LARGEST_KEPT_PLAN) plans.set(size, plan);
  return plan;
}

export function powerOfTwoAtLeast(count: number): number {
  return 2 ** Math.max(1, Math.ceil(Math.log2(count)));
}

// Complex numbers are stored as re, im pairs. `output` is not `input`.

/** Σₖ xₖ·e^{−2πijk/N} */
export function fft(input: Float64Array, output: Float64Array = new Float64Array(input.length)): Float64Array {
  planFor(input.length / 2).transform(output, input);
  return output;
}

export function inverseFft(input: Float64Array, output: Float64Array = new Float64Array(input.length)): Float64Array {
  planFor(input.length / 2).inverseTransform(output, input);
  return output;
}

export function paddedFft(pairs: Float64Array, size: number): Float64Array {
  const padded = new Float64Array(2 * size);
  padded.set(pairs);
  return fft(padded);
}

/** Writes e^{i·k·angle} for every k, with far fewer sines than entries and an error of two roundings. */
export function fillRotations(pairs: Float64Array, angle: number): Float64Array {
  const block = 2 * Math.ceil(Math.sqrt(pairs.length / 2));
  for (let start = 0; start < pairs.length; start += block) {
    const [re, im] = [Math.cos((angle * start) / 2), Math.sin((angle * start) / 2)];
    const length = Math.min(block, pairs.length - start);
    for (let at = 0; at < length; at += 2) {
      pairs[start + at] = start === 0 ? Math.cos((angle * at) / 2) : re * pairs[at] - im * pairs[at + 1];
      pairs[start + at + 1] = start === 0 ? Math.sin((angle * at) / 2) : re * pairs[at + 1] + im * pairs[at];
    }
  }
  return pairs;
}
