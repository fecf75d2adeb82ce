// Compares two rankings of the same items by Spearman's footrule: the sum over the items of the
// absolute difference between their two ranks.
//
// Tied items share their mid-rank, the mean of the places that they take up. Ranks are stored
// doubled, which makes every mid-rank an integer. A sum over doubled ranks is halved before it is
// returned as a distance, so distances are in ordinary ranks.
import { range } from '../../combinatorics/integers.js';
import { sum } from '../../combinatorics/numbers.js';
import { badInput, describeValue, describeWord } from '../../errors.js';

/**
 * The doubled ranks of two lists, each in ascending order. They show the lists' ties, which is all
 * that the distance's distribution depends on.
 */
export type RankPair = readonly [Int32Array, Int32Array];

/** Two rankings of the same items. */
export interface Comparison {
  /** The number of items. */
  readonly n: number;
  /** The footrule distance. */
  readonly distance: number;
  /** The mean distance between independent rankings that have these ties. */
  readonly expectedDistance: number;
  /** 1 − distance/expectedDistance, or null if that divides by 0. */
  readonly coefficient: number | null;
  readonly hasTies: boolean;
  readonly ranks: RankPair;
}

/** Ranks each of two lists of scores in ascending order, and compares them item by item. */
export function compareScores(x: readonly number[], y: readonly number[]): Comparison {
  requireItems(x, y);
  if (x.length !== y.length) {
    const item = Math.min(x.length, y.length) + 1;
    throw badInput(
      `x and y must have the same length, but x has ${x.length} values and y has ${y.length}: item ${item} has none in ${x.length < y.length ? 'x' : 'y'}.`,
    );
  }
  return compareDoubled(rankScores('x', x), rankScores('y', y));
}

/**
 * Compares two lists that are ranks already, without ranking them again. For example, a top-2 list
 * of five items may give its three unlisted items the rank 3, as in [1, 2, 3, 3, 3]. Ranking that
 * list again would give them their mid-rank 4, and change the distance.
 */
export function compareGivenRanks(x: readonly number[], y: readonly number[]): Comparison {
  // Comparing the lists as scores checks their lengths and values, and tells whether they have
  // ties.
  const asScores = compareScores(x, y);
  const step = asScores.hasTies ? 0.5 : 1;
  return compareDoubled(doubleGivenRanks('x', x, step), doubleGivenRanks('y', y, step));
}

/** Compares two orderings, each of which names the same items from first to last. */
export function compareOrders(x: readonly string[], y: readonly string[]): Comparison {
  requireItems(x, y);
  const placesInX = indexNames('x', x);
  const placesInY = indexNames('y', y);
  // The first look-up only checks that every item of y is also in x.
  lookUpPlaces('y', y, placesInX);
  return compareScores(range(0, x.length), lookUpPlaces('x', x, placesInY));
}

/** Compares two lists of doubled ranks, item by item. */
export function compareDoubled(first: Int32Array, second: Int32Array): Comparison {
  const compareAt = comparerFor([first.toSorted(), second.toSorted()]);
  return compareAt(footruleDistance(first, second));
}

/** The distance between two lists of doubled ranks, item by item. */
export function footruleDistance(first: Int32Array, second: Int32Array): number {
  let doubledDistance = 0;
  for (let i = 0; i < first.length; i++) doubledDistance += Math.abs(first[i] - second[i]);
  return doubledDistance / 2;
}

/** A function that gives the comparison of any two lists with these ties, from their distance. */
export function comparerFor(ranks: RankPair): (distance: number) => Comparison {
  const expectedDistance = meanDistance(ranks);
  const isTied = hasTies(ranks);
  return (distance) => ({
    n: ranks[0].length,
    distance,
    expectedDistance,
    coefficient: expectedDistance > 0 ? 1 - distance / expectedDistance : null,
    hasTies: isTied,
    ranks,
  });
}

/** The mean distance between independent rankings that have these ties. */
export function meanDistance([x, y]: RankPair): number {
  // Each rank of x meets each rank of y with probability 1/n, and the ranks are doubled.
  return sum(distancesToAll(x, y)) / (2 * x.length);
}

