// Arithmetic on whole numbers: exact in big integers, or as logarithms in floating point.

/**
 * From this n on, the first term that `logFactorial` omits from Stirling's series is below 1e-16.
 */
const MIN_STIRLING_N = 30;

/** A double holds numbers below 2¹⁰²⁴, so a big integer of this many bits converts safely. */
const MAX_CONVERTED_BITS = 1000;

/**
 * The product of the factors at the indices [from, to). Each half of the list is multiplied
 * recursively, because big integers multiply fastest when both operands are of similar size.
 */
export function product(
  factors: readonly (number | bigint)[],
  from = 0,
  to = factors.length,
): bigint {
  if (to <= from) return 1n;
  if (to === from + 1) return BigInt(factors[from]);
  const middle = (from + to) >>> 1;
  return product(factors, from, middle) * product(factors, middle, to);
}

/** The list from, from + 1, …, to − 1. */
export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

/** n!, exactly. */
export function factorial(n: number): bigint {
  return product(range(2, n + 1));
}

/** The number of ways to choose k of n items, which is 0 for k outside 0..n. */
export function binomial(n: number, k: number): bigint {
  if (k < 0 || k > n) return 0n;
  const smaller = Math.min(k, n - k);
  return product(range(n - smaller + 1, n + 1)) / factorial(smaller);
}

/**
 * The number M(n) of Motzkin paths of n steps, by the recurrence
 * (k + 2)·M(k) = (2k + 1)·M(k − 1) + (3k − 3)·M(k − 2).
 */
export function motzkinNumber(n: number): bigint {
  let previous = 1n;
  let current = 1n;
  for (let k = 2n; k <= n; k++) {
    const next = ((2n * k + 1n) * current + (3n * k - 3n) * previous) / (k + 2n);
    previous = current;
    current = next;
  }
  return current;
}

/** ln n!, to double precision. */
export function logFactorial(n: number): number {
  if (n < MIN_STIRLING_N) return Math.log(Number(factorial(n)));
  // Stirling's series: 1/(12n) − 1/(360n³) + 1/(1260n⁵) − 1/(1680n⁷).
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * n * n)) / (n * n)) / (n * n)) / n;
  return n * (Math.log(n) - 1) + Math.log(2 * Math.PI * n) / 2 + series;
}

/** ln binomial(n, k), for 0 ≤ k ≤ n. */
export function logBinomial(n: number, k: number): number {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

/** The number of binary digits of a value that is not negative. Zero has none. */
export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  const bitsOfFirstDigit = 32 - Math.clz32(parseInt(hex[0], 16));
  return 4 * (hex.length - 1) + bitsOfFirstDigit;
}

/** The common logarithm of a big integer, which may be far beyond the range of a double. */
export function log10(value: bigint): number {
  const droppedBits = Math.max(0, bitLength(value) - MAX_CONVERTED_BITS);
  return Math.log10(Number(value >> BigInt(droppedBits))) + droppedBits * Math.log10(2);
}

/**
 * part/whole, rounded down to a multiple of 2⁻⁶⁴ and then to a double, however large both numbers
 * are.
 */
export function shareOf(part: bigint, whole: bigint): number {
  return Number((part << 64n) / whole) / 2 ** 64;
}

/**
 * Binary search: the least integer in [from, to) that passes a test, or `to` if none does. Every
 * integer above one that passes must pass too.
 */
export function firstPassing(from: number, to: number, test: (value: number) => boolean): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Euclid's algorithm. The greatest common divisor of a number and 0 is that number. */
export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
