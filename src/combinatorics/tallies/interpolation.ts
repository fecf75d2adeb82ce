import { inverseModulo } from '../counting/primes.js';

/**
 * The coefficients, the constant first, of the polynomial that has some values at x = 1, 2, 3, ….
 * All numbers are modulo a prime below 2²⁶, and may be negative. This is Newton's method, in O(m²).
 */
export function interpolate(values: readonly number[], prime: number): number[] {
  // The products are below 2⁵³, so this is exact. It is several times quicker than the operator %.
  const reduce = (value: number): number => value - prime * Math.round(value / prime);

  // Entry k becomes the divided difference of the first k + 1 values.
  const differences = Float64Array.from(values);
  const m = differences.length;
  for (let order = 1; order < m; order++) {
    const inverse = Number(inverseModulo(BigInt(order), prime));
    for (let i = m - 1; i >= order; i--) {
      differences[i] = reduce((differences[i] - differences[i - 1]) * inverse);
    }
  }

  // Horner's rule: multiply by x − (k + 1), and add difference k.
  const coefficients = new Float64Array(m);
  for (let k = m - 1; k >= 0; k--) {
    for (let i = m - 1 - k; i > 0; i--) {
      coefficients[i] = reduce(coefficients[i - 1] - (k + 1) * coefficients[i]);
    }
    coefficients[0] = reduce(differences[k] - (k + 1) * coefficients[0]);
  }
  return [...coefficients];
}
