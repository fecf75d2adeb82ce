import { kernelWith } from '../kernel/kernel.js';
import { freshSeed } from '../sampling/random.js';
import { weightings, type Kind } from '../weighting.js';

/** The CRT splits a residue into two signed digits of 22 bits. */
const CRT_CEILING = 2 ** 44;

/**
 * No prime above this keeps the kernel exact at heights up to `height`.
 *
 * Let residues be at most R = p/2 + 3 in magnitude, and G be the sum of a cell's three weights.
 * The unreduced cell v, and each partial sum, is at most G·R. The kernel takes q = nearest(v·(1/p)),
 * whose two roundings leave it within 1/2 + |v/p|·2⁻⁵²·(1 + 2⁻⁵³) of v/p. So if |v| ≤ 2⁵³ then
 * |v − q·p| ≤ p/2 + 3 = R again, and |q·p| ≤ (G + 1)·R. Every value is therefore a whole number
 * that a double holds exactly, provided that (G + 1)·R ≤ 2⁵³.
 */
export function primeCeiling(kind: Kind, height: number): number {
  const { slope, flat } = weightings[kind];
  const growth = slope(height) + flat(height) + slope(height + 1);
  return Math.min(CRT_CEILING, 2 * (Math.floor(2 ** 53 / (growth + 1)) - 4));
}

/** The largest primes below the ceiling, descending, whose product exceeds 2^bits. */
export function primesCovering(bits: number, ceiling: number): number[] {
  const primes: number[] = [];
  let covered = 0;
  for (let candidate = ceiling - 1; covered <= bits; candidate -= 2) {
    if (!isOddPrime(candidate)) continue;
    primes.push(candidate);
    covered += bitsOf(candidate);
  }
  return primes;
}

/** log2, rounded down by more than the error of the logarithm and of a sum of them. */
export function bitsOf(prime: number): number {
  return Math.log2(prime) - 1e-6;
}

/** No composite below 3.4·10¹⁴ passes Miller–Rabin for all of these (Jaeschke, 1993). */
const WITNESSES = [2, 3, 5, 7, 11, 13, 17];

function isOddPrime(candidate: number): boolean {
  if (WITNESSES.some((small) => candidate % small === 0)) return WITNESSES.includes(candidate);
  const kernel = kernelWith(0);
  let [odd, doublings] = [candidate - 1, 0];
  for (; odd % 2 === 0; odd /= 2) doublings++;
  return WITNESSES.every((witness) => {
    let power = kernel.modPow(witness, odd, candidate);
    if (power === 1) return true;
    for (let i = 0; i < doublings; i++, power = kernel.modPow(power, 2, candidate)) {
      if (power === candidate - 1) return true;
    }
    return false;
  });
}

/** A prime from the upper half below a ceiling, but not among the largest, which sweeps take. */
export function randomPrime(ceiling: number): number {
  const start = ceiling * (0.5 + (0.4 * freshSeed()) / 2 ** 31);
  return primesCovering(0, 2 * Math.floor(start / 2))[0];
}

/** By Fermat's theorem, for a prime below 2⁴⁴ that does not divide the value. */
export function inverseModulo(value: bigint, prime: number): bigint {
  return BigInt(kernelWith(0).modPow(Number(value % BigInt(prime)), prime - 2, prime));
}