/** Whether either list has two equal ranks. */
export function hasTies(ranks: RankPair): boolean {
  return ranks.some((sorted) => sorted.some((rank, i) => rank === sorted[i + 1]));
}

/** The ranks of two lists of n items without ties. */
export function untiedRanks(n: number): RankPair {
  const ranks = new Int32Array(n).map((_, i) => 2 * (i + 1));
  return [ranks, ranks];
}

/**
 * Maps each of `items` to its index, and throws if one is repeated. For the error message,
 * `argument` is the name of the user's argument that holds the list, and `noun` says what it lists.
 */
export function indexNames(
  argument: string,
  items: readonly string[],
  noun = 'item',
): Map<string, number> {
  const places = new Map<string, number>();
  items.forEach((item, i) => {
    const earlier = places.get(item);
    if (earlier !== undefined) {
      throw badInput(
        `${argument} must name each ${noun} once, but has ${describeWord(item)} at positions ${earlier + 1} and ${i + 1}.`,
      );
    }
    places.set(item, i);
  });
  return places;
}

/**
 * Writes to `ranks` the doubled mid-rank of each score that is not NaN, and returns how many such
 * scores there are.
 */
export function rankDoubled(scores: ArrayLike<number>, ranks: Int32Array): number {
  const order: number[] = [];
  for (let i = 0; i < scores.length; i++) {
    if (!Number.isNaN(scores[i])) order.push(i);
  }
  order.sort((a, b) => scores[a] - scores[b]);
  let start = 0;
  while (start < order.length) {
    let end = start + 1;
    while (end < order.length && scores[order[end]] === scores[order[start]]) end++;
    // The tie takes up the places from start + 1 to end. Its mid-rank is (start + 1 + end)/2, which
    // is stored doubled.
    for (let i = start; i < end; i++) ranks[order[i]] = start + 1 + end;
    start = end;
  }
  return order.length;
}

/** For each a of one ascending list, Σ |a − b| over all b of another ascending list, in O(n). */
export function distancesToAll(first: Int32Array, second: Int32Array): Float64Array {
  const total = sum(second);
  let countBelow = 0;
  let sumBelow = 0;
  return Float64Array.from(first, (a) => {
    while (countBelow < second.length && second[countBelow] < a) {
      sumBelow += second[countBelow];
      countBelow++;
    }
    const toThoseBelow = a * countBelow - sumBelow;
    const toTheRest = total - sumBelow - a * (second.length - countBelow);
    return toThoseBelow + toTheRest;
  });
}

function requireItems(x: readonly unknown[], y: readonly unknown[]): void {
  if (x.length > 0 && y.length > 0) return;
  const empty = x.length === 0 ? 'x' : 'y';
  throw badInput(`${empty} must have at least one item, but is empty.`);
}

/** Checks a user's scores, and gives their doubled mid-ranks. */
function rankScores(argument: string, scores: readonly number[]): Int32Array {
  const bad = scores.findIndex((score) => !Number.isFinite(score));
  if (bad >= 0) {
    throw badInput(
      `${argument} must hold finite numbers, but has ${describeValue(scores[bad])} at position ${bad + 1}.`,
    );
  }
  const ranks = new Int32Array(scores.length);
  rankDoubled(scores, ranks);
  return ranks;
}

/** Checks that a user's ranks are multiples of `step` from 1 to n, and doubles them. */
function doubleGivenRanks(argument: string, ranks: readonly number[], step: number): Int32Array {
  const n = ranks.length;
  const bad = ranks.findIndex((rank) => rank < 1 || rank > n || rank % step !== 0);
  if (bad < 0) return Int32Array.from(ranks, (rank) => 2 * rank);
  throw badInput(
    `With asRanks, ${argument} must hold ranks from 1 to ${n}, with halves only if there are ties, but has ${ranks[bad]} at position ${bad + 1}.`,
  );
}

/** The place of each of one ordering's items in the other ordering. Throws if an item has none. */
function lookUpPlaces(
  argument: string,
  items: readonly string[],
  otherPlaces: Map<string, number>,
): number[] {
  return items.map((item, i) => {
    const place = otherPlaces.get(item);
    if (place !== undefined) return place;
    throw badInput(
      `x and y must name the same items, but ${describeWord(item)} is only in ${argument}, at position ${i + 1}.`,
    );
  });
}
