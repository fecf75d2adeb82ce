// A "tally" is a list of exact numbers that no stored triangle holds: paths under a user's weights,
// or a count that is split by a statistic or by height. Like an entry of a triangle, it is found
// modulo several primes by runs of the counting recurrence ("sweeps"), and then put together.
import { checkFailed } from '../checks.js';
import { reconstruct } from '../counting/crt.js';
import { primesWithSpare } from '../counting/primes.js';
import { product } from '../integers.js';
import { heightTallier, type HeightTally } from './heights.js';
import { polynomialTallier, type PolynomialTally } from './polynomials.js';
import { statisticTallier, type StatisticTally } from './statistics.js';
import type { Tallier } from './tallier.js';

/** What to count. It is plain data, so that it can be sent to a worker. */
export type Tally = PolynomialTally | StatisticTally | HeightTally;

/** How a tally is found. */
export function tallierOf(tally: Tally): Tallier {
  switch (tally.by) {
    case 'polynomials':
      return polynomialTallier(tally);
    case 'statistic':
      return statisticTallier(tally);
    case 'height':
      return heightTallier(tally);
  }
}

/** Enough primes for the tally's numbers and their signs, and then a spare prime as a check. */
export function tallyPrimes(tally: Tally): number[] {
  const { bits, primeCeiling } = tallierOf(tally);
  return primesWithSpare(bits + 1, primeCeiling);
}

/** Result [p][i] is the tally's number i modulo prime p. */
export function tallyResidues(tally: Tally, primes: readonly number[]): number[][] {
  const findResidues = tallierOf(tally).prepare();
  return primes.map((prime) => findResidues(prime));
}

/** The numbers, from all primes but the spare last one. Throws if the spare prime disagrees. */
export function reconstructTally(
  primes: readonly number[],
  residues: readonly (readonly number[])[],
): bigint[] {
  const mainPrimes = primes.slice(0, -1);
  const modulus = product(mainPrimes);
  const unsigned = reconstruct(mainPrimes, residues);
  const values = unsigned.map((value) => (2n * value > modulus ? value - modulus : value));

  const sparePrime = BigInt(primes[primes.length - 1]);
  const spareResidues = residues[primes.length - 1];
  const agrees = values.every((value, i) => (value - BigInt(spareResidues[i])) % sparePrime === 0n);
  if (agrees) return values;
  throw checkFailed('A count disagrees with its spare prime');
}
