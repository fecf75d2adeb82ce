import { logFactorial } from '../../combinatorics/integers.js';
import type { Tables } from '../../combinatorics/tables.js';
import { invert } from '../../combinatorics/walk/inversion.js';
import { hasTies, type RankPair } from './comparison.js';
import { logComplement, tailsOfMasses, type LogTails, type Masses } from './masses.js';
import { distanceWeights, indexOffset, MAX_TIED_ITEMS } from './matchings.js';
import { followAll, MAX_FOLLOWED_STEPS, stepsToFollow } from './ties/courses.js';
import { groupsOf } from './ties/groups.js';

export const alternatives = ['AGREEMENT', 'DISAGREEMENT', 'TWO_SIDED'] as const;
export type Alternative = (typeof alternatives)[number];

export interface Probability {
  /** 0 where it is too small for a double. */
  readonly value: number;
  readonly log10: number;
}

export type Method = 'counted' | 'inverted' | 'followed' | 'simulated';

/** Up to here, counting pairings takes under 5 ms and is good to the last digit or two. */
const MAX_COUNTED_ITEMS = 40;

/** How the distance's distribution is found. All but the last are exact. */
export function methodOf(ranks: RankPair): Method {
  const n = ranks[0].length;
  if (!hasTies(ranks)) return n <= MAX_COUNTED_ITEMS ? 'counted' : 'inverted';
  if (n <= MAX_TIED_ITEMS) return 'counted';
  return stepsToFollow(groupsOf(ranks)) <= MAX_FOLLOWED_STEPS ? 'followed' : 'simulated';
}

export const probabilityOf = (log: number): Probability => ({
  value: Math.exp(log),
  log10: log / Math.LN10,
});

/** One inversion keeps its digits for this many deviations around its centre. */
const INVERTED_REACH = 2;

/** The chances of at most a distance and of at least it: for the centre, and for any that the same work tells. */
export function exactTailsAround(
  ranks: RankPair,
  centre: number,
  tables: Tables,
): (distance: number) => Probability[] | undefined {
  const method = methodOf(ranks);
  if (method === 'counted') {
    const [weights, offset] = [distanceWeights(...ranks), indexOffset(...ranks)];
    return (distance) => countedTails(weights, distance + offset);
  }
  const { tails, deviation } =
    method === 'inverted'
      ? invertedTails(ranks[0].length, centre, tables)
      : { tails: tailsOfMasses(exactMasses(ranks)), deviation: Infinity };
  return (distance) =>
    Math.abs(distance - centre) <= INVERTED_REACH * deviation
      ? tails(distance).map(probabilityOf)
      : undefined;
}

/** The whole distribution, where it is counted or followed. */
export function exactMasses(ranks: RankPair): Masses {
  if (methodOf(ranks) === 'followed') return followAll(groupsOf(ranks));
  const [weights, offset] = [distanceWeights(...ranks), indexOffset(...ranks)];
  const indices = Float64Array.from(weights.keys()).filter((i) => weights[i] > 0);
  return {
    distances: indices.map((i) => i - offset),
    logs: indices.map((i) => Math.log(weights[i])),
  };
}

function countedTails(weights: Float64Array, index: number): Probability[] {
  const sum = (from: number, to?: number): number =>
    weights.subarray(from, to).reduce((a, b) => a + b, 0);
  const [below, at, above] = [sum(0, index), weights[index], sum(index + 1)];
  return [shareOfTail(below + at, above), shareOfTail(at + above, below)];
}

function shareOfTail(tail: number, rest: number): Probability {
  const total = tail + rest;
  const value = tail / total;
  // Near 1, the logarithm's digits are those of the rest.
  if (rest < tail) return { value, log10: Math.log1p(0 - rest / total) / Math.LN10 };
  return {
    value,
    log10: value > 1e-300 ? Math.log10(value) : Math.log10(tail) - Math.log10(total),
  };
}

/**
 * Without ties, the tails of the even distances within a few deviations of one. The tail away from
 * the mean is inverted. The other is 1 less what lies beyond the distance.
 */
export function invertedTails(
  n: number,
  centre: number,
  tables: Tables,
): { tails: LogTails; deviation: number } {
  const isLow = centre < (n * n - 1) / 3;
  const { at, deviation } = invert(
    { kind: 'DISPLACEMENT', n, area: centre / 2 },
    tables,
    isLow ? -1 : 1,
  );
  const tails: LogTails = (distance) => {
    const { logSize, beyond } = at(distance / 2);
    const logPoint = logSize - logFactorial(n);
    const [far, near] = [logPoint + Math.log1p(beyond), logComplement(logPoint + Math.log(beyond))];
    return isLow ? [far, near] : [near, far];
  };
  return { tails, deviation: 2 * deviation };
}
