/** By halves, so that the operands of each multiplication are of like size. */
export function product(
  factors: readonly (number | bigint)[],
  from = 0,
  to = factors.length,
): bigint {
  if (to - from <= 1) return to > from ? BigInt(factors[from]) : 1n;
  const middle = (from + to) >>> 1;
  return product(factors, from, middle) * product(factors, middle, to);
}

/** from, from + 1, …, to − 1. */
export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(0, to - from) }, (_, index) => from + index);
}

export function factorial(n: number): bigint {
  return product(range(2, n + 1));
}

export function binomial(n: number, k: number): bigint {
  if (k < 0 || k > n) return 0n;
  const smaller = Math.min(k, n - k);
  return product(range(n - smaller + 1, n + 1)) / factorial(smaller);
}

/** (k + 2)·M(k) = (2k + 1)·M(k − 1) + (3k − 3)·M(k − 2). */
export function motzkinNumber(n: number): bigint {
  let [previous, current] = [1n, 1n];
  for (let k = 2n; k <= n; k++) {
    [previous, current] = [
      current,
      ((2n * k + 1n) * current + (3n * k - 3n) * previous) / (k + 2n),
    ];
  }
  return current;
}

/** ln n!, to double precision: from n = 30 on, Stirling's next term is below 1e-16. */
export function logFactorial(n: number): number {
  if (n < 30) return Math.log(Number(factorial(n)));
  const series = (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * n * n)) / (n * n)) / (n * n)) / n;
  return n * (Math.log(n) - 1) + Math.log(2 * Math.PI * n) / 2 + series;
}

export function logBinomial(n: number, k: number): number {
  return logFactorial(n) - logFactorial(k) - logFactorial(n - k);
}

export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * (hex.length - 1) + 32 - Math.clz32(parseInt(hex[0], 16));
}

export function log10(value: bigint): number {
  const shift = Math.max(0, bitLength(value) - 1000);
  return Math.log10(Number(value >> BigInt(shift))) + shift * Math.log10(2);
}

/** part/whole for 0 ≤ part ≤ whole, to within 2⁻⁶⁴, however long both are. */
export function shareOf(part: bigint, whole: bigint): number {
  return Number((part << 64n) / whole) / 2 ** 64;
}

/** The least integer in [from, to) that passes a test which fails and then passes; else `to`. */
export function firstPassing(from: number, to: number, test: (value: number) => boolean): number {
  let [low, high] = [from, to];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const greatestDivisor = (a: number, b: number): number =>
  b === 0 ? a : greatestDivisor(b, a % b);
