// Chooses the primes that counts are computed modulo. The recurrence runs once for each prime (a
// "sweep"), so larger primes mean fewer sweeps. But the kernel works in doubles, and so each prime
// must be small enough to keep every value exact.
//
// A "cell" is one value of the recurrence: a weighted sum of three earlier cells, whose weights
// depend on the height of the path (region.ts). A "ceiling" is a number that the primes stay below.
import { kernelWith } from '../kernel/kernel.js';
import { freshSeed } from '../sampling/random.js';
import { weightings, type Kind } from '../weighting.js';

/** crt.ts splits a residue into two signed digits of 22 bits, so no prime may be larger. */
const CRT_CEILING = 2 ** 44;

/** This is more than the rounding error of a prime's logarithm, even within a sum of many. */
const LOG_MARGIN = 1e-6;

/**
 * No composite below 3.4·10¹⁴ passes the Miller–Rabin test for all these bases (Jaeschke, 1993).
 */
const MILLER_RABIN_BASES = [2, 3, 5, 7, 11, 13, 17];

/**
 * An even number such that every prime below it keeps the kernel exact at heights up to `height`.
 *
 * Let residues be at most R = p/2 + 3 in magnitude, and G be the sum of a cell's three weights.
 * The unreduced cell v, and each partial sum, is at most G·R. The kernel takes
 * q = nearest(v·(1/p)), whose two roundings leave q within 1/2 + |v/p|·2⁻⁵²·(1 + 2⁻⁵³) of v/p. If
 * |v| ≤ 2⁵³, it follows that |v − q·p| ≤ p/2 + 3 = R again, and that |q·p| ≤ (G + 1)·R. Every value
 * is therefore a whole number that a double holds exactly, provided that (G + 1)·R ≤ 2⁵³.
 */
export function primeCeiling(kind: Kind, height: number): number {
  const { upWeight, flatWeight, downWeight } = weightings[kind];
  const weightSum = upWeight(height) + flatWeight(height) + downWeight(height + 1);
  const maxResidue = Math.floor(2 ** 53 / (weightSum + 1));
  return Math.min(CRT_CEILING, 2 * (maxResidue - 4));
}

/**
 * The ceiling for weights that are themselves residues from 0 to p. Up steps then weigh 1, so
 * G ≤ 2p + 1, and (G + 1)·R ≤ 2⁵³ holds. A product of two such residues is exact in a double too.
 */
export const CEILING_FOR_ANY_WEIGHTS = 2 ** 26;

/** The largest primes below an even ceiling, descending, until their product exceeds 2^bits. */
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

/** The largest prime below an even ceiling. */
function largestPrimeBelow(ceiling: number): number {
  return primesCovering(0, ceiling)[0];
}

/** Enough primes for a number of this many bits, and then a spare prime as a check. */
export function primesWithSpare(bits: number, ceiling: number): number[] {
  const primes = primesCovering(bits, ceiling);
  return [...primes, largestPrimeBelow(primes[primes.length - 1] - 1)];
}

/** A prime's binary logarithm, a little too low so that a sum of them is never too high. */
export function bitsOf(prime: number): number {
  return Math.log2(prime) - LOG_MARGIN;
}

/** The Miller–Rabin test, which these bases make deterministic. */
function isOddPrime(candidate: number): boolean {
  if (MILLER_RABIN_BASES.some((base) => candidate % base === 0)) {
    return MILLER_RABIN_BASES.includes(candidate);
  }
  // candidate − 1 = oddPart·2^twos.
  let oddPart = candidate - 1;
  let twos = 0;
  while (oddPart % 2 === 0) {
    oddPart /= 2;
    twos++;
  }
  const kernel = kernelWith(0);
  return MILLER_RABIN_BASES.every((base) => {
    let power = kernel.modPow(base, oddPart, candidate);
    if (power === 1) return true;
    for (let i = 0; i < twos; i++) {
      if (power === candidate - 1) return true;
      power = kernel.modPow(power, 2, candidate);
    }
    return false;
  });
}

/**
 * A random prime from 0.5 to 0.9 times a ceiling. Sweeps use the largest primes below their
 * ceiling, so they never use this one.
 */
export function randomPrime(ceiling: number): number {
  const start = ceiling * (0.5 + (0.4 * freshSeed()) / 2 ** 31);
  return largestPrimeBelow(2 * Math.floor(start / 2));
}

/** value⁻¹ modulo a prime below 2⁴⁴ that does not divide the value, by Fermat's little theorem. */
export function inverseModulo(value: bigint, prime: number): bigint {
  const residue = Number(value % BigInt(prime));
  return BigInt(kernelWith(0).modPow(residue, prime - 2, prime));
}
