// The ordinary shuffle. Seeded results depend on how it uses random numbers, so do not change that.
import type { Random } from './random.js';

/** A uniform permutation of 0..n − 1, by the inside-out form of the Fisher–Yates shuffle. */
export function randomPermutation(n: number, random: Random): Int32Array {
  const values = new Int32Array(n);
  for (let value = 0; value < n; value++) {
    const at = random.below(value + 1);
    values[value] = values[at];
    values[at] = value;
  }
  return values;
}
