// The exact tails of the footrule distance's null distribution, which is that of two independent
// rankings with given ties. This file also chooses among the methods that find the tails.
import { logFactorial } from '../../combinatorics/integers.js';
import { sum } from '../../combinatorics/numbers.js';
import type { Tables } from '../../combinatorics/tables.js';
import { invert } from '../../combinatorics/walk/inversion.js';
import { hasTies, type RankPair } from './comparison.js';
import { distanceWeights, indexOffset, MAX_TIED_ITEMS } from './matchings.js';
import {
  logComplement,
  mapTails,
  tailsFromSide,
  tailsOfMasses,
  type LogTails,
  type Masses,
  type Tails,
} from './tails.js';
import { followAllStates, MAX_FOLLOWING_WORK, workToFollow } from './ties/follow-states.js';
import { allPairings } from './ties/groups.js';

export const alternatives = ['AGREEMENT', 'DISAGREEMENT', 'TWO_SIDED'] as const;

/**
 * What a test of two rankings looks for, against the hypothesis that they are independent.
 *
 * - `AGREEMENT`: the p-value is the chance of a distance this small or smaller.
 * - `DISAGREEMENT`: the p-value is the chance of a distance this large or larger.
 * - `TWO_SIDED`: the p-value is twice the smaller of those two, but at most 1.
 */
export type Alternative = (typeof alternatives)[number];

export interface Probability {
  /** This is 0 where the probability is too small for a double. */
  readonly value: number;
  readonly log10: number;
}

/**
 * How the distance's distribution is found. All but the last are exact.
 *
 * - `counted`: by counting the pairings of the two lists' ranks (matchings.ts), for short lists.
 * - `inverted`: by Fourier inversion (combinatorics/walk/inversion.ts), for long untied lists.
 * - `followed`: by following every state of a Markov chain (ties/follow-states.ts), for long lists
 *   with few distinct values.
 * - `simulated`: by importance sampling (ties/simulated-tails.ts), for all other ties.
 */
export type Method = 'counted' | 'inverted' | 'followed' | 'simulated';

/** Up to this many untied items, counting takes under 5 ms and is good to the last digit or two. */
const MAX_COUNTED_ITEMS = 40;

/** One Fourier inversion is accurate for this many standard deviations around its centre. */
const INVERTED_DEVIATIONS = 2;

/** Not far below this, a double loses digits, so its logarithm must be found another way. */
const MIN_PRECISE_VALUE = 1e-300;

/** Chooses the method for two lists with these ties. */
export function methodOf(ranks: RankPair): Method {
  const n = ranks[0].length;
  if (!hasTies(ranks)) return n <= MAX_COUNTED_ITEMS ? 'counted' : 'inverted';
  if (n <= MAX_TIED_ITEMS) return 'counted';
  return workToFollow(allPairings(ranks)) <= MAX_FOLLOWING_WORK ? 'followed' : 'simulated';
}

/** The probability that has this natural logarithm. */
export function probabilityOf(log: number): Probability {
  return { value: Math.exp(log), log10: log / Math.LN10 };
}

/**
 * Does the work for the exact tails at the distance `centre`. The returned function gives the tails
 * there, and at any other distance that the same work covers. Elsewhere it gives undefined.
 */
export function exactTailsAround(
  ranks: RankPair,
  centre: number,
  tables: Tables,
): (distance: number) => Tails<Probability> | undefined {
  const method = methodOf(ranks);
  if (method === 'counted') {
    const weights = distanceWeights(...ranks);
    const offset = indexOffset(...ranks);
    return (distance) => countedTails(weights, distance + offset);
  }
  if (method === 'inverted') {
    const { tails, deviation } = invertedTails(ranks[0].length, centre, tables);
    return (distance) => {
      const isCovered = Math.abs(distance - centre) <= INVERTED_DEVIATIONS * deviation;
      return isCovered ? mapTails(tails(distance), probabilityOf) : undefined;
    };
  }
  const tails = tailsOfMasses(exactMasses(ranks));
  return (distance) => mapTails(tails(distance), probabilityOf);
}

/** The whole distribution, for ties whose method is `counted` or `followed`. */
export function exactMasses(ranks: RankPair): Masses {
  if (methodOf(ranks) === 'followed') return followAllStates(allPairings(ranks));
  const weights = distanceWeights(...ranks);
  const offset = indexOffset(...ranks);
  const attained = Float64Array.from(weights.keys()).filter((index) => weights[index] > 0);
  return {
    distances: attained.map((index) => index - offset),
    logs: attained.map((index) => Math.log(weights[index])),
  };
}

/**
 * The tails at one index of the result of `distanceWeights`. Adding the weights, not their
 * logarithms, is more precise.
 */
function countedTails(weights: Float64Array, index: number): Tails<Probability> {
  const below = sum(weights.subarray(0, index));
  const at = weights[index];
  const above = sum(weights.subarray(index + 1));
  return {
    atMost: probabilityOfTail(below + at, above),
    atLeast: probabilityOfTail(at + above, below),
  };
}

/** tail/(tail + rest). */
function probabilityOfTail(tail: number, rest: number): Probability {
  const total = tail + rest;
  const value = tail / total;
  // For a value near 1, the logarithm is more accurate when it is computed from the small rest.
  if (rest < tail) return { value, log10: Math.log1p(0 - rest / total) / Math.LN10 };
  if (value > MIN_PRECISE_VALUE) return { value, log10: Math.log10(value) };
  return { value, log10: Math.log10(tail) - Math.log10(total) };
}

/**
 * For n items without ties, the tails at the even distances within a few `deviation`s of `centre`.
 *
 * A distance is twice the area of the permutation's Motzkin path. Fourier inversion gives the tail
 * that points away from the mean, and the opposite tail is 1 less the chance of lying strictly
 * beyond the distance.
 */
export function invertedTails(
  n: number,
  centre: number,
  tables: Tables,
): { tails: LogTails; deviation: number } {
  const meanDistance = (n * n - 1) / 3;
  const side = centre < meanDistance ? -1 : 1;
  const inversion = invert({ kind: 'DISPLACEMENT', n, area: centre / 2 }, tables, side);
  const tails: LogTails = (distance) => {
    const { logSize, beyond } = inversion.at(distance / 2);
    const logAtDistance = logSize - logFactorial(n);
    const logBeyond = logAtDistance + Math.log(beyond);
    return tailsFromSide(side, logAtDistance + Math.log1p(beyond), logComplement(logBeyond));
  };
  return { tails, deviation: 2 * inversion.deviation };
}
