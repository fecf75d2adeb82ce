import { range } from '../../combinatorics/integers.js';
import { badInput, quote } from '../../errors.js';

/** Each list's ranks, ascending: all that the distribution depends on. Doubled, mid-ranks are whole numbers. */
export type RankPair = readonly [Int32Array, Int32Array];

/** Two rankings of the same items. */
export interface Comparison {
  readonly n: number;
  readonly distance: number;
  readonly expectedDistance: number;
  /** 1 − distance/expectedDistance, or null if that divides by 0. */
  readonly coefficient: number | null;
  readonly hasTies: boolean;
  readonly ranks: RankPair;
}

export function compareScores(x: readonly number[], y: readonly number[]): Comparison {
  requireItems(x, y);
  if (x.length !== y.length) {
    const item = Math.min(x.length, y.length) + 1;
    throw badInput(
      `x and y must have the same length, but x has ${x.length} values and y has ${y.length}: item ${item} has none in ${x.length < y.length ? 'x' : 'y'}.`,
    );
  }
  const [first, second] = [doubledRanks('x', x), doubledRanks('y', y)];
  return compareDoubled(first, second);
}

/** Lists that are ranks already, and are not ranked again: top-k lists, whose other items have rank k + 1. */
export function compareGivenRanks(x: readonly number[], y: readonly number[]): Comparison {
  const { n, ranks: ranked } = compareScores(x, y);
  const [first, second] = Object.entries({ x, y }).map(([name, ranks]) => {
    const step = hasTies(ranked) ? 0.5 : 1;
    const bad = ranks.findIndex((rank) => rank < 1 || rank > n || rank % step !== 0);
    if (bad < 0) return Int32Array.from(ranks, (rank) => 2 * rank);
    throw badInput(
      `With asRanks, ${name} must hold ranks from 1 to ${n}, which only ties make halves, but has ${ranks[bad]} at position ${bad + 1}.`,
    );
  });
  return compareDoubled(first, second);
}

/** Two judges' doubled ranks, item by item. */
export function compareDoubled(first: Int32Array, second: Int32Array): Comparison {
  const ranks = [first.toSorted(), second.toSorted()] as const;
  const distance = first.reduce((sum, rank, i) => sum + Math.abs(rank - second[i]), 0) / 2;
  return comparerFor(ranks)(distance);
}

/** Gives the comparison at any distance of two lists that have these ranks. */
export function comparerFor(ranks: RankPair): (distance: number) => Comparison {
  const [expectedDistance, isTied] = [meanDistance(ranks), hasTies(ranks)];
  return (distance) => ({
    n: ranks[0].length,
    distance,
    expectedDistance,
    coefficient: expectedDistance > 0 ? 1 - distance / expectedDistance : null,
    hasTies: isTied,
    ranks,
  });
}

/** Of independent rankings. */
export function meanDistance(ranks: RankPair): number {
  return distancesToAll(...ranks).reduce((sum, part) => sum + part) / (2 * ranks[0].length);
}

export function hasTies(ranks: RankPair): boolean {
  return ranks.some((sorted) => sorted.some((rank, i) => rank === sorted[i + 1]));
}

export function untiedRanks(n: number): RankPair {
  const ranks = new Int32Array(n).map((_, i) => 2 * i + 2);
  return [ranks, ranks];
}

export function compareOrders(x: readonly string[], y: readonly string[]): Comparison {
  requireItems(x, y);
  const [inX, inY] = [placesOf('x', x), placesOf('y', y)];
  const placesIn = (name: string, items: readonly string[], other: Map<string, number>): number[] =>
    items.map((item, i) => {
      const place = other.get(item);
      if (place !== undefined) return place;
      throw badInput(
        `x and y must name the same items, but ${quote(item)} is only in ${name}, at position ${i + 1}.`,
      );
    });
  placesIn('y', y, inX);
  return compareScores(range(0, x.length), placesIn('x', x, inY));
}

function requireItems(x: readonly unknown[], y: readonly unknown[]): void {
  const empty = x.length === 0 ? 'x' : y.length === 0 ? 'y' : undefined;
  if (empty) throw badInput(`${empty} must have at least one item, but is empty.`);
}

/** The index of each name, none of which may repeat. */
export function placesOf(
  name: string,
  items: readonly string[],
  noun = 'item',
): Map<string, number> {
  const places = new Map<string, number>();
  items.forEach((item, i) => {
    const earlier = places.get(item);
    if (earlier !== undefined) {
      throw badInput(
        `${name} must name each ${noun} once, but has ${quote(item)} at positions ${earlier + 1} and ${i + 1}.`,
      );
    }
    places.set(item, i);
  });
  return places;
}

function doubledRanks(name: string, scores: readonly number[]): Int32Array {
  const bad = scores.findIndex((score) => !Number.isFinite(score));
  if (bad >= 0)
    throw badInput(
      `${name} must hold finite numbers, but has ${scores[bad]} at position ${bad + 1}.`,
    );
  const ranks = new Int32Array(scores.length);
  rankDoubled(scores, ranks);
  return ranks;
}

/** Writes twice the mid-rank of each score that is not NaN, and gives how many those are. */
export function rankDoubled(scores: ArrayLike<number>, ranks: Int32Array): number {
  const order: number[] = [];
  for (let i = 0; i < scores.length; i++) if (!Number.isNaN(scores[i])) order.push(i);
  order.sort((a, b) => scores[a] - scores[b]);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && scores[order[end]] === scores[order[start]]) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = start + 1 + end;
  }
  return order.length;
}

/** For each a of one ascending list, Σ |a − b| over another. */
export function distancesToAll(first: Int32Array, second: Int32Array): Float64Array {
  const total = second.reduce((sum, b) => sum + b, 0);
  let [count, lower] = [0, 0];
  return Float64Array.from(first, (a) => {
    while (count < second.length && second[count] < a) lower += second[count++];
    return a * (2 * count - second.length) + total - 2 * lower;
  });
}
