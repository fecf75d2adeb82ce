import { badInput, quote } from '../errors.js';
import { range } from '../integers.js';

/** Two rankings of the same items. Ranks are doubled, so that mid-ranks are whole numbers. */
export interface Comparison {
  readonly n: number;
  readonly distance: number;
  readonly expectedDistance: number;
  readonly hasTies: boolean;
  /** Each list's doubled ranks, ascending: all that the distribution depends on. */
  readonly ranks: readonly [Int32Array, Int32Array];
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
  const ranks = [first.toSorted(), second.toSorted()] as const;
  return {
    n: x.length,
    distance: first.reduce((sum, rank, i) => sum + Math.abs(rank - second[i]), 0) / 2,
    expectedDistance: allPairsDistance(...ranks) / (2 * x.length),
    hasTies: ranks.some((sorted) => sorted.some((rank, i) => rank === sorted[i + 1])),
    ranks,
  };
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

function placesOf(name: string, items: readonly string[]): Map<string, number> {
  const places = new Map<string, number>();
  items.forEach((item, i) => {
    const earlier = places.get(item);
    if (earlier !== undefined) {
      throw badInput(
        `${name} must name each item once, but has ${quote(item)} at positions ${earlier + 1} and ${i + 1}.`,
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
  const order = range(0, scores.length).sort((a, b) => scores[a] - scores[b]);
  const ranks = new Int32Array(scores.length);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && scores[order[end]] === scores[order[start]]) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = start + 1 + end;
  }
  return ranks;
}

/** Σ |a − b| over all pairs from two ascending lists. */
function allPairsDistance(first: Int32Array, second: Int32Array): number {
  const total = second.reduce((sum, b) => sum + b, 0);
  let [count, lower] = [0, 0];
  return first.reduce((sum, a) => {
    while (count < second.length && second[count] < a) lower += second[count++];
    return sum + a * (2 * count - second.length) + total - 2 * lower;
  }, 0);
}
