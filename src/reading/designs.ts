// Tells whether the missing ranks look like a "design", which is a study that shows each judge only
// a "block" of the items. Lists of favourites also leave items out, and may all be equally long.
// But in such lists the items that appear most often also have the best ranks, while a design
// chooses its blocks without knowing which items are good.
import { sum } from '../combinatorics/numbers.js';
import { connectedGroups } from '../statistics/panels/unseen/design.js';
import type { Scored } from './listed.js';

/** Fewer judges show no pattern. */
const MIN_JUDGES = 3;
/** A few judges of a design may have skipped an item, but this share ranks equally many. */
const MIN_SHARE_OF_SIZE = 0.8;
/** A design shows an item this often on average, or more. */
const MIN_MEAN_APPEARANCES = 2;
/**
 * Two signs point to favourites: the items' appearances vary more than by chance, and they are
 * correlated with the items' scores. The first is 1 by chance, and the second is at most 1, so in a
 * design their product is mostly below this.
 */
const MAX_SIGN_OF_FAVOURITES = 1;

/** The items that one judge has scored. */
interface Block {
  readonly judge: number;
  readonly items: number[];
}

/** How one item was scored by the judges who have it. */
interface Appearances {
  /** The weight of those judges. */
  count: number;
  scoreSum: number;
  readonly firstScore: number;
  hasOneScore: boolean;
}

/** Yields the blocks of the judges who have a weight above 0, and have scored anything. */
function* blocksOf({ items, scores }: Scored, weights: Float64Array): Generator<Block> {
  for (const [judge, weight] of weights.entries()) {
    const scored: number[] = [];
    for (let item = 0; item < items.length; item++) {
      if (!Number.isNaN(scores[judge * items.length + item])) scored.push(item);
    }
    if (weight > 0 && scored.length > 0) yield { judge, items: scored };
  }
}

function centred(values: readonly number[]): number[] {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}

function sumOfProducts(x: readonly number[], y: readonly number[]): number {
  return sum(x.map((value, at) => value * y[at]));
}

/**
 * Whether some items appear more often than chance explains, and also have better or worse scores.
 */
function areFavourites(items: readonly Appearances[], variance: number): boolean {
  const counts = centred(items.map(({ count }) => count));
  const means = centred(items.map(({ count, scoreSum }) => scoreSum / count));
  const countSquares = sumOfProducts(counts, counts);
  const unevenness = countSquares / (variance * (items.length - 1));
  const correlation =
    sumOfProducts(counts, means) / Math.sqrt(countSquares * sumOfProducts(means, means));
  // It is not yet known whether low or high scores are the better ones.
  return unevenness * Math.abs(correlation) > MAX_SIGN_OF_FAVOURITES;
}

/** How many items a judge is shown, or undefined if the pattern is not that of a design. */
export function sizeOfBlocks(scored: Scored, weights: Float64Array): number | undefined {
  const byItem = new Map<number, Appearances>();
  const weightBySize = new Map<number, number>();
  for (const { judge, items } of blocksOf(scored, weights)) {
    const weight = weights[judge];
    weightBySize.set(items.length, (weightBySize.get(items.length) ?? 0) + weight);
    for (const item of items) {
      const score = scored.scores[judge * scored.items.length + item];
      const own = byItem.get(item) ?? {
        count: 0,
        scoreSum: 0,
        firstScore: score,
        hasOneScore: true,
      };
      own.count += weight;
      own.scoreSum += weight * score;
      if (score !== own.firstScore) own.hasOneScore = false;
      byItem.set(item, own);
    }
  }

  const totalWeight = sum([...weightBySize.values()]);
  const [size] = [...weightBySize].find(([, own]) => own >= MIN_SHARE_OF_SIZE * totalWeight) ?? [0];
  if (size < 2 || size === scored.items.length || weights.length < MIN_JUDGES) return undefined;

  // An item that every judge has is a control, unless all give it one place, as to a sure winner.
  const all = [...byItem.values()];
  if (all.some(({ count, hasOneScore }) => count >= totalWeight && hasOneScore)) return undefined;
  const others = all.filter(({ count }) => count < totalWeight);
  const meanCount = sum(others.map(({ count }) => count)) / others.length;
  // If the blocks were chosen at random, each item's appearances would be binomial.
  const variance = meanCount * (1 - meanCount / totalWeight);
  return meanCount >= MIN_MEAN_APPEARANCES && !areFavourites(others, variance) ? size : undefined;
}

/** Whether every item is compared with every other, directly or by way of further items. */
export function areConnected(scored: Scored, weights: Float64Array): boolean {
  function* itemLists(): Generator<number[]> {
    for (const { items } of blocksOf(scored, weights)) yield items;
  }
  return connectedGroups(scored.items.length, itemLists()).length === 1;
}
