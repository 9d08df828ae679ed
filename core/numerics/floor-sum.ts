/** Σ ⌊(slope·i + offset)/modulus⌋ over i = 0…count − 1, in O(log) steps of Euclid's algorithm. No argument is negative. */
export function floorSum(count: bigint, modulus: bigint, slope: bigint, offset: bigint): bigint {
  let sum = 0n;
  while (count > 0n) {
    sum += ((count * (count - 1n)) / 2n) * (slope / modulus) + count * (offset / modulus);
    slope %= modulus;
    const top = slope * count + (offset % modulus);
    [count, offset, modulus, slope] = [top / modulus, top % modulus, slope, modulus];
  }
  return sum;
}
